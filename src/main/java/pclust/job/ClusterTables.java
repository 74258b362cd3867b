package pclust.job;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Numbering;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.input.GraphInput;
import pclust.genome.protein.Proteomes;
import pclust.io.file.Outputs;
import pclust.io.file.ResultFolder;
import pclust.io.text.LineException;
import pclust.job.option.Granularities;
import pclust.method.cluster.Level;
import pclust.result.pangenome.GenomeTables;
import pclust.result.pangenome.Pangenome;
import pclust.result.pangenome.Thresholds;
import pclust.result.pangenome.Vertices;

/** The tables of families by genome that a {@link ClusterJob} makes from a user's own hits. */
final class ClusterTables implements AutoCloseable {
  private final Communicator comm;
  private final Progress progress;
  private final ResultFolder folder;
  private final Proteomes proteomes;
  private @Nullable Vertices vertices;

  /** Collective. Reads the genomes, and makes the folder. */
  ClusterTables(Communicator comm, Progress progress, String name, GraphInput input) {
    this.comm = comm;
    this.progress = progress;
    folder = new ResultFolder(name);
    progress.phase("genomes");
    proteomes = Proteomes.readForGraph(comm, progress, input.vertices(), input.encoding());
    requirePlainIds();
    comm.checkOnRoot(
        () -> {
          if (folder.has(FamiliesFolder.MEMBERS)) {
            throw new InputException(
                "--tables "
                    + name
                    + " holds the results of 'pclust families'; name another folder");
          }
          folder.open(GenomeTables.files());
        });
  }

  static List<String> files(String folder) {
    return GenomeTables.files().stream().map(new ResultFolder(folder)::file).toList();
  }

  /**
   * Collective. Finds each protein in the graph, and returns the families as the named levels mean
   * them where there are several genomes.
   */
  Families byGenomes(Families found, Granularities asked) {
    Vertices placed = place(found.listed());
    vertices = placed;
    boolean applies =
        proteomes.genomes().size() > 1
            && asked.level().isPresent()
            && found.bipartite() == null
            && found.results().keySet().containsAll(Level.granularities());
    return applies
        ? found.byGenomes(comm, progress, placed.genes(comm, new double[found.graph().owned()]))
        : found;
  }

  /** Collective. Takes what {@link #byGenomes} gave. */
  Pangenome write(
      Outputs outputs,
      Families families,
      double granularity,
      Numbering numbering,
      boolean anySize) {
    Pangenome all =
        new Pangenome(
            comm,
            requireNonNull(vertices),
            families.listed(),
            families.labels(granularity),
            numbering,
            families.levels(comm, Map.of(granularity, numbering)),
            Thresholds.parse(Thresholds.DEFAULT));
    GenomeTables.writeAll(outputs, progress, folder, all, anySize);
    comm.checkOnRoot(() -> folder.claim(GenomeTables.files()));
    return all;
  }

  @Override
  public void close() {
    folder.close();
  }

  private Vertices place(DistributedGraph graph) {
    long[] ids =
        Dictionary.lookUp(comm, graph.names(), graph.partition().ownedIds(), proteomes.ids());
    Vertices placed = new Vertices(comm, proteomes, graph.partition(), ids, protein -> true);
    long unknown = comm.sum(Arrays.stream(placed.copies()).filter(count -> count == 0).count());
    if (unknown > 0) {
      progress.notice(
          Text.count(unknown, "id of the graph is", "ids of the graph are")
              + " in no FASTA file of --vertices, and so not in the tables");
    }
    return placed;
  }

  private void requirePlainIds() {
    String fault =
        comm.firstText(
            IntStream.range(0, proteomes.size())
                .filter(proteomes::isAmbiguous)
                .mapToObj(
                    protein ->
                        (LineException.quote(proteomes.ids().get(protein))
                                + " has another sequence in ")
                            + proteomes.genomes().get(proteomes.genome(protein)).main().label())
                .min(String::compareTo)
                .orElse(""));
    if (!fault.isEmpty()) {
      throw new AgreedInputException(
          (fault + " than in another genome, so its hits cannot be told apart;")
              + " 'pclust families' takes such genomes as they are");
    }
  }
}
