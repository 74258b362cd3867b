package pclust.core.util;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;

/**
 * The standard error of whoever started PClust. The launcher puts a filter on the JVM's own, and a
 * message could still be in that filter when the process ends. So it passes the original on too.
 */
public final class StandardError {
  private static final int USUAL = 2;

  private StandardError() {}

  public static int descriptor() {
    return Integer.getInteger("pclust.stderr", USUAL);
  }

  public static OutputStream open() {
    if (descriptor() != USUAL) {
      try {
        // Opening /dev/fd/N would fail for a socket, and lose the position shared with "2>&1".
        FileDescriptor original = new FileDescriptor();
        Field number = FileDescriptor.class.getDeclaredField("fd");
        number.setAccessible(true);
        number.setInt(original, descriptor());
        return new FileOutputStream(original);
      } catch (ReflectiveOperationException otherJdk) {
        // The filter passes the messages on.
      }
    }
    return new FileOutputStream(FileDescriptor.err);
  }
}
