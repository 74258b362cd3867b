package pclust.method.opencl;

import java.util.List;
import java.util.function.Supplier;
import org.jocl.CLException;
import pclust.core.util.InputException;
import pclust.core.util.NativeLibraries;

/** The OpenCL devices of this host. Safe to use where there is no OpenCL. */
public final class OpenClDevices {
  private OpenClDevices() {}

  /** A line for each device that a run would use, or one that says why there is none. */
  public static List<String> describe() {
    try {
      return alone(() -> find().stream().map(OpenClDevice::describe).toList());
    } catch (InputException | CLException e) {
      return List.of("none, which only --device opencl needs: " + e.getMessage());
    }
  }

  /** Runs a step that starts a driver or compiles, one thread at a time; see {@link JvmSignals}. */
  static synchronized <T> T alone(Supplier<T> step) {
    try {
      return step.get();
    } finally {
      JvmSignals.reclaim();
    }
  }

  /** At least one device, or an {@link InputException} that says why not. */
  static List<OpenClDevice> find() {
    // Else all processes and users of a host would unpack JOCL's library to one temporary file.
    System.setProperty("uniqueLibraryNames", "true");
    // JOCL would print a line of its own.
    if (System.getProperty("os.name").equals("Linux") && !NativeLibraries.loads("libOpenCL.so")) {
      throw new InputException(
          "libOpenCL.so did not load; install ocl-icd-opencl-dev (Debian) or ocl-icd-devel"
              + " (Fedora), since libOpenCL.so.1 alone is not enough");
    }
    List<OpenClDevice> devices;
    try {
      devices = OpenClDevice.best();
    } catch (LinkageError e) {
      throw new InputException("OpenCL's Java binding, JOCL, did not load on this platform");
    } catch (CLException e) {
      throw new InputException("the OpenCL driver failed with " + e.getMessage());
    }
    if (devices.isEmpty()) {
      throw new InputException(
          "no OpenCL driver offers a device; install the GPU's driver, or pocl-opencl-icd to try"
              + " it on the CPU");
    }
    return devices;
  }
}
