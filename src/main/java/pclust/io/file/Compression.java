package pclust.io.file;

import java.util.Locale;

/** How a file is compressed. An input is told by its first bytes, and an output by its name. */
public enum Compression {
  NONE("", ""),
  GZIP(".gz", "1f8b"),
  /** pzstd starts with a skippable frame. */
  ZSTD(".zst", "28b52ffd|502a4d18"),
  /** After the block size comes the mark of a block or, in an empty file, of the end. */
  BZIP2(".bz2", "425a68..(31415926|1772)"),
  XZ(".xz", "fd377a585a00");

  private final String extension;
  private final String magic;

  Compression(String extension, String magic) {
    this.extension = extension;
    this.magic = magic;
  }

  public String extension() {
    return extension;
  }

  public static Compression ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (Compression compression : values()) {
      if (compression != NONE && lower.endsWith(compression.extension)) {
        return compression;
      }
    }
    return NONE;
  }

  /** The name without the extension that says how it is compressed. */
  public static String stem(String name) {
    return name.substring(0, name.length() - ofName(name).extension.length());
  }

  /** Takes what {@link Binary#start} gave. */
  static Compression of(String start) {
    for (Compression compression : values()) {
      if (compression != NONE && Binary.has(start, compression.magic)) {
        return compression;
      }
    }
    return NONE;
  }
}
