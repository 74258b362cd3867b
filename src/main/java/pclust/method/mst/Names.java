package pclust.method.mst;

import it.unimi.dsi.fastutil.longs.LongArrays;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/** Numbers the distinct names that a reader meets, in order of arrival. */
final class Names {
  private final StringTable table = new StringTable();
  private long[] record = new long[8];

  int number(byte[] text, int from, int to) {
    record = LongArrays.grow(record, PackedStrings.recordWords(to - from), 0);
    PackedStrings.encode(text, from, to, record, 0);
    return table.intern(record, 0);
  }

  int number(String name) {
    return table.intern(PackedStrings.record(name), 0);
  }

  PackedStrings strings() {
    return table.strings();
  }

  /** For each of some names, its position in their byte order. */
  static int[] ranks(PackedStrings names) {
    int[] order = names.sortedOrder();
    int[] ranks = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      ranks[order[i]] = i;
    }
    return ranks;
  }
}
