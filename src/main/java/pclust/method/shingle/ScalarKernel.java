package pclust.method.shingle;

import java.util.Arrays;

/** The kernel in plain Java, one trial at a time. */
public final class ScalarKernel implements MinHashKernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void select(KeyLists lists, int[] salts, int s, int[] out) {
    int[] hashes = new int[s];
    int[] positions = new int[s];
    for (int list = 0; list < lists.lists(); list++) {
      for (int trial = 0; trial < salts.length; trial++) {
        smallest(
            lists.keys(),
            lists.start(list),
            lists.start(list + 1),
            salts[trial],
            hashes,
            positions);
        for (int k = 0; k < s; k++) {
          out[(list * s + k) * salts.length + trial] = positions[k];
        }
      }
    }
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
