package pclust.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/** A map from names to texts, spread over the ranks by the hashes of the names. */
public final class NameMap {
  private final Communicator comm;
  private final StringTable keys = new StringTable();
  private final PackedStrings values = new PackedStrings();

  // For each key that lives here, the indices of its first and its last value in byte order.
  private final IntArrayList firsts = new IntArrayList();
  private final IntArrayList lasts = new IntArrayList();

  /** A key with its first and its last value. */
  public record Entry(String key, String first, String last) {}

  /** Collective. Takes this rank's pairs. A key may come with several values. */
  public NameMap(Communicator comm, PackedStrings ownKeys, PackedStrings ownValues) {
    this.comm = comm;
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (keyWords, words, from, to) ->
                put(keys.intern(words, from), values.add(words, from + keyWords)));
    LongArrayList pair = new LongArrayList();
    for (int i = 0; i < ownKeys.size(); i++) {
      pair.clear();
      ownKeys.appendRecord(pair, i);
      int keyWords = pair.size();
      ownValues.appendRecord(pair, i);
      exchange.sendList(home(ownKeys, i), keyWords, pair.elements(), 0, pair.size());
    }
    exchange.finish();
  }

  /** Collective. Tells by its index whether a wanted name is among the names of any rank. */
  public static IntPredicate among(Communicator comm, PackedStrings names, PackedStrings wanted) {
    long[] found = Dictionary.lookUp(comm, names, new long[names.size()], wanted);
    return index -> found[index] == 0;
  }

  /** Collective. The first value of each wanted name, or an empty text. */
  public PackedStrings get(PackedStrings wanted) {
    return Questions.of(comm, wanted, i -> home(wanted, i), this::firstValue).pullStrings(values);
  }

  /** Collective. The number of distinct keys. */
  public long size() {
    return comm.sum(firsts.size());
  }

  /** Collective. The entry with the first key, or null if there is none. */
  public @Nullable Entry first() {
    return first(key -> true);
  }

  private @Nullable Entry first(IntPredicate test) {
    String own =
        IntStream.range(0, firsts.size())
            .filter(test)
            .mapToObj(this::text)
            .min(String::compareTo)
            .orElse("");
    String[] parts = comm.firstText(own).split("\0", -1);
    return parts.length == 1 ? null : new Entry(parts[0], parts[1], parts[2]);
  }

  /** Collective. The first entry whose values differ, or null. */
  public @Nullable Entry firstAmbiguous() {
    return first(key -> firsts.getInt(key) != lasts.getInt(key));
  }

  private String text(int key) {
    String first = values.get(firsts.getInt(key));
    return String.join("\0", keys.strings().get(key), first, values.get(lasts.getInt(key)));
  }

  private void put(int key, int value) {
    if (key == firsts.size()) {
      firsts.add(value);
      lasts.add(value);
    } else if (values.compare(value, values, firsts.getInt(key)) < 0) {
      firsts.set(key, value);
    } else if (values.compare(value, values, lasts.getInt(key)) > 0) {
      lasts.set(key, value);
    }
  }

  private int firstValue(long[] words, int at) {
    int key = keys.intern(words, at);
    return key < firsts.size() ? firsts.getInt(key) : -1;
  }

  private int home(PackedStrings names, int index) {
    return Hashing.bucket(names.hash(index), comm.size());
  }
}
