package pclust.core.util;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The 64-bit hashes that results depend on. Changing one changes users' clusters. */
public final class Hashing {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /** The SplitMix64 finalizer, a bijection. */
  public static long mix(long x) {
    x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }

  /** The {@code index}-th random number of the stream that {@code seed} names. */
  public static long draw(long seed, long index) {
    return mix(seed + (index + 1) * GOLDEN);
  }

  /** Folds one more word into a running hash; finish with {@link #mix}. */
  public static long absorb(long hash, long word) {
    long x = (hash ^ word) * GOLDEN;
    x = (x ^ (x >>> 32)) * GOLDEN;
    return x ^ (x >>> 32);
  }

  /** Maps a hash evenly onto {@code [0, buckets)}, by its high bits. */
  public static int bucket(long hash, int buckets) {
    return (int) (((hash >>> 32) * buckets) >>> 32);
  }

  /** 128 bits of the SHA-256 of the first {@code length} bytes, in hexadecimal. */
  public static String digest(byte[] bytes, int length) {
    return HexFormat.of().formatHex(sha256(bytes, length), 0, 16);
  }

  public static byte[] sha256(byte[] bytes, int length) {
    MessageDigest digest = sha256();
    digest.update(bytes, 0, length);
    return digest.digest();
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
