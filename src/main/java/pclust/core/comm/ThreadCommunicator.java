package pclust.core.comm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import pclust.core.util.Reduction;

/** Ranks as threads of one JVM. A receiver reads the sender's block in place. */
public final class ThreadCommunicator implements Communicator {
  private final ThreadTeam team;
  private final int rank;
  private final Traffic traffic = new Traffic();
  private final SpareBlocks spareBlocks = new SpareBlocks();

  ThreadCommunicator(ThreadTeam team, int rank) {
    this.team = team;
    this.rank = rank;
  }

  /** A job of one rank, for the calling thread. */
  public static Communicator alone() {
    return new ThreadCommunicator(new ThreadTeam(1), 0);
  }

  /**
   * Runs a job on this many ranks and returns the result of rank 0, or throws the first failure.
   */
  public static <T> T run(int ranks, Function<Communicator, T> job) {
    ThreadTeam team = new ThreadTeam(ranks);
    List<T> results = new ArrayList<>();
    team.run(
        rank -> {
          T result = job.apply(new ThreadCommunicator(team, rank));
          if (rank == 0) {
            results.add(result);
          }
        },
        failure -> {});
    return results.get(0);
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return team.size();
  }

  @Override
  public int ranksInProcess() {
    return size();
  }

  @Override
  public SpareBlocks spareBlocks() {
    return spareBlocks;
  }

  @Override
  public Traffic traffic() {
    return traffic;
  }

  @Override
  public long[] allReduce(long[] values, Reduction reduction) {
    return allReduce(values, reduction, total -> total);
  }

  /** Collective. Rank 0 combines the arrays, and passes the total through {@code finish}. */
  long[] allReduce(long[] values, Reduction reduction, Function<long[], long[]> finish) {
    traffic.collectives++;
    team.values[rank] = values;
    team.await();
    if (rank == 0) {
      long[] total = reduction.identities(values.length);
      for (long[] part : team.values) {
        for (int i = 0; i < total.length; i++) {
          total[i] = reduction.apply(total[i], part[i]);
        }
      }
      Arrays.fill(team.values, finish.apply(total));
    }
    team.await();
    return team.values[rank].clone();
  }

  @Override
  public long[] allToAll(long[] values) {
    traffic.collectives++;
    team.values[rank] = values;
    team.await();
    int width = values.length / size();
    long[] received = new long[values.length];
    for (int source = 0; source < size(); source++) {
      System.arraycopy(team.values[source], rank * width, received, source * width, width);
    }
    team.await();
    return received;
  }

  @Override
  public void allToAllv(long[][] blocks, int[] sendCounts, int[] receiveCounts, Receiver receiver) {
    traffic.collectives++;
    team.blocks[rank] = blocks;
    team.await();
    for (int source = 0; source < size(); source++) {
      if (receiveCounts[source] > 0) {
        receiver.receive(source, team.blocks[source][rank], 0, receiveCounts[source]);
      }
    }
    team.await();
  }
}
