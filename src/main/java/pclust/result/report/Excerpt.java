package pclust.result.report;

/** Cuts users' text to a length that keeps a page small. */
final class Excerpt {
  /** The most characters of a name. */
  private static final int NAME_CHARS = 100;

  private Excerpt() {}

  static String of(String name) {
    return of(name, NAME_CHARS);
  }

  static String of(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
  }
}
