package pclust.job.option;

import static pclust.core.util.InputException.require;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.graph.MemoryCheck;
import pclust.core.util.Text;
import pclust.format.reader.Sides;
import pclust.method.cluster.Level;
import pclust.method.cluster.Method;
import pclust.method.cluster.Parameters;
import pclust.method.opencl.OpenClKernel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A method, its parameters, and where it draws shingles. */
public final class MethodOptions extends Options {
  enum Device {
    CPU,
    OPENCL
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "refined (the default), or the papers' normalized or standard, or components.")
  public Method method = Method.REFINED;

  @Option(
      names = "--granularity",
      paramLabel = "G[,G...]",
      completionCandidates = LevelNames.class,
      description = {
        "broad (Pfam-like families), medium (the default: orthogroups and subfamilies) or fine"
            + " (orthologs, the genes of a pangenome).",
        "Or a number: medium is "
            + Parameters.DEFAULT_GRANULARITY
            + ", and higher gives smaller families. A list writes one result for each, as"
            + " OUT.broad.tsv, OUT.g0.5.tsv and so on."
      })
  public @Nullable String granularity;

  @Option(names = "-s", paramLabel = "N", description = "Vertices in a shingle. Default: 2.")
  private @Nullable Integer s;

  @Option(names = "-c", paramLabel = "N", description = "Trials. Default: 8 for refined, else 100.")
  private @Nullable Integer c;

  @Option(
      names = "--s2",
      paramLabel = "N",
      description = "Vertices in a second-level shingle. Default: 2.")
  private @Nullable Integer s2;

  @Option(names = "--c2", paramLabel = "N", description = "Second-level trials. Default: 100.")
  private @Nullable Integer c2;

  @Option(
      names = "--scale",
      paramLabel = "C",
      description =
          "Copies that a vertex shares out among its neighbours by weight. Default: 32 for"
              + " refined, else 100.")
  private @Nullable Integer scale;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random choices. Default: 1.")
  public long seed = Parameters.DEFAULT_SEED;

  @Option(names = "--overlap", description = "Let a vertex be in several clusters.")
  public boolean overlap;

  @Option(
      names = "--bipartite",
      description =
          "Cluster the first column's items by the second column's features. A table of protein"
              + " domains implies it.")
  public boolean bipartite;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Where shingles are drawn: cpu (the default), or opencl for a GPU.")
  private Device device = Device.CPU;

  @Mixin public CpuKernelOption cpu = new CpuKernelOption();

  /** The default method, with no more than these settings. */
  public static MethodOptions usual(String granularity, long seed) {
    MethodOptions options = new MethodOptions();
    options.granularity = granularity;
    options.seed = seed;
    return options;
  }

  /**
   * Refuses an option that the method would not use on this kind of graph, or that is out of range.
   */
  public void check(boolean isBipartite) {
    parameters();
    boolean drawsNone = method == Method.REFINED && isBipartite;
    if (device == Device.OPENCL || cpu.choice != null) {
      String option = cpu.choice != null ? "--kernel" : "--device opencl";
      require(
          device == Device.CPU || cpu.choice == null, "--kernel does not apply to --device opencl");
      require(
          method != Method.COMPONENTS,
          option + " does not apply to --method components, which draws no shingles");
      require(!drawsNone, option + " does not apply to --method refined on a bipartite graph");
    }
    require(
        !drawsNone || (s == null && c == null && scale == null),
        "-s, -c and --scale do not apply to --method refined on a bipartite graph");
  }

  /** How a graph's files are to be read. */
  public Sides sides() {
    return bipartite ? Sides.TWO : Sides.AUTO;
  }

  /** Collective. Builds a graph so that it leaves room for this method. */
  public <T> T withRoom(Supplier<T> build) {
    return MemoryCheck.withRoomFor(parameters().demand(overlap), build);
  }

  /** Collective. This rank's kernel on a device, or null if none is wanted. */
  public @Nullable OpenClKernel openDevice(Communicator comm) {
    return device == Device.OPENCL ? OpenClKernel.open(comm) : null;
  }

  public Parameters parameters() {
    require(
        !overlap || method != Method.COMPONENTS, "--overlap does not apply to --method components");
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

  public Granularities granularities() {
    return Granularities.parse(value("--granularity", granularity, Text.name(Level.MEDIUM)));
  }

  /** The parameters that the method uses, as a summary records them. */
  public Map<String, Object> describe(boolean isBipartite) {
    Parameters p = parameters();
    Map<String, Object> used = new LinkedHashMap<>();
    used.put("method", Text.name(method));
    Map<String, Object> all =
        new HashMap<>(Map.of("-s", p.s(), "-c", p.c(), "--s2", p.s2(), "--c2", p.c2()));
    all.put("--scale", p.scale());
    List<Double> values = p.granularities();
    all.put("--granularity", values.size() == 1 ? values.get(0) : values);
    List<String> options =
        isBipartite && method == Method.REFINED ? List.of("--granularity") : optionsOfMethod();
    options.forEach(option -> used.put(option.replace("-", ""), all.get(option)));
    if (used.get("granularity") instanceof Double alone) {
      Level.at(alone).ifPresent(level -> used.put("level", Text.name(level)));
    }
    used.put("seed", seed);
    if (isBipartite) {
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
    require(
        given == null || optionsOfMethod().contains(option),
        option + " does not apply to --method " + Text.name(method));
    return given == null ? otherwise : given;
  }

  /** What a shell offers for {@code --granularity}. */
  public static final class LevelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Level.names().iterator();
    }
  }
}
