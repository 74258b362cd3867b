package pclust.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.PerProcess;
import pclust.core.comm.Progress;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.graph.Partition;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.format.grouping.Grouping;
import pclust.genome.align.AlignerSettings;
import pclust.genome.align.Alignment;
import pclust.genome.align.HitGraph;
import pclust.genome.fold.Groups;
import pclust.genome.fold.Nearness;
import pclust.genome.protein.Codons;
import pclust.genome.protein.Proteomes;
import pclust.io.file.Outputs;
import pclust.job.option.Granularities;
import pclust.job.option.MethodOptions;
import pclust.method.cluster.Level;
import pclust.result.evaluate.Evaluation;
import pclust.result.pangenome.Census;
import pclust.result.pangenome.GenomeChanges;
import pclust.result.pangenome.KeptNumbers;
import pclust.result.pangenome.NumbersFile;
import pclust.result.pangenome.Pangenome;
import pclust.result.pangenome.SequencesFile;
import pclust.result.pangenome.Thresholds;
import pclust.result.pangenome.Vertices;
import pclust.result.report.Background;
import pclust.result.report.Report;
import pclust.result.report.RunRecord;

/**
 * From proteomes to families: folds near copies, aligns their representatives, clusters the groups
 * and writes a folder of results. An object serves one run, on all ranks of a process.
 */
final class FamiliesJob implements Job {
  private final FamiliesRequest options;
  private final AlignerSettings settings;
  private final Thresholds thresholds;
  private final double granularity;

  /** The column of {@link KeptNumbers} for the families in the tables. */
  private final int column;

  private final PerProcess<String> aligner = new PerProcess<>();

  /**
   * The groups as a graph, and their families.
   *
   * @param names those of the groups' representatives
   * @param labels for each column of {@link KeptNumbers} in use, the family of each owned vertex
   */
  private record Found(
      Groups groups,
      DistributedGraph graph,
      Vertices vertices,
      PackedStrings names,
      List<long[]> labels) {}

  FamiliesJob(
      FamiliesRequest options,
      Granularities level,
      Thresholds thresholds,
      AlignerSettings settings) {
    granularity = level.values().get(0);
    column = level.level().map(Level::ordinal).orElse(KeptNumbers.CUSTOM);
    this.thresholds = thresholds;
    this.settings = settings;
    this.options = options;
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    progress.phase("genomes");
    String setting = aligner.make(comm, settings::describe);
    try (FamiliesFolder folder = new FamiliesFolder(comm, options);
        Codons codons = new Codons()) {
      Proteomes proteomes =
          Proteomes.read(comm, progress, options.genomes, options.encoding.get(), codons);
      progress.info(
          (Text.count(proteomes.genomes().size(), "genome", "genomes") + ", ")
              + (Text.count(proteomes.count(), "protein", "proteins") + ", ")
              + (proteomes.otherIsoforms() == 0
                  ? ""
                  : Text.count(
                      proteomes.otherIsoforms(), "shorter isoform, ", "shorter isoforms, "))
              + Text.count(
                  proteomes.sequences().count(), "distinct sequence", "distinct sequences"));
      try (Outputs outputs = folder.open(proteomes)) {
        Map<String, String> genomes = GenomeChanges.checksums(comm, proteomes);
        KeptNumbers kept = folder.numbers(progress, proteomes, genomes, column);
        Found found = find(comm, progress, setting, folder, proteomes);
        progress.phase("write");
        List<Numbering> numbered = number(comm, progress, outputs, folder, kept, found);
        outputs.append(
            folder.file(EarlierResults.NUMBERS),
            NumbersFile.text(comm, kept, proteomes.sequences(), genomes));
        Pangenome all =
            new Pangenome(
                comm,
                found.vertices(),
                found.graph(),
                found.labels().get(column),
                numbered.get(column),
                numbered.subList(0, KeptNumbers.CUSTOM),
                thresholds);
        folder.write(outputs, progress, all, codons);
        outputs.append(
            folder.file(SequencesFile.NAME),
            SequencesFile.text(all, found.groups().edits(), settings));
        Summary summary = summary(comm, caller, setting, proteomes, found, all.census());
        summary.put(EarlierResults.FASTA_FOLDERS, folder.fastaFoldersInside());
        progress.phase("report");
        outputs.append(
            folder.file(FamiliesFolder.REPORT),
            report(comm, found, numbered, all).html(caller.version(), summary.record(progress)));
        outputs.append(folder.file(FamiliesFolder.SUMMARY), summary.toJson(progress));
        folder.commit(outputs);
        progress.info("the results are in " + options.output + "; open report.html first");
        if (all.genomes().size() > 1) {
          progress.info(all.census().describeCategories());
        }
        progress.info(all.census().describe() + ", after " + Text.seconds(caller.seconds()));
      }
    }
  }

  private Found find(
      Communicator comm,
      Progress progress,
      String setting,
      FamiliesFolder folder,
      Proteomes proteomes) {
    progress.phase("fold");
    Groups groups = Groups.of(comm, proteomes, settings.nearness());
    progress.info(
        Text.count(groups.count(), "group", "groups")
            + (settings.nearness().equals(Nearness.NONE)
                ? " of identical sequences; your options could drop the hits of near copies"
                : " of near copies"));
    if (!folder.writesSequences()) {
      proteomes.sequences().residues().retain(groups::represents);
    }
    progress.phase("align");
    HitGraph hits =
        Alignment.complete(comm, progress, settings, setting, proteomes, groups, folder.saved());
    Vertices vertices =
        new Vertices(
            comm,
            proteomes,
            Partition.of(comm, groups.count()),
            IntStream.range(0, proteomes.size())
                .mapToLong(p -> groups.ofOwn(proteomes.sequence(p)))
                .toArray(),
            protein -> groups.represents(proteomes.sequence(protein)));
    boolean byGenomes = proteomes.genomes().size() > 1;
    List<Double> alone = new ArrayList<>(byGenomes ? List.of() : Level.granularities());
    if (column == KeptNumbers.CUSTOM) {
      alone.add(granularity);
    }
    List<long[]> labels = new ArrayList<>(byGraphAlone(comm, progress, hits, vertices, alone));
    MethodOptions method = MethodOptions.usual("medium", options.seed);
    DistributedGraph graph = method.withRoom(() -> hits.read(comm, progress));
    if (byGenomes) {
      Families named =
          Families.of(comm, graph)
              .find(comm, progress, method, List.of(Level.BROAD.granularity()))
              .byGenomes(comm, progress, vertices.genes(comm, hits.selfScores(comm, graph)));
      labels.addAll(0, Level.granularities().stream().map(named::labels).toList());
    }
    return new Found(groups, graph, vertices, vertices.names(comm), labels);
  }

  /** The labels of the owned groups at some granularities, without regard to the genomes. */
  private List<long[]> byGraphAlone(
      Communicator comm, Progress progress, HitGraph hits, Vertices vertices, List<Double> levels) {
    if (levels.isEmpty()) {
      return List.of();
    }
    long[] copies = vertices.copies();
    MethodOptions method = MethodOptions.usual("medium", options.seed);
    DistributedGraph graph = method.withRoom(() -> hits.readWithTwins(comm, progress, copies));
    Families found = Families.of(comm, graph).find(comm, progress, method, levels);
    graph.pages().close();
    return levels.stream().map(g -> Arrays.copyOf(found.labels(g), copies.length)).toList();
  }

  /** Numbers the families of each column, and writes the changes in that of the tables. */
  private List<Numbering> number(
      Communicator comm,
      Progress progress,
      Outputs outputs,
      FamiliesFolder folder,
      KeptNumbers kept,
      Found found) {
    long[] byName = Dictionary.of(comm, found.names()).ids();
    List<Numbering> numbered = new ArrayList<>();
    for (long[] labels : found.labels()) {
      int next = numbered.size();
      Memberships families =
          Memberships.of(
              comm, found.graph().partition(), labels, found.vertices().copies(), byName);
      KeptNumbers.Handover handover =
          kept.handOn(comm, progress, next, found.groups(), found.graph().partition(), families);
      numbered.add(handover.numbering());
      if (next == column) {
        outputs.append(folder.file(FamiliesFolder.CHANGES), handover.changes());
      }
    }
    return numbered;
  }

  private Report report(Communicator comm, Found found, List<Numbering> numbered, Pangenome all) {
    String file = FamiliesFolder.MEMBERS;
    DistributedGraph graph = found.graph().renamed(found.names());
    long[] copies = found.vertices().copies();
    Numbering shown = numbered.get(column);
    Grouping families = new Grouping(comm, graph.names(), copies, shown);
    Report report =
        new Report(
            comm,
            new Background(graph, null, numbered.subList(0, KeptNumbers.CUSTOM), copies),
            options.genomes,
            List.of(file),
            List.of(new Evaluation(comm, file, families, graph, null, 0)));
    report.describe(all);
    return report;
  }

  private Summary summary(
      Communicator comm,
      Caller caller,
      String setting,
      Proteomes proteomes,
      Found found,
      Census census) {
    Map<String, Object> used =
        MethodOptions.usual(options.granularity, options.seed).describe(false);
    if (column == KeptNumbers.CUSTOM) {
      used.remove("level");
    }
    used.put("aligner", AlignerSettings.describe(setting, settings.maxEvalue()));
    Summary summary = new Summary(comm, caller, options.genomes, used);
    summary.put("sha256", InputDigests.of(comm, FamiliesFolder.inputs(proteomes)));
    summary.put("genomes", proteomes.genomes().size());
    summary.put("proteins", proteomes.count());
    summary.put("sequences", proteomes.sequences().count());
    summary.put("vertices", found.graph().vertices());
    summary.put("edges", found.graph().edges());
    summary.put("families", census.families());
    summary.put("in_all_genomes", census.inAll());
    summary.put("single_copy", census.singleCopy());
    summary.put("in_one_genome", census.unique());
    summary.put("categories", census.categories());
    summary.put("results", List.of(new RunRecord.Result(granularity, FamiliesFolder.MEMBERS)));
    return summary;
  }
}
