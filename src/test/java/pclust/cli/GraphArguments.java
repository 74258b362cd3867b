package pclust.cli;

import java.util.List;
import pclust.format.input.GraphInput;
import pclust.job.option.GraphOptions;
import picocli.CommandLine;

/** Lets the readers' tests state options as a user types them. */
public final class GraphArguments {
  private GraphArguments() {}

  public static GraphInput parse(String... arguments) {
    GraphOptions options = new GraphOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
    return options.of(List.of()).input();
  }
}
