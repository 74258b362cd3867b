package pclust.method.shingle;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import pclust.core.util.KernelChoice;

/** Nanoseconds for each key, over 112 trials with s = 2. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  private static final int LISTS = 128;
  private static final int KEYS = 128;

  @Param({"SCALAR", "VECTOR"})
  public KernelChoice choice;

  private final KeyLists lists = new KeyLists();
  private final int[] salts = new ScalarKernel().salts(1, 0, 112);
  private final int[] out = new int[LISTS * 2 * salts.length];
  private MinHashKernel kernel;

  @Setup(Level.Trial)
  public void prepare() {
    kernel = MinHashKernel.onCpu(choice, 0, System.err::println);
    for (int list = 0; list < LISTS; list++) {
      lists.add(0, list, KEYS);
      lists.endList();
    }
  }

  @Benchmark
  @OperationsPerInvocation(LISTS * KEYS)
  public int[] select() {
    kernel.select(lists, salts, 2, out);
    return out;
  }
}
