package pclust.result.pangenome;

import it.unimi.dsi.fastutil.objects.Object2IntRBTreeMap;
import java.util.Collections;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.PackedStrings;

/** A part of each distinct description, such as its product, which is found once. */
final class Memo {
  private final PackedStrings descriptions;
  private final UnaryOperator<String> part;
  private final @Nullable String[] found;

  Memo(PackedStrings descriptions, UnaryOperator<String> part) {
    this.descriptions = descriptions;
    this.part = part;
    found = new String[descriptions.size()];
  }

  String of(int description) {
    String text = found[description];
    if (text == null) {
      text = part.apply(descriptions.get(description));
      found[description] = text;
    }
    return text;
  }

  /**
   * The commonest that is not empty among some descriptions; of equals, the first in the alphabet.
   */
  String commonest(IntStream some) {
    int[] sorted = some.sorted().toArray();
    Object2IntRBTreeMap<String> counts = new Object2IntRBTreeMap<>();
    for (int first = 0, next = 1; first < sorted.length; next++) {
      if (next == sorted.length || sorted[next] != sorted[first]) {
        counts.addTo(of(sorted[first]), next - first);
        first = next;
      }
    }
    counts.removeInt("");
    return counts.isEmpty()
        ? ""
        : Collections.max(counts.object2IntEntrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
