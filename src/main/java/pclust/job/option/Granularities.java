package pclust.job.option;

import static pclust.core.util.InputException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.file.Compression;
import pclust.method.cluster.Level;

/** The values of {@code --granularity}, as typed, and the file that each result goes to. */
public record Granularities(List<String> typed) {

  /** Reads names of levels and numbers, with commas between them. */
  public static Granularities parse(String list) {
    Granularities parsed =
        new Granularities(Arrays.stream(list.split(",", -1)).map(String::strip).toList());
    for (String value : parsed.typed) {
      if (Level.named(value).isEmpty() && !value.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?")) {
        throw new InputException(
            "--granularity takes broad, medium, fine or a number from 0 up, or a list such as"
                + " broad,0.5, not '"
                + list
                + "'");
      }
    }
    List<Double> values = parsed.values();
    for (int i = 0; i < values.size(); i++) {
      int first = values.indexOf(values.get(i));
      if (first < i) {
        throw new InputException(
            "--granularity repeats a value: "
                + parsed.typed.get(i)
                + " is the same as "
                + parsed.typed.get(first));
      }
    }
    return parsed;
  }

  public List<Double> values() {
    return typed.stream()
        .map(
            value ->
                Level.named(value).map(Level::granularity).orElseGet(() -> Double.valueOf(value)))
        .toList();
  }

  /** The first one's level, if it was given by name. */
  public Optional<Level> level() {
    return Level.named(typed.get(0));
  }

  public int count() {
    return typed.size();
  }

  /** What tells a result from the others, as in "broad" or "g0.5", or nothing if it is alone. */
  public String variant(int result) {
    String value = typed.get(result);
    return count() == 1 ? "" : Level.named(value).map(Text::name).orElse("g" + value);
  }

  /** A result's file: {@code out.tsv.gz} becomes {@code out.g0.5.tsv.gz} if there are several. */
  public String file(String name, int result) {
    if (count() == 1) {
      return name;
    }
    require(!name.equals("-"), "several granularities need a file name, not standard output");
    int end = Compression.stem(name).length();
    int dot = name.lastIndexOf('.', end - 1);
    int at = dot > name.lastIndexOf('/') + 1 ? dot : end;
    return name.substring(0, at) + "." + variant(result) + name.substring(at);
  }
}
