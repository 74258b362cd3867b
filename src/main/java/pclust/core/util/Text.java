package pclust.core.util;

import java.util.List;
import java.util.Locale;

/** Numbers for people, alike in every locale, and without the start-up time of a formatter. */
public final class Text {
  private static final int MOST_FAULTS = 30;

  private Text() {}

  /** As in "a, b and 7 more". */
  public static String list(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + count((long) names.size() - most) + " more" : "");
  }

  /** One message for the first of so many faults, each on a line of its own. */
  public static String faults(List<String> first, long all) {
    int shown = Math.min(MOST_FAULTS, first.size());
    return all == 1
        ? first.get(0)
        : (count(all)
                + " faults must be mended:\n  "
                + String.join("\n  ", first.subList(0, shown)))
            + (all > shown ? "\n  and " + count(all - shown) + " more" : "");
  }

  /** As in "4,761,908". */
  public static String count(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** As in "1 edge" or "1,024 edges". */
  public static String count(long value, String one, String many) {
    return count(value) + " " + (value == 1 ? one : many);
  }

  /** As in "12.3 s". */
  public static String seconds(double seconds) {
    long tenths = Math.round(10 * seconds);
    return tenths / 10 + "." + tenths % 10 + " s";
  }

  /** As in "512 MB" or "1.5 GB", where a kilobyte has 1,024 bytes as in options. */
  public static String bytes(long bytes) {
    int unit = Math.min(4, Math.max(0, 63 - Long.numberOfLeadingZeros(bytes)) / 10);
    long tenths = Math.round(10.0 * (double) bytes / (double) (1L << (10 * unit)));
    return tenths / 10
        + (tenths % 10 == 0 ? "" : "." + tenths % 10)
        + " "
        + List.of("bytes", "KB", "MB", "GB", "TB").get(unit);
  }

  /** The words between blanks. */
  public static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  /** A choice as it is typed in an option. */
  public static String name(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
