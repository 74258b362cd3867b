package pclust.job.option;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Options that belong together. The parser or the Java API sets their fields. */
public abstract class Options {
  @Spec private @Nullable CommandSpec spec;

  /** Those that the parser met. */
  List<OptionSpec> given() {
    List<OptionSpec> all = spec == null ? List.of() : spec.options();
    return all.stream().filter(option -> !option.originalStringValues().isEmpty()).toList();
  }

  /** The given options by their names, as typed. Checkpoints store this. */
  public Map<String, String> typed() {
    Map<String, String> typed = new TreeMap<>();
    for (OptionSpec option : given()) {
      typed.put(option.longestName(), String.join("\n", option.originalStringValues()));
    }
    return typed;
  }
}
