package pclust.core.util;

/** Numbers distinct byte strings in order of arrival. Takes records of {@link PackedStrings}. */
public final class StringTable {
  private final PackedStrings strings = new PackedStrings();

  /** Open addressing. An entry is 32 bits of hash and the record's start plus one; 0 is free. */
  private long[] entries = new long[16];

  @SuppressWarnings("UnusedVariable") // Written so that the loads in prefetch are not removed.
  private long touched;

  public PackedStrings strings() {
    return strings;
  }

  /** The number of the string at {@code record[at]}, which is added if it is new. */
  public int intern(long[] record, int at) {
    return intern(record, at, (int) PackedStrings.hash(record, at));
  }

  /** As {@link #intern(long[], int)}, given the low half of the string's hash. */
  private int intern(long[] record, int at, int hash) {
    int mask = entries.length - 1;
    int slot = hash & mask;
    for (long entry; (entry = entries[slot]) != 0; slot = (slot + 1) & mask) {
      if ((int) (entry >>> 32) == hash
          && PackedStrings.same(strings.words(), (int) entry - 1, record, at)) {
        return (int) (strings.words()[(int) entry - 1] >>> 32);
      }
    }
    return insert(slot, record, at, hash);
  }

  /** Finds the numbers of a batch of strings, given their starts and hashes. */
  public void intern(long[] records, int[] starts, int[] hashes, int count, int[] numbers) {
    prefetch(hashes, count);
    for (int i = 0; i < count; i++) {
      numbers[i] = intern(records, starts[i], hashes[i]);
    }
  }

  /** Touches what interning these hashes will read, so that their cache misses overlap. */
  private void prefetch(int[] hashes, int count) {
    int mask = entries.length - 1;
    long[] words = strings.words();
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += entries[hashes[i] & mask];
    }
    for (int i = 0; i < count; i++) {
      sum += words[Math.min((int) entries[hashes[i] & mask], words.length - 1)];
    }
    touched = sum;
  }

  private int insert(int slot, long[] record, int at, int hash) {
    int index = strings.add(record, at);
    entries[slot] = (long) hash << 32 | (strings.start(index) + 1);
    if (strings.size() > entries.length / 2) {
      entries = grown(entries);
    }
    return index;
  }

  /** Doubles a table whose entries have their hash in the high half. */
  static long[] grown(long[] entries) {
    long[] grown = new long[Math.multiplyExact(2, entries.length)];
    int mask = grown.length - 1;
    for (long entry : entries) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (grown[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        grown[slot] = entry;
      }
    }
    return grown;
  }
}
