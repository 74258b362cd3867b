package pclust.cli;

import java.util.List;
import pclust.core.util.InputException;
import pclust.job.MclJob;
import pclust.job.mcl.MclArguments;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * {@code pclust mcl}. MCL's options follow other rules than picocli's, so it parses them itself.
 */
@Command(
    name = "mcl",
    customSynopsis = "pclust mcl <-|GRAPH> [OPTION...]",
    description = "Take MCL's arguments and write MCL's outputs, with PClust's method.",
    footer = {
      "",
      "This is PClust, not MCL. Its families are similar to MCL's, but not identical.",
      "",
      "  --abc             GRAPH has lines of two labels and a weight, and the output has the"
          + " labels",
      "                    of a cluster on each line. Without it, both are in MCL's native format.",
      "  -I NUMBER         The inflation, which chooses a granularity. Default: 2.",
      "  -o FILE           The output; - is standard output. Default: as out.GRAPH.I20.",
      "  -odir DIR         The output's folder, unless -o is given.",
      "  -az               Print the output's name, and stop.",
      "  -te N             Threads. Default: 1.",
      "  -use-tab FILE     Write the labels that this file gives a native matrix's indices.",
      "  --abc-neg-log10   Turn e-values into weights. --abc-neg-log uses the natural logarithm.",
      "  -abc-tf ceil(N)   Cap the weights. Quote the brackets for the shell.",
      "  -V all            Show only notices and errors.",
      "  --path            Print a folder with a program named mcl that runs this command.",
      "",
      "Options that only tune MCL's pruning, such as -scheme, are ignored. All others are refused.",
      "",
      "Examples:",
      "  pclust mcl hits.abc --abc -I 1.5 -o clusters.txt",
      "  PATH=$(pclust mcl --path):$PATH roary *.gff"
    })
final class MclCommand implements Subcommand {
  @Override
  public int run(Session session) {
    List<String> all = Shorthands.expand(session.arguments());
    List<String> words = all.subList(1, all.size());
    if (words.isEmpty()) {
      // SonicParanoid deletes an mcl whose usage starts otherwise, and restores its own.
      session.print(
          "[mcl] usage: mcl <-|GRAPH> [OPTION...]. This is PClust, not MCL; see 'pclust mcl"
              + " -h'.\n");
    } else if (words.contains("-h") || words.contains("--help")) {
      session.print(new CommandLine(this).setUsageHelpWidth(100).getUsageMessage());
    } else if (words.contains("--version")) {
      // Pipelines look for a number in the form of MCL's.
      session.print(
          "PClust " + session.version() + ", not MCL, with the arguments of mcl 22-282\n");
    } else if (words.equals(List.of("--path"))) {
      throw new InputException("--path belongs to the pclust launcher");
    } else {
      MclArguments arguments = new MclArguments(words);
      if (!arguments.asksName()) {
        RunOptions options =
            RunOptions.of(arguments.threads(session.defaultThreads()), arguments.isQuiet());
        return session.run(options, new MclJob(arguments));
      }
      session.print(arguments.output());
    }
    return Session.OK;
  }
}
