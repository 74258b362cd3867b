package pclust.method.generate;

import static pclust.core.util.InputException.require;

/**
 * What a generated graph is like.
 *
 * @param features if not 0, the graph is bipartite: the vertices are items, linked to features
 * @param smallestFamily where the power law of family sizes starts
 * @param noise the share of edges that lie between families; more if the families are full
 * @param hubs vertices in no family, each with {@code hubDegree} edges of the noise
 */
public record Recipe(
    long vertices,
    long edges,
    long features,
    long smallestFamily,
    double noise,
    long hubs,
    long hubDegree,
    long seed) {
  /** Refuses a graph that cannot exist. */
  public Recipe {
    require(
        vertices >= 1 && vertices <= Integer.MAX_VALUE,
        "--vertices must be from 1 to " + Integer.MAX_VALUE);
    require(
        features >= 0 && features <= Integer.MAX_VALUE,
        "--features must be from 1 to " + Integer.MAX_VALUE);
    long pairs = features > 0 ? vertices * features : vertices * (vertices - 1) / 2;
    require(
        edges >= 0 && edges <= pairs,
        "--edges must be from 0 to " + pairs + ", the number of pairs");
    require(smallestFamily >= 1, "--smallest-family must be at least 1");
    require(noise >= 0 && noise <= 1, "--noise must be from 0 to 1");
    require(hubs >= 0 && hubs < vertices, "--hubs must be from 0 to one less than --vertices");
    require(
        hubDegree >= 0
            && (hubs == 0 || (hubDegree <= vertices - hubs && hubs * hubDegree <= edges)),
        "--hub-degree is more than the vertices or the edges allow");
  }
}
