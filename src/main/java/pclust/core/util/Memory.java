package pclust.core.util;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How much memory this process may use. */
public final class Memory {
  private static final long MIB = 1 << 20;

  // What the JVM and MPI take beside the heap: so many bytes, and one part in so many.
  private static final long OVERHEAD = Long.parseLong(LaunchTable.get("overhead_mib")) * MIB;
  private static final int PART = Integer.parseInt(LaunchTable.get("overhead_part"));

  private static final long SMALLEST = 256 * MIB;

  private static volatile long heapLimit = Long.MAX_VALUE;
  private static volatile long reserved;
  private static volatile @Nullable String given;

  private Memory() {}

  /** Bounds the process by a size such as {@code 8G}, or by the JVM's heap alone if it is null. */
  public static void limit(@Nullable String size) {
    heapLimit = size == null ? Long.MAX_VALUE : heapOf(parse(size));
    given = size;
    reserved = 0;
  }

  /** The memory that the process has, for a message: as the user gave it, if that is its limit. */
  public static String size() {
    String typed = given;
    boolean binds = heapLimit < 1.1 * (double) Runtime.getRuntime().maxMemory();
    return typed != null && binds ? typed : sizeFor((double) heap());
  }

  /** Sets aside heap that the process holds beside the graph, until the next {@link #limit}. */
  public static void reserve(long bytes) {
    reserved = bytes;
  }

  /** The bytes of heap that the process may fill. */
  public static long heap() {
    return Math.min(heapLimit, Runtime.getRuntime().maxMemory()) - reserved;
  }

  /** What the process may use and has not taken, and so can leave to a child. */
  public static long unused() {
    return heap() + reserved - Runtime.getRuntime().totalMemory();
  }

  /** The {@code --memory} that gives so much heap, rounded up. */
  public static String sizeFor(double heap) {
    long mib = (long) Math.ceil((heap + (double) (reserved + OVERHEAD)) * PART / (PART - 1) / MIB);
    return mib < 10 * 1024 ? (mib + 63) / 64 * 64 + "M" : (mib + 1023) / 1024 + "G";
  }

  private static long heapOf(long bytes) {
    return bytes - bytes / PART - OVERHEAD;
  }

  /** The bytes in a size such as {@code 8G}, which was given to an option. */
  public static long bytes(String option, String size) {
    Matcher matcher =
        Pattern.compile("(\\d{1,9}(?:\\.\\d{1,3})?)([KMGT])I?B?")
            .matcher(size.toUpperCase(Locale.ROOT));
    if (!matcher.matches()) {
      throw new InputException(
          option + " takes a size with a unit, such as 500M or 8G, not '" + size + "'");
    }
    return (long)
        Math.scalb(
            Double.parseDouble(matcher.group(1)), 10 + 10 * "KMGT".indexOf(matcher.group(2)));
  }

  private static long parse(String size) {
    long bytes = bytes("--memory", size);
    if (bytes < SMALLEST) {
      throw new InputException(
          "--memory "
              + size
              + " is too little for any graph: give at least "
              + SMALLEST / MIB
              + "M");
    }
    return bytes;
  }
}
