package pclust.method.opencl;

import java.util.Arrays;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;

/**
 * A rank's place among the ranks of its host. Hosts are told apart by name, so it makes no
 * difference what started the ranks.
 *
 * <p>The host's devices are dealt to its processes, and a process's to its threads. So while there
 * are enough, no device serves two processes, which NVIDIA's exclusive-process mode forbids.
 */
record HostRanks(int index, int count, int threads) {
  /** Collective. */
  static HostRanks of(Communicator comm, String host) {
    long own = host.chars().asLongStream().reduce(1, Hashing::absorb);
    long[] hosts = new long[comm.size()];
    hosts[comm.rank()] = own;
    hosts = comm.allReduce(hosts, Reduction.SUM);
    return new HostRanks(
        (int) Arrays.stream(hosts, 0, comm.rank()).filter(other -> other == own).count(),
        (int) Arrays.stream(hosts).filter(other -> other == own).count(),
        comm.ranksInProcess());
  }

  /** Which of this many devices is this rank's. */
  int device(int devices) {
    return deviceOf(index, devices);
  }

  /** How many ranks use that device, this one included. */
  int sharers(int devices) {
    int own = device(devices);
    return (int) IntStream.range(0, count).filter(rank -> deviceOf(rank, devices) == own).count();
  }

  private int deviceOf(int rank, int devices) {
    int processes = count / threads;
    int process = rank / threads;
    if (processes >= devices) {
      return process % devices;
    }
    int owned = (devices - process + processes - 1) / processes;
    return process + rank % threads % owned * processes;
  }
}
