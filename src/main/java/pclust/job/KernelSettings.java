package pclust.job;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import pclust.cluster.Method;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.opencl.OpenClKernel;
import pclust.shingle.MinHashKernel;
import pclust.util.InputException;
import pclust.util.KernelChoice;

/** Where shingles are drawn: on an OpenCL device, or on the CPU. The result is the same. */
public record KernelSettings(boolean opencl, @Nullable KernelChoice cpu) {
  public static final KernelSettings DEFAULT = new KernelSettings(false, null);

  /** Refuses a device or a kernel that this method would not use on this kind of graph. */
  void requireFit(Method method, boolean isBipartite) {
    if (!opencl && cpu == null) {
      return;
    }
    if (opencl && cpu != null) {
      throw new InputException("--kernel does not apply to --device opencl");
    }
    String option = cpu != null ? "--kernel" : "--device opencl";
    if (method == Method.COMPONENTS) {
      throw new InputException(
          option + " does not apply to --method components, which draws no shingles");
    }
    if (method == Method.REFINED && isBipartite) {
      throw new InputException(option + " does not apply to --method refined on a bipartite graph");
    }
  }

  /** Collective. This rank's kernel on a device, or null if none is wanted. */
  @Nullable OpenClKernel openDevice(Communicator comm) {
    return opencl ? OpenClKernel.open(comm) : null;
  }

  /** The CPU's kernel for a graph of this many edges. */
  MinHashKernel onCpu(long edges, Progress progress) {
    return MinHashKernel.onCpu(requireNonNullElse(cpu, KernelChoice.AUTO), edges, progress::advise);
  }
}
