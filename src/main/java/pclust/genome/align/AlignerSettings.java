package pclust.genome.align;

import static pclust.core.util.InputException.require;

import java.io.File;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.util.Text;
import pclust.format.input.GraphInput;
import pclust.genome.fold.Nearness;

/**
 * How sequences are aligned.
 *
 * @param arguments the user's own for the aligner
 * @param blockSize the most queries in a block; it does not change the hits
 */
public record AlignerSettings(
    Aligner aligner, List<String> arguments, double maxEvalue, int blockSize) {
  public static final int DEFAULT_BLOCK_SIZE = 50_000;
  public static final double DEFAULT_MAX_EVALUE = 1e-3;

  /** Refuses what PClust could not work with. */
  public AlignerSettings {
    require(
        maxEvalue > 0 && maxEvalue <= 10,
        "--max-evalue must be above 0 and at most 10, not " + maxEvalue);
    require(blockSize >= 1, "--block-size must be at least 1, not " + blockSize);
    for (String argument : arguments) {
      require(
          !option(argument).matches(aligner.options().reserved()),
          ("--aligner-args cannot have " + argument + ", which PClust sets itself;")
              + " see its --max-evalue, --threads and --tmp-dir");
    }
  }

  /** Throws an {@link IllegalArgumentException} or the like unless {@link #toText} gave it. */
  public static AlignerSettings fromText(String text) {
    List<String> words = Text.words(text);
    return new AlignerSettings(
        Aligner.valueOf(words.get(0)),
        words.subList(2, words.size()),
        Double.parseDouble(words.get(1)),
        DEFAULT_BLOCK_SIZE);
  }

  public String toText() {
    return (aligner.name() + " " + maxEvalue + " " + String.join(" ", arguments)).strip();
  }

  /**
   * The same with limits in percent, of which 0 is none. They become the aligner's arguments, so
   * folding heeds them, and their hits are saved apart from those of other limits.
   */
  public AlignerSettings atLeast(double identity, double coverage) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(limit("--min-identity", identity, aligner.options().identity()));
    all.addAll(limit("--min-coverage", coverage, aligner.options().coverage()));
    return new AlignerSettings(aligner, all, maxEvalue, blockSize);
  }

  /** Asks the aligner for its version, and returns all that its hits depend on but the e-value. */
  public String describe() {
    String version = aligner.version();
    return (version.startsWith(aligner.program()) ? version : aligner.program() + " " + version)
        + (" with " + String.join(" ", with(aligner.defaults())));
  }

  /** Adds a limit on the e-value to what {@link #describe} gave. */
  public static String describe(String setting, double maxEvalue) {
    return setting + ", e-values up to " + maxEvalue;
  }

  /** What may be folded without joining a pair whose hit these settings could drop. */
  public Nearness nearness() {
    Aligner.Options known = aligner.options();
    double identity = 0;
    double coverage = 0;
    List<String> words = words();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      double value = i + 1 < words.size() ? number(words.get(i + 1)) : Double.NaN;
      if (word.matches(known.identity().pattern()) && value >= 0) {
        identity = Math.max(identity, value / known.identity().whole());
      } else if (word.matches(known.coverage().pattern()) && value >= 0) {
        coverage = Math.max(coverage, value / known.coverage().whole());
      } else if (word.matches("--?[a-z].*") && !word.matches(known.harmless())) {
        return Nearness.NONE;
      }
    }
    double bits = StrictMath.log(Aligner.DATABASE_RESIDUES) - StrictMath.log(maxEvalue);
    // At the default limit, peptides that are too short for any hit are joined too.
    return new Nearness(
        identity, coverage, maxEvalue < DEFAULT_MAX_EVALUE ? bits / StrictMath.log(2) : 0);
  }

  /** The aligner runs in another folder, so the files that the user names get whole paths. */
  List<String> command(Aligner.Search search, long memory) {
    List<String> command = new ArrayList<>(aligner.fixed(search));
    boolean isFile = false;
    for (String word :
        with(
            Stream.concat(aligner.defaults().stream(), aligner.limits(memory).stream()).toList())) {
      command.add(isFile && new File(word).isFile() ? new File(word).getAbsolutePath() : word);
      isFile = word.matches("--(custom-matrix|(seed-)?sub-mat)");
    }
    return command;
  }

  private List<String> limit(String name, double percent, Aligner.Limit limit) {
    GraphInput.Filters.requirePercentage(name, percent);
    BigDecimal share =
        BigDecimal.valueOf(percent).multiply(BigDecimal.valueOf(limit.whole() / 100));
    List<String> added =
        Text.words(
            percent == 0
                ? ""
                : limit.arguments().formatted(share.stripTrailingZeros().toPlainString()));
    for (String word : words()) {
      require(
          !word.startsWith("-") || !added.contains(word),
          "--aligner-args cannot have " + word + ", which " + name + " sets");
    }
    return added;
  }

  private List<String> with(List<Aligner.Default> defaults) {
    List<String> all = new ArrayList<>();
    for (Aligner.Default usual : defaults) {
      if (arguments.stream().noneMatch(given -> option(given).matches(usual.replacedBy()))) {
        Collections.addAll(all, usual.arguments().split(" ", -1));
      }
    }
    all.addAll(arguments);
    return all;
  }

  /** The user's options and their values, apart. */
  private List<String> words() {
    return arguments.stream().flatMap(argument -> Stream.of(argument.split("=", 2))).toList();
  }

  private static double number(String word) {
    return word.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(word) : Double.NaN;
  }

  private static String option(String argument) {
    return argument.split("=", 2)[0];
  }
}
