package pclust.answer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pclust.core.comm.Progress;
import pclust.core.store.TempFolder;
import pclust.core.util.Text;
import pclust.genome.align.Program;
import pclust.io.file.Scratch;

/** Has FastTree infer a tree. It sees numbers for names, as it would cut a name at : or (. */
final class FastTree {
  private static final Pattern LEAF = Pattern.compile("(?<=[(,])\\d+(?=:)");

  private static final Pattern LENGTH = Pattern.compile("(?<=:)-?\\d+\\.\\d+");

  /** The lines with which it ends a stage. */
  private static final Pattern STAGE =
      Pattern.compile("Initial topology|ML-NNI round \\d+|Optimize all lengths");

  private FastTree() {}

  static String findVersion() {
    return Program.version(List.of("FastTree", "-help"), "fasttree", "fasttree")
        .replaceFirst(":$", "");
  }

  static String options(boolean isDna) {
    return isDna ? "-nt -gtr" : "-lg";
  }

  /**
   * The tree of an alignment's rows, in Newick's format. Not collective. FastTree spends as much
   * time and memory on a constant column as on any other, so it gets only a sample of those.
   */
  static String infer(
      Progress progress, List<String> names, IntFunction<String> rows, boolean isDna) {
    Variation variation = new Variation(names.size(), rows, isDna);
    int[] kept = variation.sample().stream().toArray();
    double scale = (double) kept.length / variation.columns();
    if (scale < 1) {
      progress.info(
          ("it gets " + Text.count(kept.length) + " of " + Text.count(variation.columns()))
              + " columns, among them all that vary; the branch lengths are scaled back");
    }
    try (Scratch scratch = new Scratch(TempFolder.path())) {
      try (Writer out = Files.newBufferedWriter(scratch.resolve("in"), US_ASCII)) {
        for (int i = 0; i < names.size(); i++) {
          int[] letters = IntStream.of(kept).map(rows.apply(i)::charAt).toArray();
          out.write(">" + i + "\n" + CoreAlignment.inLines(new String(letters, 0, kept.length)));
        }
      }
      Program.run(
          Text.words("FastTree " + options(isDna) + " -nopr -out out in"),
          scratch.resolve("").toFile(),
          line -> {
            Matcher stage = STAGE.matcher(line);
            if (stage.lookingAt()) {
              progress.info("FastTree has finished: " + stage.group());
            }
          });
      String tree =
          LENGTH
              .matcher(Files.readString(scratch.resolve("out")))
              .replaceAll(
                  length ->
                      String.format(
                          Locale.ROOT, "%.9f", scale * Double.parseDouble(length.group())));
      if (LEAF.matcher(tree).results().count() != names.size()) {
        throw new IOException("what it wrote is no tree of the genomes");
      }
      return LEAF.matcher(tree)
          .replaceAll(
              leaf -> Matcher.quoteReplacement(label(names.get(Integer.parseInt(leaf.group())))));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "FastTree failed, but --tree none writes the alignments alone: " + e.getMessage(), e);
    }
  }

  /** An underscore stays bare, as tree builders leave it: some readers keep quotes in a name. */
  private static String label(String name) {
    return name.matches("[^()\\[\\]':;,]+") ? name : "'" + name.replace("'", "''") + "'";
  }
}
