package pclust.job;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.cluster.Level;
import pclust.cluster.Method;
import pclust.cluster.Parameters;
import pclust.util.InputException;
import pclust.util.Text;

/** A method, and those of its {@link Parameters} that the user gave. */
public record MethodSettings(
    Method method,
    @Nullable Granularities granularity,
    @Nullable Integer s,
    @Nullable Integer c,
    @Nullable Integer s2,
    @Nullable Integer c2,
    @Nullable Integer scale,
    long seed,
    boolean overlap) {
  /** The parameters. Refuses one that is out of range, or that the method would not use. */
  Parameters parameters() {
    if (overlap && method == Method.COMPONENTS) {
      throw new InputException("--overlap does not apply to --method components");
    }
    Parameters defaults = Parameters.defaults(method, seed);
    return new Parameters(
        method,
        value("-s", s, defaults.s()),
        value("-c", c, defaults.c()),
        value("--s2", s2, defaults.s2()),
        value("--c2", c2, defaults.c2()),
        value("--scale", scale, defaults.scale()),
        seed,
        granularities().values());
  }

  Granularities granularities() {
    return value("--granularity", granularity, Granularities.DEFAULT);
  }

  /** On a bipartite graph, {@code refined} draws no shingles that the user could shape. */
  void requireFitForBipartite() {
    if (method == Method.REFINED && (s != null || c != null || scale != null)) {
      throw new InputException(
          "-s, -c and --scale do not apply to --method refined on a bipartite graph");
    }
  }

  /** The parameters that the method uses, as a summary records them. */
  Map<String, Object> describe(boolean bipartite) {
    Parameters p = parameters();
    Map<String, Object> used = new LinkedHashMap<>();
    used.put("method", Text.name(method));
    Map<String, Object> all =
        new HashMap<>(Map.of("-s", p.s(), "-c", p.c(), "--s2", p.s2(), "--c2", p.c2()));
    all.put("--scale", p.scale());
    List<Double> values = p.granularities();
    all.put("--granularity", values.size() == 1 ? values.get(0) : values);
    List<String> options =
        bipartite && method == Method.REFINED ? List.of("--granularity") : optionsOfMethod();
    options.forEach(option -> used.put(option.replace("-", ""), all.get(option)));
    if (used.get("granularity") instanceof Double alone) {
      Level.at(alone).ifPresent(level -> used.put("level", Text.name(level)));
    }
    used.put("seed", seed);
    if (bipartite) {
      used.put("bipartite", true);
    }
    if (overlap) {
      used.put("overlap", true);
    }
    return used;
  }

  private List<String> optionsOfMethod() {
    return switch (method) {
      case REFINED -> List.of("--granularity", "-s", "-c", "--scale");
      case NORMALIZED -> List.of("-s", "-c", "--s2", "--c2", "--scale");
      case STANDARD -> List.of("-s", "-c", "--s2", "--c2");
      case COMPONENTS -> List.of();
    };
  }

  private <T> T value(String option, @Nullable T given, T otherwise) {
    if (given != null && !optionsOfMethod().contains(option)) {
      throw new InputException(option + " does not apply to --method " + Text.name(method));
    }
    return given == null ? otherwise : given;
  }
}
