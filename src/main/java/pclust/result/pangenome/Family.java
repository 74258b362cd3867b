package pclust.result.pangenome;

/**
 * A family of proteins.
 *
 * @param place its position in the output, from 0
 * @param from where its members start in its {@link Pangenome}, in the order of their names
 * @param representative a position in {@code [from, to)}
 * @param genomes how many genomes have a member
 * @param usualLength see {@link ByGenome#usualLength}
 * @param duplicated whether a genome has more than one copy; the pieces of a split gene are one
 */
public record Family(
    long place,
    long number,
    int from,
    int to,
    int representative,
    int genomes,
    int usualLength,
    boolean duplicated) {
  public int size() {
    return to - from;
  }

  boolean isSingleCopy(int allGenomes) {
    return genomes == allGenomes && !duplicated;
  }

  String kind(int allGenomes) {
    return genomes < allGenomes ? "accessory" : duplicated ? "core" : "single-copy";
  }
}
