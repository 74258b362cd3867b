package pclust.method.shingle;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import pclust.core.util.Hashing;

/**
 * A batch of lists of 32-bit keys, laid end to end for a kernel. Each key has an <i>owner</i>, a
 * number by which the caller knows the item that the key stands for.
 */
public final class KeyLists {
  /**
   * On the CPU, a batch is worth running from this many keys or lists, and then still fits in
   * cache.
   */
  private static final int FULL_KEYS = 1 << 14;

  static final int FULL_LISTS = 1 << 9;

  /** Most items have a few copies. Writing this many each time beats a mispredicted branch. */
  private static final int ALWAYS_WRITTEN = 4;

  private int[] keys = new int[256];
  private int[] owners = new int[256];
  private final IntArrayList starts = IntArrayList.of(0);
  private int size;

  /** Adds a key for each of an item's copies to the open list. Each copy is hashed on its own. */
  public void add(int owner, long hash, int copies) {
    if (size + copies + ALWAYS_WRITTEN > keys.length) {
      keys = IntArrays.grow(keys, Math.addExact(size, copies + ALWAYS_WRITTEN));
      owners = IntArrays.grow(owners, keys.length);
    }
    for (int copy = 0; copy < ALWAYS_WRITTEN; copy++) {
      write(owner, hash, copy);
    }
    for (int copy = ALWAYS_WRITTEN; copy < copies; copy++) {
      write(owner, hash, copy);
    }
    size += copies;
  }

  /** Ends the open list, which may be empty. */
  public void endList() {
    starts.add(size);
  }

  public int lists() {
    return starts.size() - 1;
  }

  /** The position of a list's first key. A list ends where the next starts. */
  public int start(int list) {
    return starts.getInt(list);
  }

  public int[] keys() {
    return keys;
  }

  public int owner(int position) {
    return owners[position];
  }

  private void write(int owner, long hash, int copy) {
    keys[size + copy] = (int) Hashing.draw(hash, copy);
    owners[size + copy] = owner;
  }

  boolean isFull() {
    return size >= FULL_KEYS || lists() >= FULL_LISTS;
  }

  void clear() {
    starts.size(1);
    size = 0;
  }
}
