package pclust.cli;

import java.io.UncheckedIOException;
import java.util.List;
import pclust.answer.AssignRequest;
import pclust.answer.CoreRequest;
import pclust.answer.SelectRequest;
import pclust.core.util.InputException;
import pclust.job.ClusterRequest;
import pclust.job.EvaluateRequest;
import pclust.job.FamiliesRequest;
import pclust.job.GenerateRequest;
import pclust.job.MstRequest;
import pclust.job.ReportRequest;
import pclust.job.Request;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The top of the command line: finds the command, parses its options and runs it. */
@Command(
    name = "pclust",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Finds gene families in genomes or in large similarity graphs, on one machine or many.",
    footer = {
      "",
      "Examples:",
      "  pclust families genomes/ -o results                       # from FASTA, GenBank or GFF3",
      "  pclust cluster hits.tsv -o families.tsv                   # this machine's cores",
      "  pclust cluster hits.tsv -o families.tsv --np 8            # 8 MPI ranks",
      "  srun --mpi=pmix pclust cluster hits.tsv -o families.tsv   # a Slurm job's tasks",
      "  pclust evaluate families.tsv --graph hits.tsv",
      "",
      "The exit status is 0 on success, 2 for bad input, and another number for any other failure.",
      "'pclust classpath' prints the class path, for starting java yourself.",
      "See 'pclust COMMAND --help' for a command's options."
    })
final class Commands {
  private static final List<Class<?>> ALL =
      List.of(
          FamiliesRequest.class,
          SelectRequest.class,
          CoreRequest.class,
          AssignRequest.class,
          ClusterRequest.class,
          InspectCommand.class,
          EvaluateRequest.class,
          ReportRequest.class,
          GenerateRequest.class,
          MstRequest.class,
          MclCommand.class,
          ServeCommand.class,
          DoctorCommand.class,
          CompletionCommand.class);

  /** Each request also takes these. */
  private final RunOptions running = new RunOptions();

  private Commands() {}

  static int run(Session session) {
    String[] args = Shorthands.expand(session.arguments()).toArray(new String[0]);
    String name = args.length == 0 ? "" : args[0];
    try {
      if (name.equals("mcl")) {
        return new MclCommand().run(session);
      }
      CommandLine line = parser(name);
      ParseResult parsed = line.parseArgs(args);
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
        session.print("pclust " + session.version() + "\n");
      } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
        session.print(last.commandSpec().commandLine().getUsageMessage());
      } else if (last.commandSpec().userObject() instanceof Subcommand command) {
        return command.run(session);
      } else if (last.commandSpec().userObject() instanceof Request request) {
        return session.run(line.<Commands>getCommand().running, request.job());
      } else {
        return session.refuse("no command given\n" + line.getUsageMessage().stripTrailing());
      }
      return Session.OK;
    } catch (ParameterException e) {
      return session.refuse(
          e.getMessage()
              + " (see '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help')");
    } catch (InputException e) {
      return session.refuse(String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      return session.failed(e);
    }
  }

  /** Builds only the command that is named, if one is: each costs start-up time. */
  static CommandLine parser(String command) {
    Commands top = new Commands();
    CommandLine line = new CommandLine(top);
    // A lambda that named CommandLine would keep that class out of save-classes.sh's archive.
    for (Class<?> type : needed(command)) {
      CommandLine one = new CommandLine(type);
      if (Request.class.isAssignableFrom(type)) {
        one.addMixin("running", top.running).getCommandSpec().mixinStandardHelpOptions(true);
      }
      line.addSubcommand(one);
    }
    return Request.withRules(line);
  }

  private static List<Class<?>> needed(String command) {
    for (Class<?> type : ALL) {
      if (type.getAnnotation(Command.class).name().equals(command)) {
        return List.of(type);
      }
    }
    return ALL;
  }
}
