package pclust.method.opencl;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jocl.CLException;
import pclust.core.comm.Communicator;
import pclust.core.comm.World;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.method.shingle.KeyLists;
import pclust.method.shingle.MinHashKernel;
import pclust.method.shingle.ScalarKernel;

/**
 * One rank's kernel on an OpenCL device, after gpClust (Wu and Kalyanaraman, 2013). Batches go to
 * two queues in turn, so that one is copied while the device works on the other.
 */
public final class OpenClKernel implements MinHashKernel, AutoCloseable {
  /**
   * The bounds on a batch, in ints. The smallest holds the answers for one list at the largest s
   * and c.
   */
  private static final int MIN_BATCH = 1 << 18;

  private static final int LARGEST_BATCH = 1 << 20;

  /**
   * The batches in one call of {@link #select}. Copying overlaps with computing, except for the
   * first upload and the last download.
   */
  private static final int BATCHES = 4;

  /** Two queues have two buffers each, and as many pinned ones, which may count as the device's. */
  private static final int BUFFERS = 8;

  /** The bytes of a rank's heap for each int of a batch. A call uses about 50 of them. */
  private static final int HEAP_PER_INT = 1024;

  private final String name;
  private final int capacity;
  private final OpenClQueue[] queues;

  /** With batches of this many ints. */
  OpenClKernel(OpenClDevice device, int capacity) {
    name = "OpenCL (" + device.name() + ")";
    this.capacity = capacity;
    OpenClProgram program = OpenClProgram.of(device);
    queues =
        new OpenClQueue[] {new OpenClQueue(program, capacity), new OpenClQueue(program, capacity)};
  }

  /** Collective. Gives each rank a device of its host, or all ranks one error. */
  public static OpenClKernel open(Communicator comm) {
    String host = World.host();
    HostRanks ranks = HostRanks.of(comm, host);
    long heap = Memory.heap() / comm.ranksInProcess();
    return comm.agree(() -> on(host, () -> open(OpenClDevices.find(), ranks, heap)));
  }

  /** The ints in a batch, for a rank with this many bytes of a device and of the heap. */
  static int capacity(long memory, long largestBuffer, long heap) {
    // Half of the memory is left to the driver and the display.
    long fits = Math.min(memory / 2 / BUFFERS, largestBuffer) / Integer.BYTES;
    if (fits < MIN_BATCH) {
      throw new InputException(
          "a rank's share of the device's memory is only "
              + (memory >> 20)
              + " MiB; use fewer ranks on this host");
    }
    long wanted = Math.max(MIN_BATCH, Math.min(LARGEST_BATCH, heap / HEAP_PER_INT));
    return (int) Math.min(fits, wanted);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isFull(KeyLists lists, int answersPerList) {
    long sent = (long) lists.start(lists.lists()) + lists.lists();
    return Math.max(sent, (long) lists.lists() * answersPerList) >= (long) BATCHES * capacity;
  }

  @Override
  public void select(KeyLists lists, int[] salts, int s, int[] out) {
    if (lists.lists() == 0) {
      return;
    }
    DeviceBatch batch = new DeviceBatch(lists, salts, s, capacity);
    queues[0].start(batch);
    for (int turn = 0; batch != null; turn ^= 1) {
      DeviceBatch next = batch.next();
      if (next != null) {
        queues[turn ^ 1].start(next);
      }
      batch.readFrom(queues[turn].finish(), out);
      batch = next;
    }
  }

  @Override
  public void close() {
    Arrays.stream(queues).forEach(OpenClQueue::close);
  }

  private static OpenClKernel open(List<OpenClDevice> devices, HostRanks ranks, long heap) {
    OpenClDevice device = devices.get(ranks.device(devices.size()));
    long memory = device.memory() / ranks.sharers(devices.size());
    OpenClKernel kernel = new OpenClKernel(device, capacity(memory, device.largestBuffer(), heap));
    kernel.verify();
    return kernel;
  }

  /** A driver may allocate and compile only at the first batch, and so should fail here. */
  private void verify() {
    KeyLists lists = new KeyLists();
    lists.add(0, 1, 100);
    lists.endList();
    int[] salts = salts(1, 0, LANES);
    for (int s = 2; s <= 3; s++) {
      int[] expected = new int[s * LANES];
      int[] found = new int[s * LANES];
      new ScalarKernel().select(lists, salts, s, expected);
      select(lists, salts, s, found);
      if (!Arrays.equals(found, expected)) {
        throw new InputException(name + " gives wrong answers; try another driver");
      }
    }
  }

  private static <T> T on(String host, Supplier<T> step) {
    try {
      return OpenClDevices.alone(step);
    } catch (InputException | CLException e) {
      throw new InputException("cannot use OpenCL on " + host + ": " + e.getMessage());
    }
  }
}
