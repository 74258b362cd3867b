package pclust.method.shingle;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernel on the Vector API, with a trial in each lane. */
final class VectorKernel implements MinHashKernel {
  private static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() > LANES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;

  @Override
  public String name() {
    return "vector (" + SPECIES.vectorBitSize() + "-bit)";
  }

  @Override
  public int lanes() {
    return SPECIES.length();
  }

  @Override
  public void select(KeyLists lists, int[] salts, int s, int[] out) {
    int[] hashes = new int[s * SPECIES.length()];
    for (int list = 0; list < lists.lists(); list++) {
      int from = lists.start(list);
      int to = lists.start(list + 1);
      for (int trial = 0; trial < salts.length; trial += SPECIES.length()) {
        int at = list * s * salts.length + trial;
        if (s == 2) {
          smallestTwo(lists.keys(), from, to, salts, trial, out, at);
        } else {
          smallest(lists.keys(), from, to, salts, trial, hashes, out, at);
        }
      }
    }
  }

  /** The usual case, all in registers. */
  private static void smallestTwo(
      int[] keys, int from, int to, int[] salts, int trial, int[] out, int at) {
    IntVector salt = IntVector.fromArray(SPECIES, salts, trial);
    IntVector first = IntVector.broadcast(SPECIES, UNSET);
    IntVector second = first;
    IntVector firstAt = IntVector.broadcast(SPECIES, -1);
    IntVector secondAt = firstAt;
    for (int i = from; i < to; i++) {
      IntVector hash = hash(keys[i], salt);
      IntVector here = IntVector.broadcast(SPECIES, i);
      VectorMask<Integer> beatsFirst = hash.lt(first);
      secondAt = secondAt.blend(here, hash.lt(second)).blend(firstAt, beatsFirst);
      firstAt = firstAt.blend(here, beatsFirst);
      second = second.min(first.max(hash));
      first = first.min(hash);
    }
    firstAt.intoArray(out, at);
    secondAt.intoArray(out, at + salts.length);
  }

  /** Any s: each lane's minima are kept sorted in {@code hashes}, and their positions in place. */
  private static void smallest(
      int[] keys, int from, int to, int[] salts, int trial, int[] hashes, int[] out, int at) {
    int s = hashes.length / SPECIES.length();
    Arrays.fill(hashes, UNSET);
    for (int k = 0; k < s; k++) {
      Arrays.fill(out, at + k * salts.length, at + k * salts.length + SPECIES.length(), -1);
    }
    for (int i = from; i < to; i++) {
      // From the last place up, until the key beats that place in no lane.
      int k = s - 1;
      while (k >= 0
          && insert(keys[i], i, salts, trial, hashes, k, k < s - 1, out, at + k * salts.length)) {
        k--;
      }
    }
  }

  /** In the lanes where a key beats place k, moves that place down and puts the key there. */
  private static boolean insert(
      int key,
      int position,
      int[] salts,
      int trial,
      int[] hashes,
      int k,
      boolean hasNext,
      int[] out,
      int at) {
    int lanes = SPECIES.length();
    IntVector hash = hash(key, IntVector.fromArray(SPECIES, salts, trial));
    IntVector held = IntVector.fromArray(SPECIES, hashes, k * lanes);
    IntVector heldAt = IntVector.fromArray(SPECIES, out, at);
    VectorMask<Integer> beats = hash.lt(held);
    if (hasNext) {
      IntVector.fromArray(SPECIES, hashes, (k + 1) * lanes)
          .blend(held, beats)
          .intoArray(hashes, (k + 1) * lanes);
      IntVector.fromArray(SPECIES, out, at + salts.length)
          .blend(heldAt, beats)
          .intoArray(out, at + salts.length);
    }
    held.min(hash).intoArray(hashes, k * lanes);
    heldAt.blend(IntVector.broadcast(SPECIES, position), beats).intoArray(out, at);
    return beats.anyTrue();
  }

  private static IntVector hash(int key, IntVector salt) {
    IntVector x =
        salt.lanewise(VectorOperators.XOR, IntVector.broadcast(SPECIES, key)).mul(MULTIPLIER_1);
    return x.lanewise(VectorOperators.XOR, x.lanewise(VectorOperators.LSHR, 15))
        .mul(MULTIPLIER_2)
        .lanewise(VectorOperators.LSHR, 2);
  }
}
