package pclust.testing;

import java.util.Random;
import pclust.method.shingle.KeyLists;

/** Input for the min-hash kernels. */
public final class RandomLists {
  private RandomLists() {}

  public static KeyLists of(long seed, int lists, int longest) {
    Random random = new Random(seed);
    KeyLists keys = new KeyLists();
    for (int list = 0; list < lists; list++) {
      for (int i = random.nextInt(longest + 1); i > 0; i--) {
        // Few distinct hashes, so that keys repeat and hashes tie.
        keys.add(i, random.nextInt(4 * longest), 1);
      }
      keys.endList();
    }
    return keys;
  }
}
