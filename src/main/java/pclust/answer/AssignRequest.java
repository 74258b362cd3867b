package pclust.answer;

import java.util.ArrayList;
import java.util.List;
import pclust.job.Job;
import pclust.job.Request;
import pclust.job.option.EncodingOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pclust assign}: the known families of new proteins. */
@Command(
    name = "assign",
    description = "Find the known family of each new protein, and change no family.",
    footer = {
      "",
      "Examples:",
      "  pclust assign new.faa --to results -o new.tsv",
      "  pclust assign isolates/ --to results -o isolates.tsv",
      "",
      "It uses the aligner and the limits with which the families were found."
    })
public final class AssignRequest extends Request {
  @Parameters(
      paramLabel = "NEW",
      arity = "1..*",
      description = "Proteins or genomes, in any form that 'pclust families' takes.")
  List<String> genomes = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "RESULTS",
      required = true,
      description = "A folder that 'pclust families' has written.")
  String results = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The table, with a line for each new protein; - is standard output.")
  String output = "";

  @Mixin EncodingOption encoding = new EncodingOption();

  @Override
  public Job job() {
    requireFolder("--to", results);
    return (comm, progress, caller) -> new Assignment(comm, progress, this).run(caller);
  }
}
