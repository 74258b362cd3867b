package pclust.result.evaluate;

import static java.util.stream.Collectors.joining;

import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pclust.io.file.Cells;

/** The measures of a clustering as text. Scores have six decimals. */
public final class Measures {
  private Measures() {}

  /** For one file, {@code name<TAB>value} lines or a JSON object. */
  public static String of(Evaluation evaluation, boolean json) {
    Map<String, Number> all = all(evaluation.measures(), evaluation.sizes());
    return json ? pretty(rounded(all)) : lines(List.of(all));
  }

  /** For several, a table with a column for each file, or a JSON array with an object for each. */
  public static String of(List<String> files, Comparison comparison, boolean json) {
    List<Map<String, Number>> columns = new ArrayList<>();
    List<Map<String, @Nullable Object>> objects = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      columns.add(all(comparison.measures(i), comparison.sizes(i)));
      objects.add(new LinkedHashMap<>(Map.of("file", files.get(i))));
      objects.get(i).putAll(rounded(columns.get(i)));
    }
    String header = files.stream().map(Cells::tsv).collect(joining("\t", "measure\t", "\n"));
    return json ? pretty(objects) : header + lines(columns);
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

  private static String lines(List<Map<String, Number>> columns) {
    StringBuilder text = new StringBuilder();
    for (String name : columns.stream().flatMap(all -> all.keySet().stream()).distinct().toList()) {
      text.append(name);
      columns.forEach(all -> text.append('\t').append(text(all.getOrDefault(name, Double.NaN))));
      text.append('\n');
    }
    return text.toString();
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
