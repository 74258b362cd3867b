package pclust.core.util;

/** Numbers distinct byte strings in order of arrival. Takes records of {@link PackedStrings}. */
public final class StringTable {
  private final PackedStrings strings = new PackedStrings();

  /** Open addressing. An entry is 32 bits of hash and the record's start plus one; 0 is free. */
  private long[] entries = new long[16];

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

  /**
   * Finds the numbers of a batch of strings. A table must get all its hashes from one function.
   *
   * @param records has two words to spare after each header
   */
  public void intern(long[] records, int[] starts, long[] hashes, int count, int[] numbers) {
    // Each step is a loop of its own without branches, so that the cache misses overlap.
    probe(hashes, count, numbers);
    compare(records, starts, count, numbers);
    for (int i = 0; i < count; i++) {
      if (numbers[i] < 0) {
        numbers[i] = intern(records, starts[i], (int) hashes[i]);
      }
    }
  }

  /**
   * Finds where the likelier string of each hash's first two entries starts; 0 for a free entry.
   */
  private void probe(long[] hashes, int count, int[] found) {
    long[] table = entries;
    int mask = table.length - 1;
    for (int i = 0; i < count; i++) {
      int hash = (int) hashes[i];
      int other = (int) (table[hash & mask] >>> 32) ^ hash;
      found[i] = Math.max(0, (int) table[(hash + ((other | -other) >>> 31)) & mask] - 1);
    }
  }

  /** Replaces each start by its string's number if that is the same and short, or else by -1. */
  private void compare(long[] records, int[] starts, int count, int[] found) {
    long[] words = strings.words();
    int last = words.length - 1;
    for (int i = 0; i < count; i++) {
      int at = starts[i];
      int length = (int) records[at];
      long header = words[found[i]];
      long first = words[Math.min(found[i] + 1, last)] ^ records[at + 1];
      long second = words[Math.min(found[i] + 2, last)] ^ records[at + 2];
      long differs =
          first
              | (second & (Long.BYTES - length) >> 31)
              | ((int) header ^ length)
              | ((2 * Long.BYTES - length) | (length - 1)) >> 31;
      found[i] = (int) (header >>> 32) | (int) ((differs | -differs) >> 63);
    }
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
