package pclust.method.shingle;

import java.util.Arrays;

/** The kernel in plain Java, one trial at a time. */
public final class ScalarKernel implements MinHashKernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void select(KeyLists lists, int[] salts, int s, int[] out) {
    int[] hashes = new int[s];
    int[] positions = new int[s];
    for (int list = 0; list < lists.lists(); list++) {
      int from = lists.start(list);
      int to = lists.start(list + 1);
      for (int trial = 0; trial < salts.length; trial++) {
        if (s == 2) {
          smallestTwo(lists.keys(), from, to, salts[trial], positions);
        } else {
          smallest(lists.keys(), from, to, salts[trial], hashes, positions);
        }
        for (int k = 0; k < s; k++) {
          out[(list * s + k) * salts.length + trial] = positions[k];
        }
      }
    }
  }

  /** The usual case. In a short list, a branch on each key would often be mispredicted. */
  private static void smallestTwo(int[] keys, int from, int to, int salt, int[] positions) {
    long first = Long.MAX_VALUE;
    long second = Long.MAX_VALUE;
    for (int i = from; i < to; i++) {
      long entry = (long) MinHashKernel.hash(keys[i], salt) << 32 | i;
      long gain = (entry - first) & ((entry - first) >> 63);
      first += gain;
      long excess = entry - gain - second;
      second += excess & (excess >> 63);
    }
    positions[0] = (int) first;
    positions[1] = (int) second;
  }

  private static void smallest(
      int[] keys, int from, int to, int salt, int[] hashes, int[] positions) {
    Arrays.fill(hashes, UNSET);
    Arrays.fill(positions, -1);
    int last = hashes.length - 1;
    for (int i = from; i < to; i++) {
      int hash = MinHashKernel.hash(keys[i], salt);
      if (hash < hashes[last]) {
        int k = last;
        for (; k > 0 && hash < hashes[k - 1]; k--) {
          hashes[k] = hashes[k - 1];
          positions[k] = positions[k - 1];
        }
        hashes[k] = hash;
        positions[k] = i;
      }
    }
  }
}
