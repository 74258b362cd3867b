package pclust.job;

import static pclust.core.util.InputException.require;

import org.jspecify.annotations.Nullable;
import pclust.job.option.Options;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * What a command is asked to do. Each option is declared once, as a field with its name, help and
 * default, for the command line, the portal and the Java API alike.
 */
@Command(sortOptions = false, abbreviateSynopsis = true)
public abstract class Request extends Options {
  /**
   * The work for all ranks of a process. It opens no file yet.
   *
   * @throws pclust.core.util.InputException for options that make no sense
   */
  public abstract Job job();

  /** Gives a parser the rules that all commands share. */
  public static CommandLine withRules(CommandLine parser) {
    return parser
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100);
  }

  /** Refuses what cannot name a folder. */
  public static void requireFolder(String option, @Nullable String name) {
    require(!"".equals(name) && !"-".equals(name), option + " needs the name of a folder");
  }
}
