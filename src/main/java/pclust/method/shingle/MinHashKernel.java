package pclust.method.shingle;

import java.util.Arrays;
import java.util.function.Consumer;
import pclust.core.util.Hashing;
import pclust.core.util.KernelChoice;

/**
 * Finds, for each list and trial, the s keys whose hashes are smallest. All kernels give the same
 * answer, bit for bit.
 */
public interface MinHashKernel {
  /** The widest vector's count of ints. */
  int LANES = 16;

  int MULTIPLIER_1 = 0x7FEB352D;
  int MULTIPLIER_2 = 0x846CA68B;

  /** Stands for "none yet". No hash reaches it. */
  int UNSET = Integer.MAX_VALUE;

  /** Below this many edges the scalar kernel is done before the Vector API has been compiled. */
  long VECTOR_EDGES = 2000;

  /** The CPU's kernel for a graph of this many edges. */
  static MinHashKernel onCpu(KernelChoice choice, long edges, Consumer<String> notices) {
    return choice.usesVectors(edges >= VECTOR_EDGES, notices)
        ? new VectorKernel()
        : new ScalarKernel();
  }

  /**
   * The hash of a key in the trial with this salt. It has 30 bits, so it is below {@link #UNSET}.
   */
  static int hash(int key, int salt) {
    int x = (key ^ salt) * MULTIPLIER_1;
    return ((x ^ (x >>> 15)) * MULTIPLIER_2) >>> 2;
  }

  /** The salts of trials {@code [first, first + count)}, padded to a multiple of {@link #lanes}. */
  default int[] salts(long seed, int first, int count) {
    int[] salts = new int[count + Math.floorMod(-count, lanes())];
    Arrays.setAll(salts, i -> (int) Hashing.draw(Hashing.mix(seed), first + i));
    return salts;
  }

  /** The number of salts must be a multiple of this, which divides {@link #LANES}. */
  default int lanes() {
    return LANES;
  }

  /** The kernel's name in messages and summaries. */
  String name();

  /**
   * Whether to stop adding lists and call {@link #select}, given the ints that it returns for each
   * list.
   */
  default boolean isFull(KeyLists lists, int answersPerList) {
    return lists.isFull();
  }

  /**
   * Sets {@code out[(list * s + k) * salts.length + trial]} to the position in {@code lists} of the
   * key with the k-th smallest hash, or to -1 if the list has no more keys. Of equal hashes the
   * earlier comes first.
   */
  void select(KeyLists lists, int[] salts, int s, int[] out);
}
