package pclust.answer;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pclust.answer.CoreRequest.Source;
import pclust.core.comm.Communicator;
import pclust.core.comm.PerProcess;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.genome.protein.Codons;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.io.file.ResultFolder;
import pclust.job.Caller;
import pclust.job.Job;
import pclust.result.pangenome.ByGenome;
import pclust.result.pangenome.SequencesFile.Protein;

/** Each rank aligns its share of the families. Rank 0 joins them, and has their tree inferred. */
final class CoreJob implements Job {
  private static final String PROTEINS = "core.faa";
  private static final String CODONS = "core.fna";
  private static final String PARTITIONS = ".partitions";
  private static final String TREE = "tree.nwk";
  private static final String ALIGNED = "aligned";
  private static final List<String> FILES =
      List.of(PROTEINS, PROTEINS + PARTITIONS, CODONS, CODONS + PARTITIONS, TREE);

  private static final long QUIET_NANOS = 20_000_000_000L;

  private final CoreRequest options;
  private final PerProcess<String> mafft = new PerProcess<>();

  CoreJob(CoreRequest options) {
    this.options = options;
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    progress.phase("read");
    Results results = new Results(comm, progress, options.results);
    SavedSequences saved = new SavedSequences(comm, results);
    List<String> genomes = results.genomes();
    comm.raise(genomes.size() > 1 ? null : options.results + " has only one genome");
    String version = mafft.make(comm, Mafft::findVersion);
    boolean wantsTree = options.tree != Source.NONE;
    String builder = comm.agree(() -> comm.isRoot() && wantsTree ? FastTree.findVersion() : "");
    int needed = (int) Math.ceil(options.minShare * genomes.size() - 1e-9);
    List<SavedFamily> run = results.scattered(family -> family.genomes >= needed);
    Map<Long, List<Protein>> chosen = choose(comm, run, saved.of(progress, run), needed, results);
    String families = Text.count(comm.sum(chosen.size()), "family", "families");
    try (ResultFolder folder = new ResultFolder(options.output)) {
      Path aligned = InputFiles.path(folder.file(ALIGNED));
      comm.checkOnRoot(() -> open(folder, aligned, results));
      try (Outputs outputs =
          new Outputs(comm, FILES.stream().map(folder::file).toList(), List.of())) {
        progress.phase("align");
        progress.info(
            "aligning " + families + " by " + version + " with " + String.join(" ", Mafft.OPTIONS));
        CoreAlignment all =
            new CoreAlignment(
                comm,
                genomes,
                comm.agree(() -> align(progress, new Mafft(version, aligned), chosen)));
        progress.phase(wantsTree ? "tree" : "write");
        comm.checkOnRoot(() -> write(progress, results, all, builder, folder, outputs));
        outputs.commit();
        progress.info(
            ("the results are in " + options.output + ": " + families + " in ")
                + Text.count(all.columns(), "column", "columns")
                + (" of amino acids, after " + Text.seconds(caller.seconds())));
      }
    }
  }

  /** Collective. The single copies of this rank's families that enough genomes have once. */
  private static Map<Long, List<Protein>> choose(
      Communicator comm,
      List<SavedFamily> run,
      IntFunction<List<Protein>> members,
      int needed,
      Results results) {
    Map<Long, List<Protein>> chosen = new TreeMap<>();
    comm.check(
        () ->
            IntStream.range(0, run.size())
                .forEach(i -> chosen.put(run.get(i).number, singleCopies(members.apply(i)))));
    chosen.values().removeIf(copies -> copies.size() < needed);
    comm.raise(
        comm.any(!chosen.isEmpty())
            ? null
            : ("no family has a single copy in " + needed + " of the " + results.genomes().size())
                + " genomes; lower --min-share");
    return chosen;
  }

  /** Of a split gene, the longest piece. */
  private static List<Protein> singleCopies(List<Protein> members) {
    Collection<List<Protein>> byGenome =
        members.stream().collect(groupingBy(Protein::genome)).values();
    long[] single =
        byGenome.stream()
            .filter(own -> own.size() == 1)
            .mapToLong(CoreJob::residues)
            .sorted()
            .toArray();
    double most = single.length == 0 ? 0 : ByGenome.MOST_OF_A_GENE * single[single.length / 2];
    return byGenome.stream()
        .filter(own -> own.size() == 1 || residues(own) <= most)
        .map(own -> Collections.max(own, comparingInt(one -> one.residues().length())))
        .toList();
  }

  private static long residues(List<Protein> proteins) {
    return proteins.stream().mapToLong(one -> one.residues().length()).sum();
  }

  private void open(ResultFolder folder, Path aligned, Results results) {
    if (InputFiles.isSame(options.results, options.output)) {
      throw new InputException(
          "--output needs a folder of its own, such as " + results.file("core"));
    }
    if (options.tree == Source.CODONS && !results.has(Codons.NAME)) {
      throw noCodons();
    }
    folder.open(FILES);
    folder.claim(List.of(ALIGNED));
    try {
      Files.createDirectories(aligned);
    } catch (IOException e) {
      throw new InputException("cannot write " + aligned, e);
    }
  }

  /** Empties the map. The ranks have about equal work, so rank 0's progress stands for all. */
  private static List<CoreAlignment.Row> align(
      Progress progress, Mafft mafft, Map<Long, List<Protein>> chosen) {
    List<CoreAlignment.Row> rows = new ArrayList<>();
    List<Long> families = List.copyOf(chosen.keySet());
    long toldAt = System.nanoTime();
    for (long family : families) {
      TreeMap<String, List<Protein>> distinct =
          requireNonNull(chosen.remove(family)).stream()
              .collect(groupingBy(Protein::residues, TreeMap::new, toList()));
      for (String row : mafft.align(family, List.copyOf(distinct.keySet()))) {
        rows.add(CoreAlignment.row(family, row, distinct.pollFirstEntry().getValue()));
      }
      progress.advance(1 - (double) chosen.size() / families.size());
      if (System.nanoTime() - toldAt > QUIET_NANOS) {
        toldAt = System.nanoTime();
        progress.info("aligned about " + (int) (100 * progress.fraction()) + "% of the families");
      }
    }
    return rows;
  }

  private void write(
      Progress progress,
      Results results,
      CoreAlignment all,
      String builder,
      ResultFolder folder,
      Outputs outputs) {
    List<String> genomes = results.genomes();
    if (!all.absent().isEmpty()) {
      throw new InputException(
          ("none of the families has a single copy in " + Text.list(all.absent(), 5))
              + "; lower --min-share, or find the families without such a genome");
    }
    boolean hasCodons = results.has(Codons.NAME) && all.readCodons(progress, results);
    if (options.tree == Source.CODONS && !hasCodons) {
      throw noCodons();
    }
    for (String name : hasCodons ? List.of(PROTEINS, CODONS) : List.of(PROTEINS)) {
      boolean isDna = name.equals(CODONS);
      for (int genome = 0; genome < genomes.size(); genome++) {
        String lines = CoreAlignment.inLines(all.row(genome, isDna));
        outputs.append(folder.file(name), ">" + genomes.get(genome) + "\n" + lines);
      }
      outputs.append(folder.file(name + PARTITIONS), all.partitions(isDna));
    }
    if (!hasCodons) {
      outputs.withdraw(folder.file(CODONS));
      outputs.withdraw(folder.file(CODONS + PARTITIONS));
    }
    if (options.tree == Source.NONE) {
      outputs.withdraw(folder.file(TREE));
    } else {
      boolean isDna =
          (options.tree == Source.AUTO && hasCodons)
              ? new Variation(genomes.size(), genome -> all.row(genome, false), false).isClose()
              : options.tree == Source.CODONS;
      progress.info(
          ("inferring the tree from " + (isDna ? CODONS : PROTEINS))
              + (" by " + builder + " with " + FastTree.options(isDna)));
      outputs.append(
          folder.file(TREE),
          FastTree.infer(progress, genomes, genome -> all.row(genome, isDna), isDna));
    }
    folder.claim(FILES);
  }

  private static InputException noCodons() {
    return new InputException(
        "--tree codons needs the DNA of every genome; give 'pclust families' GenBank or GFF3");
  }
}
