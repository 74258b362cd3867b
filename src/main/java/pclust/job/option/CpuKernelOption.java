package pclust.job.option;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import pclust.core.util.KernelChoice;
import picocli.CommandLine.Option;

/** {@code --kernel}: how the CPU computes min-hashes or distances. */
public final class CpuKernelOption {
  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description =
          "The inner loop on the CPU: auto (the default), vector or scalar. All give the same"
              + " result.")
  @Nullable KernelChoice choice;

  public KernelChoice get() {
    return requireNonNullElse(choice, KernelChoice.AUTO);
  }
}
