package pclust.job.mcl;

import static pclust.core.util.InputException.require;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.io.table.Numbers;

/**
 * A command line of MCL: the input, and then options. An option's value is the next word, as in
 * {@code -scheme 7}, or follows an equals sign, as in {@code --scheme=7}.
 */
public final class MclArguments {
  private static final Set<String> SWITCHES =
      Set.of("--abc", "--abc-neg-log", "--abc-neg-log10", "-az");
  private static final Set<String> SETTINGS =
      Set.of("-I", "-o", "-odir", "-te", "-use-tab", "-abc-tf", "-V", "-q");

  /** These tune MCL's pruning or its messages, and there is nothing here for them to change. */
  private static final Set<String> IGNORED =
      Set.of(
          "-scheme",
          "-resource",
          "-p",
          "-P",
          "-S",
          "-R",
          "-pct",
          "-warn-factor",
          "-warn-pct",
          "-sparse",
          "-t",
          "-v",
          "-annot",
          "-show-log",
          "-digits");

  /** These are accepted with the values that ask for what PClust does anyway. */
  private static final Map<String, String> FIXED =
      Map.of(
          "-overlap",
          "cut|split",
          "-sort",
          "revsize",
          "-discard-loops",
          "[yY1].*",
          "-force-connected",
          "[nN0].*",
          "-check-connected",
          "[nN0].*",
          "-analyze",
          "[nN0].*");

  private static final Pattern CEILING =
      Pattern.compile("\\s*ceil\\(\\s*(\\d+\\.?\\d*)\\s*\\)\\s*");

  private final String input;
  private final Map<String, String> given = new HashMap<>();
  private final double inflation;
  private final double ceiling;

  /** Refuses, by name, an option that would change the result and is not supported. */
  public MclArguments(List<String> words) {
    input = words.get(0);
    require(
        !input.startsWith("-") || input.equals("-"),
        "the first argument must be the graph's file, or -, and not " + input);
    for (Iterator<String> rest = words.listIterator(1); rest.hasNext(); ) {
      take(rest.next(), rest);
    }
    inflation = Numbers.value(given.getOrDefault("-I", "2"));
    require(
        inflation >= 1 && inflation <= 1000,
        "-I takes a number from 1 to 1000, not '" + given.get("-I") + "'");
    Matcher transform = CEILING.matcher(given.getOrDefault("-abc-tf", ""));
    if (given.containsKey("-abc-tf") && !transform.matches()) {
      throw unsupported("-abc-tf with anything but one ceil(N)");
    }
    ceiling = transform.matches() ? Double.parseDouble(transform.group(1)) : Double.MAX_VALUE;
    if (isAbc() && tab() != null) {
      throw unsupported("-use-tab with --abc, whose lines have names already");
    }
    if (!isAbc()
        && given.keySet().stream()
            .anyMatch(option -> option.startsWith("--abc-") || option.equals("-abc-tf"))) {
      throw new InputException("--abc-neg-log, --abc-neg-log10 and -abc-tf need --abc");
    }
  }

  public String input() {
    return input;
  }

  public boolean isAbc() {
    return given.containsKey("--abc");
  }

  /** The file that names a matrix's indices in the output. */
  public @Nullable String tab() {
    return given.get("-use-tab");
  }

  public double inflation() {
    return inflation;
  }

  /** As for MCL, one unless more are asked for. */
  public int threads(int most) {
    long threads = Numbers.whole(given.getOrDefault("-te", "1"));
    require(threads >= 0, "-te takes a number of threads, not '" + given.get("-te") + "'");
    return (int) Math.max(1, Math.min(most, threads));
  }

  public boolean isQuiet() {
    return "all".equals(given.get("-V")) || given.getOrDefault("-q", "").startsWith("x");
  }

  /** Whether only the output's name is wanted. */
  public boolean asksName() {
    return given.containsKey("-az");
  }

  public boolean namesOutput() {
    return given.containsKey("-o");
  }

  /** The name that was given, or else MCL's, as in {@code out.hits.abc.I20}. */
  public String output() {
    // MCL rounds a float, so 1.45 gives I15, and so does 1.55.
    long tenths = (long) Math.rint(10.0 * (float) inflation);
    String name = "out." + input.substring(input.lastIndexOf('/') + 1) + ".I" + tenths;
    return given.getOrDefault(
        "-o", given.containsKey("-odir") ? given.get("-odir") + "/" + name : name);
  }

  /** The weight for a line's value, which is not negative. An e-value of 1 or more gives none. */
  public double weigh(double value) {
    double weight = value;
    if (given.containsKey("--abc-neg-log10") || given.containsKey("--abc-neg-log")) {
      double positive = Math.max(value, Double.MIN_VALUE);
      weight =
          -(given.containsKey("--abc-neg-log")
              ? StrictMath.log(positive)
              : StrictMath.log10(positive));
    }
    return Math.max(0, Math.min(ceiling, weight));
  }

  private void take(String word, Iterator<String> rest) {
    if (SWITCHES.contains(word)) {
      given.put(word, "");
      return;
    }
    int equals = word.startsWith("--") ? word.indexOf('=') : -1;
    String option = equals < 0 ? word : word.substring(1, equals);
    if (!SETTINGS.contains(option) && !IGNORED.contains(option) && !FIXED.containsKey(option)) {
      throw unsupported(word.startsWith("-") ? word : "a second input, " + word);
    }
    require(equals >= 0 || rest.hasNext(), option + " needs a value");
    String value = equals < 0 ? rest.next() : word.substring(equals + 1);
    if (FIXED.containsKey(option) && !value.matches(FIXED.get(option))) {
      throw unsupported(option + " " + value);
    }
    given.put(option, value);
  }

  private static InputException unsupported(String what) {
    return new InputException(
        "this is PClust, not MCL, and it does not support " + what + " (see 'pclust mcl -h')");
  }
}
