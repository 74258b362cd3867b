package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import pclust.io.file.Outputs;
import pclust.io.text.SavedTable;

/**
 * The saved hits of one block. Its name and its first lines show the {@link Roster} that numbers
 * its sequences. Each further line has a query, a target, a bit score and an e-value.
 *
 * @param stamp that of the roster; empty in format 1, which had none
 */
record HitFile(String stamp, Block block) {
  private static final SavedTable TABLE = new SavedTable("hits", 2);
  private static final Pattern NAME =
      Pattern.compile(
          "hits\\.(?:([0-9a-f]{16})\\.)?(\\d{1,9})-(\\d{1,9})\\.(\\d{1,9})-(\\d{1,9})\\.tsv\\.gz");

  /** As DIAMOND prints e-values. */
  private static final MathContext DIGITS = new MathContext(3);

  /** The file of this name, or null. */
  static @Nullable HitFile named(String name) {
    Matcher matcher = NAME.matcher(name);
    if (!matcher.matches()) {
      return null;
    }
    int[] ends = IntStream.rangeClosed(2, 5).map(i -> Integer.parseInt(matcher.group(i))).toArray();
    return new HitFile(
        matcher.group(1) == null ? "" : matcher.group(1),
        new Block(ends[0], ends[1], ends[2], ends[3]));
  }

  String name() {
    return ("hits." + (stamp.isEmpty() ? "" : stamp + "."))
        + (block.from() + "-" + block.to() + "." + block.targetsFrom() + "-" + block.targetsTo())
        + ".tsv.gz";
  }

  /** Whether it starts as its name says. One that was emptied or came from elsewhere does not. */
  boolean isIn(Path folder) {
    byte[] header = header().getBytes(UTF_8);
    try (InputStream raw = Files.newInputStream(folder.resolve(name()));
        InputStream in = new GZIPInputStream(raw)) {
      return stamp.isEmpty() || Arrays.equals(header, in.readNBytes(header.length));
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes the hits below an e-value that a source gives, whole or not at all. Not collective. */
  void write(Path folder, double maxEvalue, Consumer<HitParser.Sink> source) {
    Outputs.writeAlone(
        folder.resolve(name()).toString(),
        out -> {
          out.add(header());
          source.accept(
              (query, target, bits, evalue) -> {
                BigDecimal rounded = BigDecimal.valueOf(evalue).round(DIGITS);
                if (rounded.doubleValue() < maxEvalue) {
                  long tenths = Math.round(10 * bits);
                  out.addNumber(query).add('\t').addNumber(target).add('\t');
                  out.addNumber(tenths / 10).add('.').addNumber(tenths % 10).add('\t');
                  out.add(rounded.toString()).add('\n');
                }
              });
        });
  }

  private String header() {
    return TABLE.header() + "# " + name() + "\n";
  }
}
