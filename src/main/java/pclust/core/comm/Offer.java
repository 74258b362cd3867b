package pclust.core.comm;

/** What a sender tells a receiver before a round of an {@link Exchange}, in one word. */
final class Offer {
  /** The sender has more to come after this round. */
  static final int MORE = 1;

  /** The sender has a block so large that some receiver may have to turn blocks down. */
  static final int LARGE = 2;

  private static final int FLAG_BITS = 2;

  private Offer() {}

  /** Offers a block of this many words, to be sent in a layout of {@link Packing}. */
  static long of(int count, int layout, int flags) {
    return (long) count << 32 | (long) layout << FLAG_BITS | flags;
  }

  static int count(long offer) {
    return (int) (offer >>> 32);
  }

  static int layout(long offer) {
    return (int) (offer >>> FLAG_BITS) & ((1 << Packing.LAYOUT_BITS) - 1);
  }

  /** The length of the offered block after packing. */
  static int packedWords(long offer) {
    return Packing.words(count(offer), layout(offer));
  }

  static boolean anyHas(long[] offers, int flag) {
    long all = 0;
    for (long offer : offers) {
      all |= offer;
    }
    return (all & flag) != 0;
  }
}
