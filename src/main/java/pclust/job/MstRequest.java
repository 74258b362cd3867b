package pclust.job;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Content;
import pclust.core.util.Text;
import pclust.io.file.Outputs;
import pclust.job.option.TreeSource;
import pclust.job.option.ValleyOptions;
import pclust.method.mst.Criteria;
import pclust.method.mst.Hierarchy;
import pclust.method.mst.HierarchyFormat;
import pclust.method.mst.NewickFormat;
import pclust.method.mst.Tree;
import pclust.method.mst.TreeFormat;
import pclust.result.report.ValleyPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code pclust mst}: nested clusters with P values, from a minimum spanning tree. */
@Command(
    name = "mst",
    description = "Find nested clusters with P values, from a minimum spanning tree (CLUMP).",
    footer = {
      "",
      "Examples:",
      "  pclust mst profiles.tsv --distance pearson -o clusters.tsv --tree tree.tsv",
      "  pclust mst tree.tsv --max-p 0.05 -o clusters.tsv --report valleys.html",
      "  pclust mst hits.tsv --input similarities -o families.tsv --hierarchy nested.tsv"
    })
public final class MstRequest extends Request {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "Where the most significant clusters that do not overlap go; - is standard output.")
  private String output = "";

  @Option(names = "--hierarchy", paramLabel = "FILE", description = "Write the nested clusters.")
  private @Nullable String hierarchyFile;

  @Option(names = "--newick", paramLabel = "FILE", description = "Write them as a Newick tree.")
  private @Nullable String newickFile;

  @Option(
      names = "--tree",
      paramLabel = "FILE",
      description = "Save the spanning tree, which can be cut again with other options.")
  private @Nullable String treeFile;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Draw the linear representation and its valleys.")
  private @Nullable String reportFile;

  @Option(
      names = "--summary",
      paramLabel = "FILE.json",
      description = "Write the counts, the options, and each phase's time and traffic.")
  private @Nullable String summaryFile;

  @Mixin private ValleyOptions valleys = new ValleyOptions();

  @Mixin private TreeSource source = new TreeSource();

  @Override
  public Job job() {
    valleys.criteria();
    source.check();
    return this::run;
  }

  private void run(Communicator comm, Progress progress, Caller caller) {
    List<String> names =
        Stream.of(output, hierarchyFile, newickFile, treeFile, reportFile, summaryFile)
            .filter(Objects::nonNull)
            .toList();
    try (Outputs outputs = new Outputs(comm, names, source.files().opened())) {
      TreeSource.Built built = source.build(comm, progress);
      Tree tree = built.tree();
      progress.phase("valleys");
      Hierarchy hierarchy = new Hierarchy(tree, valleys.criteria());
      tellIfEmpty(progress, hierarchy);
      progress.phase("write");
      write(comm, outputs, output, () -> HierarchyFormat.flat(hierarchy));
      write(comm, outputs, hierarchyFile, () -> HierarchyFormat.nested(hierarchy));
      write(comm, outputs, newickFile, () -> NewickFormat.text(hierarchy));
      write(comm, outputs, treeFile, () -> TreeFormat.text(tree));
      write(
          comm,
          outputs,
          reportFile,
          () ->
              ValleyPage.html(
                  source.files().names(),
                  caller.version(),
                  hierarchy,
                  Summary.notices(progress, caller)));
      if (summaryFile != null) {
        Summary summary = summary(comm, caller, built.kind(), hierarchy);
        outputs.append(summaryFile, summary.toJson(progress));
      }
      outputs.commit();
      sumUp(caller, progress, hierarchy);
    }
  }

  private static void write(
      Communicator comm, Outputs outputs, @Nullable String name, Supplier<Content> text) {
    if (name != null) {
      outputs.append(name, comm.agree(comm.isRoot() ? text : () -> Content.NONE));
    }
  }

  /** Only rank 0 has the tree, and so the counts. */
  private Summary summary(
      Communicator comm, Caller caller, TreeSource.Kind kind, Hierarchy hierarchy) {
    Tree tree = hierarchy.tree();
    Criteria applied = hierarchy.criteria();
    Map<String, Object> options = source.describe(kind);
    options.put("min_size", applied.minSize());
    if (applied.maxSize() != Criteria.DEFAULT.maxSize()) {
      options.put("max_size", applied.maxSize());
    }
    options.put("max_p", applied.maxP());
    options.put("max_rho", applied.maxRho());
    options.put("alpha", applied.alpha());
    options.put("against_noise", applied.againstNoise());
    Summary summary = new Summary(comm, caller, source.files().names(), options);
    summary.put("points", tree.points());
    summary.put("trees", tree.points() - tree.edges());
    // JSON has no infinity, which a sum of huge distances can reach.
    summary.put("tree_weight", Math.min(tree.weight(), Double.MAX_VALUE));
    summary.put("valleys", hierarchy.valleys().size());
    summary.put("clusters", hierarchy.clusters());
    summary.put("singletons", hierarchy.singletons());
    summary.put("largest", hierarchy.largest());
    return summary;
  }

  private static void tellIfEmpty(Progress progress, Hierarchy hierarchy) {
    if (hierarchy.tree().points() == 0) {
      progress.notice("the input is empty, and so is the result");
    } else if (hierarchy.valleys().isEmpty()) {
      progress.notice(
          hierarchy.criteria().againstNoise()
              ? "no valley of an allowed size stands out from uniform noise, so each point is"
                  + " alone; --max-p 0.001 lists valleys without that test"
              : "no valley is within the bounds, so each point is alone; try a higher --max-p");
    }
  }

  private static void sumUp(Caller caller, Progress progress, Hierarchy hierarchy) {
    Tree tree = hierarchy.tree();
    int trees = tree.points() - tree.edges();
    progress.info(
        Text.count(tree.points(), "point", "points")
            + (trees == 1 ? ", a tree" : ", " + Text.count(trees) + " trees")
            + (" of weight " + HierarchyFormat.number(tree.weight()) + ", ")
            + (Text.count(hierarchy.valleys().size(), "valley", "valleys") + ", ")
            + (Text.count(hierarchy.clusters(), "cluster", "clusters") + ", ")
            + (Text.count(hierarchy.singletons(), "singleton", "singletons") + ", ")
            + Text.seconds(caller.seconds()));
  }
}
