package pclust.method.opencl;

import org.jspecify.annotations.Nullable;

/**
 * Takes SIGSEGV back from an OpenCL driver. The JVM stops its threads for garbage collection with
 * that signal, and a driver built on LLVM, such as PoCL, installs a handler for it. That handler
 * restores the JVM's when it first runs, but if a second thread faults meanwhile, the process dies.
 */
final class JvmSignals {
  private static int @Nullable [] nothing;

  private JvmSignals() {}

  /** Faults once, on purpose. Call it after the driver has run, while other ranks are waiting. */
  @SuppressWarnings("NullAway") // HotSpot finds a null reference by the fault that it causes.
  static void reclaim() {
    try {
      nothing[0]++;
    } catch (NullPointerException expected) {
      // The JVM's handler made this exception, so it is in place again.
    }
  }
}
