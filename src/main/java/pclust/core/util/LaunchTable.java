package pclust.core.util;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The values of {@code launch.properties}, which the launcher reads too. */
public final class LaunchTable {
  private static final Properties VALUES = new Properties();

  static {
    // Through the module, which does not first search all of the JDK's modules.
    String name = "pclust/core/util/launch.properties";
    try (InputStream in = LaunchTable.class.getModule().getResourceAsStream(name)) {
      VALUES.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LaunchTable() {}

  public static String get(String key) {
    return requireNonNull(VALUES.getProperty(key), key);
  }
}
