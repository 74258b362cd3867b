package pclust.core.util;

import java.util.function.Consumer;
import jdk.incubator.vector.IntVector;

/** Whether an inner loop on the CPU should run on the Vector API. */
public enum KernelChoice {
  AUTO,
  VECTOR,
  SCALAR;

  private static final String MODULE = "jdk.incubator.vector";

  /** The launcher sets this property for a job that ends before vector code would be compiled. */
  private static final String SMALL_INPUT = "pclust.smallInput";

  /**
   * Where the JVM lacks the Vector API, the answer is no, with a notice.
   *
   * @param isLarge whether the job lasts long enough for vector code to be compiled
   */
  public boolean usesVectors(boolean isLarge, Consumer<String> notices) {
    if (this == SCALAR || (this == AUTO && Boolean.getBoolean(SMALL_INPUT))) {
      return false;
    }
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      notices.accept(
          "using the slower scalar kernel; start java with --add-modules "
              + MODULE
              + " for the vector kernel");
      return false;
    }
    // On a CPU without vectors the API is emulated, slowly.
    return this == VECTOR || (isLarge && IntVector.SPECIES_PREFERRED.length() >= 4);
  }
}
