package pclust.core.util;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.net.URI;

/** The way to C libraries through JNA, which is loaded only when this class is first used. */
public final class NativeLibraries {
  static {
    // Or each process would run ldconfig. The system's linker searches those folders anyway.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    // Or each process would unpack JNA's own library into the home folder. The build has done it.
    String jar = Platform.class.getProtectionDomain().getCodeSource().getLocation().toString();
    File unpacked = new File(URI.create(jar).resolve("com/sun/jna/" + Platform.RESOURCE_PREFIX));
    if (unpacked.isDirectory()) {
      System.getProperties().putIfAbsent("jna.boot.library.path", unpacked.getPath());
      System.getProperties().putIfAbsent("jna.nounpack", "true");
    }
  }

  private NativeLibraries() {}

  /**
   * Loads a library by its path or whole name. JNA's default is {@code RTLD_GLOBAL}, which Open
   * MPI's plugins need. It is unloaded when the result is no longer reachable.
   */
  public static NativeLibrary load(String name) {
    return NativeLibrary.getInstance(name);
  }

  public static boolean loads(String name) {
    try {
      load(name);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  /** Sets a variable of the environment that C code sees, unless it is set. */
  public static void setDefault(String name, String value) {
    NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {name, value, 0});
  }

  /** Makes an open file descriptor the standard error of the whole process. */
  public static void sendErrorsTo(int descriptor) {
    NativeLibrary.getProcess().getFunction("dup2").invokeInt(new Object[] {descriptor, 2});
  }

  /** The file that a function was loaded from. */
  public static String fileOf(Pointer function) {
    // A Dl_info, which starts with that name.
    Pointer[] info = new Pointer[4];
    NativeLibrary.getProcess().getFunction("dladdr").invokeInt(new Object[] {function, info});
    return info[0].getString(0);
  }
}
