package pclust.answer;

import static pclust.core.util.InputException.require;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.job.Job;
import pclust.job.Request;
import pclust.job.option.EncodingOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pclust select}: the families that some genomes have and others lack. */
@Command(
    name = "select",
    description =
        "List the families that some genomes have and others lack, or pairs of orthologs.",
    footer = {
      "",
      "Examples:",
      "  pclust select results --in K12,O157 --not-in others",
      "  pclust select results --groups hosts.csv --in cow --not-in pig --min-share 0.9",
      "  pclust select results --in K12,O157 --pairs -o orthologs.tsv"
    })
public final class SelectRequest extends Request {
  @Parameters(paramLabel = "RESULTS", description = "A folder that 'pclust families' has written.")
  String results = "";

  @Option(
      names = "--in",
      paramLabel = "NAME",
      split = ",",
      description = "The genomes that have the families: names, groups, or files that list names.")
  List<String> in = new ArrayList<>();

  @Option(
      names = "--not-in",
      paramLabel = "NAME",
      split = ",",
      description = "Those that lack them. In either option, 'others' stands for all the rest.")
  List<String> notIn = new ArrayList<>();

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description =
          "A table with a line for each genome. A group is a value in it, such as cow or host=cow.")
  @Nullable String groups;

  @Option(
      names = "--min-share",
      paramLabel = "SHARE",
      description = "The least share of --in that must have a family, such as 0.9. Default: 1.")
  double minShare = 1;

  @Option(
      names = "--max-share",
      paramLabel = "SHARE",
      description = "The greatest share of --not-in that may have it, such as 0.1. Default: 0.")
  double maxShare;

  @Option(
      names = "--pairs",
      description = "List the pairs of orthologs of the two genomes of --in, not the families.")
  boolean pairs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the table goes. Default: standard output.")
  String output = "-";

  @Option(
      names = "--fasta-dir",
      paramLabel = "DIR",
      description = "Write each family's sequences to DIR/NUMBER.fasta, named by their genomes.")
  @Nullable String fastaDir;

  @Mixin EncodingOption encoding = new EncodingOption();

  @Override
  public Job job() {
    requireFolder("RESULTS", results);
    requireFolder("--fasta-dir", fastaDir);
    require(
        minShare > 0 && minShare <= 1,
        "--min-share must be above 0 and at most 1, such as 0.9 for 90%, not " + minShare);
    require(
        maxShare >= 0 && maxShare < 1,
        "--max-share must be from 0 and below 1, such as 0.1 for 10%, not " + maxShare);
    require(minShare == 1 || !in.isEmpty(), "--min-share needs --in");
    require(maxShare == 0 || !notIn.isEmpty(), "--max-share needs --not-in");
    require(groups == null || in.size() + notIn.size() > 0, "--groups needs --in or --not-in");
    return new SelectJob(this);
  }
}
