package pclust.answer;

import static pclust.core.util.InputException.require;

import pclust.job.Job;
import pclust.job.Request;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pclust core}: from families to a core alignment and a tree. */
@Command(
    name = "core",
    description = "Align the single-copy families with MAFFT, and make a tree with FastTree.",
    footer = {
      "",
      "Examples:",
      "  pclust core results -o tree",
      "  pclust core results -o alignment --min-share 0.95 --tree none",
      "",
      "A run that was stopped goes on from its finished families when it is started again."
    })
public final class CoreRequest extends Request {
  @Parameters(paramLabel = "RESULTS", description = "A folder that 'pclust families' has written.")
  String results = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the alignments and the tree.")
  String output = "";

  @Option(
      names = "--min-share",
      paramLabel = "SHARE",
      description =
          "Take the families that at least this share of the genomes have once, such as 0.95. The"
              + " other genomes get gaps. Default: 1.")
  double minShare = 1;

  @Option(
      names = "--tree",
      paramLabel = "FROM",
      description =
          "What the tree is made from: proteins, codons, or none for no tree. Default: auto, which"
              + " is codons for close relatives whose DNA is known.")
  Source tree = Source.AUTO;

  /** What a tree is made from. */
  enum Source {
    AUTO,
    PROTEINS,
    CODONS,
    NONE
  }

  @Override
  public Job job() {
    requireFolder("RESULTS", results);
    requireFolder("--output", output);
    require(
        minShare > 0 && minShare <= 1,
        "--min-share must be above 0 and at most 1, such as 0.95 for 95%, not " + minShare);
    return new CoreJob(this);
  }
}
