package pclust.method.opencl;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pclust.method.shingle.KeyLists;
import pclust.method.shingle.MinHashKernel;

/**
 * As much of a call to {@link MinHashKernel#select} as fits a device's buffers: a stretch of the
 * keys, and the lists that it touches. Its first and last list may go on in other batches.
 */
final class DeviceBatch {
  private final KeyLists keys;
  private final int[] salts;
  private final int s;
  private final int capacity;
  private final int firstList;
  private final int from;
  private final int endList;
  private final int to;

  /** The first batch of some lists, in buffers of this many ints each way. */
  DeviceBatch(KeyLists keys, int[] salts, int s, int capacity) {
    this(keys, salts, s, capacity, 0, 0);
  }

  private DeviceBatch(KeyLists keys, int[] salts, int s, int capacity, int firstList, int from) {
    if (capacity < Math.max(s * salts.length, salts.length + 3)) {
      throw new IllegalArgumentException("a batch of " + capacity + " ints holds no list");
    }
    this.keys = keys;
    this.salts = salts;
    this.s = s;
    this.capacity = capacity;
    this.firstList = firstList;
    this.from = from;
    int limit = Math.min(keys.lists(), firstList + capacity / (s * salts.length));
    int room = capacity - salts.length - 1;
    int list = firstList;
    int end = from;
    // A list takes one int for its start, and needs room for a key.
    for (; list < limit && room >= 2; list++) {
      int taken = Math.min(room - 1, keys.start(list + 1) - end);
      end += taken;
      room -= 1 + taken;
    }
    endList = list;
    to = end;
  }

  @Nullable DeviceBatch next() {
    int list = to < keys.start(endList) ? endList - 1 : endList;
    return list == keys.lists() ? null : new DeviceBatch(keys, salts, s, capacity, list, to);
  }

  int lists() {
    return endList - firstList;
  }

  int trials() {
    return salts.length;
  }

  int s() {
    return s;
  }

  int answers() {
    return lists() * s * salts.length;
  }

  /** Lays the batch out as {@code minhash.cl} reads it, and returns the number of ints. */
  int writeTo(IntBuffer buffer) {
    buffer.put(salts).put(0);
    for (int list = firstList + 1; list <= endList; list++) {
      buffer.put(Math.min(to, keys.start(list)) - from);
    }
    return buffer.put(keys.keys(), from, to - from).position();
  }

  /** Adds the device's answers to those of the earlier batches. */
  void readFrom(IntBuffer answers, int[] out) {
    int at = firstList * s * salts.length;
    int[] earlier =
        from > keys.start(firstList) ? Arrays.copyOfRange(out, at, at + s * salts.length) : null;
    answers.get(out, at, answers());
    for (int i = at, end = at + answers(); i < end; i++) {
      out[i] += out[i] < 0 ? 0 : from;
    }
    if (earlier != null) {
      merge(earlier, out, at);
    }
  }

  /** Keeps the s smallest of two parts of a list. Of equal hashes, the earlier part's wins. */
  private void merge(int[] earlier, int[] out, int at) {
    int[] later = Arrays.copyOfRange(out, at, at + earlier.length);
    int stride = salts.length;
    for (int trial = 0; trial < stride; trial++) {
      for (int k = 0, a = trial, b = trial; k < s; k++) {
        boolean keeps = hash(earlier[a], trial) <= hash(later[b], trial);
        out[at + k * stride + trial] = keeps ? earlier[a] : later[b];
        a += keeps ? stride : 0;
        b += keeps ? 0 : stride;
      }
    }
  }

  private int hash(int position, int trial) {
    return position < 0
        ? MinHashKernel.UNSET
        : MinHashKernel.hash(keys.keys()[position], salts[trial]);
  }
}
