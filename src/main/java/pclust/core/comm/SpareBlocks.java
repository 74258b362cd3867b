package pclust.core.comm;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The buffers that a rank's last {@link Exchange} left, so that the next need not grow its own. */
public final class SpareBlocks {
  private long @Nullable [][] blocks;
  private long[] scratch = LongArrays.EMPTY_ARRAY;

  /** A buffer for each rank, possibly empty. They are the caller's until it calls {@link #keep}. */
  long[][] take(int ranks) {
    long[][] taken = blocks;
    blocks = null;
    if (taken == null) {
      taken = new long[ranks][];
      Arrays.fill(taken, LongArrays.EMPTY_ARRAY);
    }
    return taken;
  }

  /** Room for this many words, until the next call. */
  long[] scratch(int words) {
    scratch = LongArrays.grow(scratch, words, 0);
    return scratch;
  }

  void keep(long[][] used) {
    blocks = used;
  }
}
