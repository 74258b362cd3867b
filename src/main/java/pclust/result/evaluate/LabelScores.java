package pclust.result.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import pclust.core.comm.Communicator;
import pclust.core.graph.Labels;
import pclust.core.util.Reduction;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/**
 * How well clusters agree with labels, where neither overlap. Only labelled ids count, and one that
 * the clustering lacks is a singleton.
 */
public final class LabelScores {
  private final Grouping truth;
  private final long[] cells;

  // For each owned cluster.
  private final long[] labelled;
  private final long[] topCounts;
  private final long[] topLabels;

  private final Map<String, Number> measures = new LinkedHashMap<>();

  /** Collective. Takes the clusters of each of the labelled ids on this rank. */
  LabelScores(Communicator comm, Grouping clusters, Grouping truth, GroupLists found) {
    this.truth = truth;
    Contingency table =
        Contingency.of(comm, truth.lists().rows(), found::first, truth.lists()::first);
    cells = table.counts();
    long[] labels = table.labels();
    Labels byCluster = new Labels(comm, clusters.partition(), table.clusters());
    Labels byLabel = new Labels(comm, truth.partition(), labels);
    labelled = byCluster.reduce(cells, Reduction.SUM);

    topCounts = byCluster.reduce(cells, Reduction.MAX);
    long[] most = byCluster.pull(topCounts);
    Arrays.setAll(labels, cell -> cells[cell] == most[cell] ? labels[cell] : Long.MAX_VALUE);
    topLabels = byCluster.reduce(labels, Reduction.MIN);

    measurePairs(comm);
    double precision = bcubed(comm, byCluster, cells, labelled, truth.idCount());
    double recall = bcubed(comm, byLabel, cells, truth.sizes(), truth.idCount());
    measures.put("bcubed_precision", precision);
    measures.put("bcubed_recall", recall);
    measures.put("bcubed_f", harmonicMean(precision, recall));
    measureInformation(comm);
  }

  public Grouping truth() {
    return truth;
  }

  /** How many members of an owned cluster have a label. */
  long labelled(int index) {
    return labelled[index];
  }

  /** The commonest label of an owned cluster, or -1. */
  long topLabel(int index) {
    return labelled[index] == 0 ? -1 : topLabels[index];
  }

  /** How many members of an owned cluster have its commonest label. */
  long topCount(int index) {
    return Math.max(0, topCounts[index]);
  }

  Map<String, Number> measures() {
    return measures;
  }

  private void measurePairs(Communicator comm) {
    PairCounts pairs =
        new PairCounts(
            PairCounts.within(comm, cells),
            PairCounts.within(comm, labelled),
            PairCounts.within(comm, truth.sizes()),
            PairCounts.among(truth.idCount()));
    measures.put("ppv", pairs.ppv());
    measures.put("npv", pairs.npv());
    measures.put("specificity", pairs.specificity());
    measures.put("sensitivity", pairs.sensitivity());
    measures.put("pair_f", harmonicMean(pairs.ppv(), pairs.sensitivity()));
    measures.put("ari", pairs.adjustedRand());
  }

  /**
   * Collective. One side of B-cubed: the mean, over all ids, of the share of an id's group that
   * stays with it on the other side. An id that a side lacks is a singleton there.
   *
   * @param groups that of each cell of the contingency table
   * @param sizes those of the owned groups
   */
  static double bcubed(Communicator comm, Labels groups, long[] cells, long[] sizes, long ids) {
    long[] sizeOfCell = groups.pull(sizes);
    long[] matched = groups.reduce(cells, Reduction.SUM);
    ExactSum sum = new ExactSum();
    for (int cell = 0; cell < cells.length; cell++) {
      sum.add((double) cells[cell] * (double) cells[cell] / (double) sizeOfCell[cell]);
    }
    for (int group = 0; group < sizes.length; group++) {
      sum.add((double) (sizes[group] - matched[group]) / (double) Math.max(1, sizes[group]));
    }
    long ungrouped = ids - comm.sum(Arrays.stream(sizes).sum());
    sum.addProduct(ungrouped, comm.isRoot() ? 1 : 0);
    return sum.total(comm) / (double) ids;
  }

  /** Mutual information over the mean of the two entropies. */
  private void measureInformation(Communicator comm) {
    double apart = entropy(comm, labelled) + entropy(comm, truth.sizes());
    double joint = entropy(comm, cells);
    measures.put("nmi", apart == 0 ? 1 : Math.max(0, 2 * (apart - joint) / apart));
  }

  /** The entropy of groups of these sizes, times the number of ids. Singletons may be left out. */
  private double entropy(Communicator comm, long[] sizes) {
    ExactSum sum = new ExactSum();
    for (long size : sizes) {
      if (size > 1) {
        sum.add(timesLog(size));
      }
    }
    return timesLog(truth.idCount()) - sum.total(comm);
  }

  private static double timesLog(long count) {
    return (double) count * StrictMath.log((double) count);
  }

  static double harmonicMean(double a, double b) {
    return a + b == 0 ? 0 : 2 * a * b / (a + b);
  }
}
