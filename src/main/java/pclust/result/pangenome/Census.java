package pclust.result.pangenome;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.result.pangenome.Thresholds.Category;

/**
 * A pangenome's counts, for the tables, the console and the report.
 *
 * @param inAll the families that every genome has
 * @param singleCopy those that every genome has once
 * @param unique those that only one genome has
 * @param categories from core to cloud
 * @param curve a point for each number of genomes; only rank 0 has them
 */
public record Census(
    long families,
    long inAll,
    long singleCopy,
    long unique,
    List<Count> categories,
    List<GenomeCounts> genomes,
    List<CurvePoint> curve) {

  /** The families of a category, which starts at this percentage of the genomes. */
  public record Count(String category, double percent, long families) {}

  /** Collective. */
  static Census of(Communicator comm, Pangenome all) {
    int genomes = all.genomes().size();
    long[] own = new long[genomes + 1];
    all.families().forEach(family -> own[family.genomes()]++);
    long[] byGenomes = comm.allReduce(own, Reduction.SUM);
    return new Census(
        Arrays.stream(byGenomes).sum(),
        byGenomes[genomes],
        comm.sum(all.families().stream().filter(family -> family.isSingleCopy(genomes)).count()),
        byGenomes[1],
        Arrays.stream(Category.values())
            .map(
                category ->
                    new Count(
                        category.word(),
                        all.thresholds.percent(category),
                        IntStream.rangeClosed(1, genomes)
                            .filter(having -> all.thresholds.of(having, genomes) == category)
                            .mapToLong(having -> byGenomes[having])
                            .sum()))
            .toList(),
        GenomeCounts.of(comm, all),
        comm.isRoot() ? CurvePoint.curve(byGenomes) : List.of());
  }

  /** As in "25 families: 20 in every genome, of which 19 single-copy, and 5 accessory". */
  public String describe() {
    return Text.count(families, "family", "families")
        + (genomes.size() == 1
            ? ""
            : (": " + Text.count(inAll) + " in every genome, of which " + Text.count(singleCopy))
                + (" single-copy, and " + Text.count(families - inAll) + " accessory"));
  }

  /** As in "by the share of genomes: 805 core (from 99%), 55 soft-core (from 95%), ...". */
  public String describeCategories() {
    return categories.stream()
        .map(
            count ->
                (Text.count(count.families) + " " + count.category)
                    + (count.percent > 0 ? " (from " + decimal(count.percent) + "%)" : ""))
        .collect(joining(", ", "by the share of genomes: ", ""));
  }

  /** With up to three places. */
  static String decimal(double number) {
    return BigDecimal.valueOf(Math.round(1000 * number), 3).stripTrailingZeros().toPlainString();
  }
}
