package pclust.core.comm;

import java.util.Arrays;
import pclust.core.util.Reduction;

/**
 * Ranks as threads in each of several processes: thread t of process q is rank {@code q * T + t}.
 * Thread 0 alone talks to the other processes, with one block for each.
 */
final class HybridCommunicator implements Communicator {
  private final Communicator processes;
  private final ThreadTeam team;
  private final ThreadCommunicator local;
  private final Relay relay;
  private final int thread;
  private final int threads;

  /** What the threads of a process share beyond their team. */
  static final class Relay {
    private final int[][] sendCounts;
    private final int[][] receiveCounts;

    /** For each process, what came from it: ordered by receiving thread, then by sending thread. */
    private final long[][] arrived;

    /** For each thread and process, where that thread's part of {@link #arrived} starts. */
    private final int[][] starts;

    Relay(int processes, int threads) {
      sendCounts = new int[threads][];
      receiveCounts = new int[threads][];
      arrived = new long[processes][];
      starts = new int[threads][processes];
    }
  }

  HybridCommunicator(Communicator processes, ThreadTeam team, Relay relay, int thread) {
    this.processes = processes;
    this.team = team;
    this.local = new ThreadCommunicator(team, thread);
    this.relay = relay;
    this.thread = thread;
    this.threads = team.size();
  }

  @Override
  public int rank() {
    return processes.rank() * threads + thread;
  }

  @Override
  public int size() {
    return processes.size() * threads;
  }

  @Override
  public int ranksInProcess() {
    return threads;
  }

  @Override
  public SpareBlocks spareBlocks() {
    return local.spareBlocks();
  }

  @Override
  public Traffic traffic() {
    return local.traffic();
  }

  @Override
  public long[] allReduce(long[] values, Reduction reduction) {
    return local.allReduce(values, reduction, total -> processes.allReduce(total, reduction));
  }

  @Override
  public long[] allToAll(long[] values) {
    traffic().collectives++;
    int width = values.length / size();
    int row = threads * width;
    team.values[thread] = values;
    team.await();
    if (thread == 0) {
      // Ordered by receiving rank, then by sending thread.
      long[] outgoing = new long[size() * row];
      for (int target = 0; target < size(); target++) {
        for (int t = 0; t < threads; t++) {
          System.arraycopy(
              team.values[t], target * width, outgoing, target * row + t * width, width);
        }
      }
      Arrays.fill(team.values, processes.allToAll(outgoing));
    }
    team.await();
    long[] received = new long[values.length];
    for (int q = 0; q < processes.size(); q++) {
      System.arraycopy(team.values[thread], (q * threads + thread) * row, received, q * row, row);
    }
    return received;
  }

  @Override
  public void allToAllv(long[][] blocks, int[] sendCounts, int[] receiveCounts, Receiver receiver) {
    traffic().collectives++;
    team.blocks[thread] = blocks;
    relay.sendCounts[thread] = sendCounts;
    relay.receiveCounts[thread] = receiveCounts;
    team.await();
    if (thread == 0) {
      relayBlocks();
    }
    team.await();
    for (int q = 0; q < processes.size(); q++) {
      int at = relay.starts[thread][q];
      for (int t = 0; t < threads; t++) {
        int source = q * threads + t;
        int count = receiveCounts[source];
        if (count > 0 && q == processes.rank()) {
          receiver.receive(source, team.blocks[t][rank()], 0, count);
        } else if (count > 0) {
          receiver.receive(source, relay.arrived[q], at, at + count);
          at += count;
        }
      }
    }
    team.await();
  }

  private void relayBlocks() {
    long[][] outgoing = new long[processes.size()][];
    int[] sendCounts = new int[processes.size()];
    int[] receiveCounts = new int[processes.size()];
    for (int q = 0; q < processes.size(); q++) {
      if (q != processes.rank()) {
        outgoing[q] = joinBlocksFor(q);
        sendCounts[q] = outgoing[q].length;
        receiveCounts[q] = layOutArrivalsFrom(q);
      }
    }
    processes.allToAllv(
        outgoing,
        sendCounts,
        receiveCounts,
        (q, words, from, to) -> relay.arrived[q] = Arrays.copyOfRange(words, from, to));
  }

  private long[] joinBlocksFor(int process) {
    int total = 0;
    for (int[] counts : relay.sendCounts) {
      total = Math.addExact(total, wordsFor(process, counts));
    }
    long[] joined = new long[total];
    int at = 0;
    for (int target = process * threads; target < (process + 1) * threads; target++) {
      for (int t = 0; t < threads; t++) {
        int count = relay.sendCounts[t][target];
        if (count > 0) {
          System.arraycopy(team.blocks[t][target], 0, joined, at, count);
          at += count;
        }
      }
    }
    return joined;
  }

  private int layOutArrivalsFrom(int process) {
    int total = 0;
    for (int t = 0; t < threads; t++) {
      relay.starts[t][process] = total;
      total = Math.addExact(total, wordsFor(process, relay.receiveCounts[t]));
    }
    return total;
  }

  private int wordsFor(int process, int[] countsByRank) {
    int total = 0;
    for (int rank = process * threads; rank < (process + 1) * threads; rank++) {
      total += countsByRank[rank];
    }
    return total;
  }
}
