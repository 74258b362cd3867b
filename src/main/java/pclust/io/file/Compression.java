package pclust.io.file;

import java.util.Locale;

/** How a file is compressed. An input is told by its first bytes, and an output by its name. */
public enum Compression {
  NONE(""),
  GZIP(".gz"),
  ZSTD(".zst"),
  BZIP2(".bz2"),
  XZ(".xz");

  private final String extension;

  Compression(String extension) {
    this.extension = extension;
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

  static Compression of(Magic start) {
    if (start.is(0x1F, 0x8B)) {
      return GZIP;
    }
    // pzstd starts with a skippable frame.
    if (start.is(0x28, 0xB5, 0x2F, 0xFD) || start.is(0x50, 0x2A, 0x4D, 0x18)) {
      return ZSTD;
    }
    // After the block size comes the mark of a block or, in an empty file, of the end.
    if (start.is('B', 'Z', 'h', Magic.ANY, '1', 'A', 'Y', '&')
        || start.is('B', 'Z', 'h', Magic.ANY, 0x17, 0x72)) {
      return BZIP2;
    }
    return start.is(0xFD, '7', 'z', 'X', 'Z', 0) ? XZ : NONE;
  }
}
