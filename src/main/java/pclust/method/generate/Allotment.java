package pclust.method.generate;

/**
 * Shares out a graph's edges among its families, one family after another, so that they add up
 * exactly. A family has edges <i>inside</i> it, in proportion to its size to the power 1.5, and
 * edges <i>outside</i>: to later vertices or, in a bipartite graph, to features not its own.
 */
final class Allotment {
  private static final double MAX_DENSITY = 0.9;
  private static final int BISECTIONS = 24;

  private final Recipe recipe;
  private final double edgesPerWeight;
  private final Quota inside = new Quota();
  private final Quota outside = new Quota();

  /**
   * The edges that are still to be allotted, and the total weight and capacity of the remaining
   * families.
   */
  private static final class Quota {
    long edges;
    double weight;
    long capacity;

    long take(double itsWeight, long itsCapacity) {
      capacity -= itsCapacity;
      long share = Math.round(edges * itsWeight / Math.max(weight, itsWeight));
      long taken = Math.max(edges - capacity, Math.min(share, Math.min(edges, itsCapacity)));
      weight -= itsWeight;
      edges -= taken;
      return taken;
    }
  }

  Allotment(Recipe recipe) {
    this.recipe = recipe;
    long rest = recipe.edges() - recipe.hubs() * recipe.hubDegree();
    long wanted = Math.min(rest, Math.round(recipe.edges() * (1 - recipe.noise())));
    edgesPerWeight = scaleFor(wanted);
    inside.weight = totalWeight(edgesPerWeight);
    for (Family family = Family.first(recipe); family.size() > 0; family = family.next(recipe)) {
      inside.capacity += pairsInside(family);
      outside.capacity += pairsOutside(family) - hubEdges(family);
      outside.weight += outsideWeight(family);
    }
    inside.edges =
        Math.max(rest - outside.capacity, Math.min(wanted, (long) Math.ceil(inside.weight)));
    outside.edges = rest - inside.edges;
  }

  /** The edges inside the next family. */
  long takeInside(Family family) {
    return inside.take(weight(family, edgesPerWeight), pairsInside(family));
  }

  /** The edges from the next family to the outside. */
  long takeOutside(Family family) {
    return hubEdges(family)
        + outside.take(outsideWeight(family), pairsOutside(family) - hubEdges(family));
  }

  /** How many features each family of a bipartite graph has for its own. */
  long ownFeatures() {
    return Math.min(
        recipe.features(), (long) Math.ceil(recipe.edges() / MAX_DENSITY / recipe.vertices()));
  }

  long pairsInside(Family family) {
    return recipe.features() > 0
        ? family.size() * ownFeatures()
        : family.size() * (family.size() - 1) / 2;
  }

  long pairsOutside(Family family) {
    return family.size()
        * (recipe.features() > 0
            ? recipe.features() - ownFeatures()
            : recipe.vertices() - family.end());
  }

  private long hubEdges(Family family) {
    return family.number() < recipe.hubs() ? recipe.hubDegree() : 0;
  }

  private double outsideWeight(Family family) {
    return family.number() < recipe.hubs() ? 0 : (double) pairsOutside(family);
  }

  private double weight(Family family, double scale) {
    double size = (double) family.size();
    return Math.min(
        Math.ceil(MAX_DENSITY * pairsInside(family)),
        scale * size * (recipe.features() > 0 ? 1 : Math.sqrt(size)));
  }

  private double totalWeight(double scale) {
    double total = 0;
    for (Family family = Family.first(recipe); family.size() > 0; family = family.next(recipe)) {
      total += weight(family, scale);
    }
    return total;
  }

  /** The scale at which the families' weights add up to this many edges, or all are full. */
  private double scaleFor(long edges) {
    double low = 0x1p-32;
    double high = 0x1p32;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low * high);
      if (totalWeight(middle) < edges) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
