package pclust.method.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import pclust.core.graph.Bipartite;
import pclust.core.graph.Memberships;
import pclust.method.checkpoint.Stages;
import pclust.method.refine.Clustering;
import pclust.method.shingle.Sampling;

/**
 * Runs a method on the items of a bipartite graph. The papers' methods shingle each feature's list
 * of items. {@link Method#REFINED} collapses the items with the same features, and then merges the
 * distinct sets by what they share.
 */
public record BipartiteClusterer(Clusterer clusterer, Bipartite bipartite) {
  /** Collective. Each result gives each owned item the smallest id in its cluster. */
  public List<Clustering> cluster() {
    if (clusterer.parameters().method() != Method.REFINED) {
      long[] labels = clusterer.cluster(bipartite.graph(), ofFeatures()).get(0).labels();
      return List.of(new Clustering(Arrays.copyOf(labels, bipartite.items().owned())));
    }
    return eachGranularity(
        (stages, sets, merged) ->
            new Clustering(
                stages.labels("clusters", () -> sets.get().itemLabels(merged.get().labels()))));
  }

  /** Collective. As {@link #cluster}, but an item may be in several clusters. */
  public List<Memberships> overlapping() {
    if (clusterer.parameters().method() != Method.REFINED) {
      return List.of(
          clusterer.shingleComponents(bipartite.graph(), ofFeatures(), bipartite.items()));
    }
    return eachGranularity(
        (stages, sets, merged) ->
            stages.memberships(
                "overlap",
                () -> {
                  SetMerging merging = merged.get();
                  clusterer.progress().phase("overlap");
                  return sets.get().itemMemberships(merging.overlap(bipartite.graph().partition()));
                }));
  }

  @FunctionalInterface
  private interface Refinement<T> {
    T run(Stages stages, Supplier<FeatureSets> sets, Supplier<SetMerging> merged);
  }

  private <T> List<T> eachGranularity(Refinement<T> refinement) {
    Stages stages = clusterer.stages(bipartite.graph()).over(bipartite.items());
    Supplier<FeatureSets> sets = new Lazy<>(this::collapse);
    Supplier<SetMerging> byDefault = new Lazy<>(() -> merge(sets.get()));
    List<T> results = new ArrayList<>();
    for (double granularity : clusterer.parameters().granularities()) {
      results.add(
          refinement.run(
              stages.with("granularity", granularity),
              sets,
              () -> adjust(byDefault.get(), granularity)));
    }
    return results;
  }

  private FeatureSets collapse() {
    clusterer.progress().phase("collapse");
    return new FeatureSets(clusterer.comm(), bipartite);
  }

  private SetMerging merge(FeatureSets sets) {
    clusterer.progress().phase("merge");
    return SetMerging.byDefault(
        clusterer.comm(), sets, clusterer.progress(), clusterer.parameters().seed());
  }

  private SetMerging adjust(SetMerging byDefault, double granularity) {
    if (granularity == Parameters.DEFAULT_GRANULARITY) {
      return byDefault;
    }
    clusterer.progress().phase("merge");
    long seed = clusterer.parameters().seed();
    return granularity < Parameters.DEFAULT_GRANULARITY
        ? byDefault.broader(granularity, clusterer.progress(), seed)
        : byDefault.finer(granularity, clusterer.progress(), seed);
  }

  /** The method's sampling, for the features alone. */
  private Sampling ofFeatures() {
    return clusterer.sampling().only(row -> !bipartite.isItem(row));
  }
}
