package pclust.result.evaluate;

import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.io.file.Cells;

/** The measures of a clustering as text. Scores have six decimals. */
public final class Measures {
  private Measures() {}

  /** {@code name<TAB>value} lines. */
  public static String lines(Evaluation evaluation) {
    StringBuilder text = new StringBuilder();
    all(evaluation).forEach((name, value) -> text.append(name + "\t" + text(value) + "\n"));
    return text.toString();
  }

  /** One JSON object with the same names. */
  public static String json(Evaluation evaluation) {
    return pretty(rounded(all(evaluation)));
  }

  /** A table with a line for each measure and a column for each file. */
  public static String lines(List<String> files, Comparison comparison) {
    List<Map<String, Number>> columns =
        IntStream.range(0, files.size())
            .mapToObj(i -> all(comparison.measures(i), comparison.sizes(i)))
            .toList();
    StringBuilder text = new StringBuilder("measure");
    files.forEach(file -> text.append('\t').append(Cells.tsv(file)));
    for (String name :
        columns.stream().flatMap(column -> column.keySet().stream()).distinct().toList()) {
      text.append('\n').append(name);
      columns.forEach(
          column -> text.append('\t').append(text(column.getOrDefault(name, Double.NaN))));
    }
    return text + "\n";
  }

  /** A JSON array with an object for each file. */
  public static String json(List<String> files, Comparison comparison) {
    List<Map<String, @Nullable Object>> objects = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>(Map.of("file", files.get(i)));
      object.putAll(rounded(all(comparison.measures(i), comparison.sizes(i))));
      objects.add(object);
    }
    return pretty(objects);
  }

  /** The values as JSON can hold them. */
  public static Map<String, @Nullable Number> rounded(Map<String, Number> measures) {
    Map<String, @Nullable Number> rounded = new LinkedHashMap<>();
    measures.forEach((name, value) -> rounded.put(name, rounded(value)));
    return rounded;
  }

  /** A count as it is, a score with six decimals, or null for NaN. */
  public static @Nullable Number rounded(Number value) {
    if (value instanceof Double score) {
      return score.isNaN() ? null : BigDecimal.valueOf(score).setScale(6, RoundingMode.HALF_EVEN);
    }
    return value;
  }

  static String text(Number value) {
    return Objects.toString(rounded(value), "NaN");
  }

  private static Map<String, Number> all(Evaluation evaluation) {
    return all(evaluation.measures(), evaluation.sizes());
  }

  private static Map<String, Number> all(Map<String, Number> measures, SizeHistogram sizes) {
    Map<String, Number> all = new LinkedHashMap<>(measures);
    List<SizeHistogram.Bin> bins = sizes.bins();
    bins.forEach(bin -> all.put("clusters_of_" + suffix(bin), bin.clusters()));
    bins.forEach(bin -> all.put("members_of_" + suffix(bin), bin.members()));
    return all;
  }

  private static String pretty(Object value) {
    return new GsonBuilder().setPrettyPrinting().serializeNulls().create().toJson(value) + "\n";
  }

  private static String suffix(SizeHistogram.Bin bin) {
    return "size_" + bin.sizes().replace('-', '_').replace("+", "_up");
  }
}
