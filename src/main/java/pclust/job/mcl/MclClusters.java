package pclust.job.mcl;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;

/**
 * Clusters of indices in MCL's order: the largest first, then by their first members, and members
 * ascending. Rank 0 has them all, and the others none.
 */
public final class MclClusters {
  /** How the native format's first line starts. */
  public static final String SIGNATURE = "# written by PClust";

  private final List<long[]> clusters;

  /** Collective. Takes a label for each owned vertex, and on rank 0 the index of each name. */
  public MclClusters(Communicator comm, PackedStrings names, long[] labels, Index indexOf) {
    Long2ObjectMap<LongArrayList> members = new Long2ObjectOpenHashMap<>();
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, label, words, at) ->
                members
                    .computeIfAbsent(label, absent -> new LongArrayList(1))
                    .add(indexOf.of(words, at)));
    for (int v = 0; v < labels.length; v++) {
      exchange.send(0, labels[v], names, v);
    }
    exchange.finish();
    clusters =
        members.values().stream()
            .map(list -> list.longStream().sorted().toArray())
            .sorted(
                Comparator.<long[]>comparingInt(cluster -> -cluster.length)
                    .thenComparingLong(cluster -> cluster[0]))
            .toList();
  }

  /** Gives the index for the record of a name. */
  public interface Index {
    long of(long[] words, int at);
  }

  /** The members of one cluster after another. */
  public long[] members() {
    return clusters.stream().flatMapToLong(Arrays::stream).toArray();
  }

  /** A line for each cluster, given the labels of the {@link #members}. */
  public void addLabels(PackedStrings labels, ByteBuilder out) {
    int member = 0;
    for (long[] cluster : clusters) {
      for (int i = 0; i < cluster.length; i++) {
        labels.appendTo(out, member++, 0);
        out.add(i + 1 < cluster.length ? '\t' : '\n');
      }
    }
  }

  /** MCL's native matrix. Some pipelines skip just 7 lines, and split the rest at single spaces. */
  public void addMatrix(String version, ByteBuilder out) {
    long[] all = members();
    Arrays.sort(all);
    out.add(SIGNATURE + " " + version + ", in the format of MCL\n(mclheader\nmcltype matrix\n");
    out.add("dimensions " + all.length + "x" + clusters.size() + "\n)\n");
    if (all.length > 0 && all[all.length - 1] != all.length - 1) {
      addList(all, out.add("(mclrows\n")).add(")\n");
    }
    out.add("(mclmatrix\nbegin\n");
    for (int i = 0; i < clusters.size(); i++) {
      addList(clusters.get(i), out.addNumber(i).add(' '));
    }
    out.add(")\n");
  }

  private static ByteBuilder addList(long[] indices, ByteBuilder out) {
    for (long index : indices) {
      out.addNumber(index).add(' ');
    }
    return out.add("$\n");
  }
}
