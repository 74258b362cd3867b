package pclust.result.report;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Reduction;
import pclust.core.comm.SampleSort;
import pclust.core.util.PackedStrings;
import pclust.result.pangenome.ByGenome;
import pclust.result.pangenome.Family;
import pclust.result.pangenome.Pangenome;

/**
 * What a page draws of a pangenome, in a bounded size.
 *
 * @param rows the heat map; a row is a genome, or several if there are many
 * @param curve the core and the pangenome as genomes are added
 */
record PangenomeCharts(
    int genomes,
    long families,
    long core,
    long singleCopy,
    long unique,
    List<Row> rows,
    List<Point> curve) {
  private static final int MOST_ROWS = 120;
  private static final int MOST_COLUMNS = 400;
  private static final int MOST_POINTS = 200;

  /** In {@code cells}, a digit for each column: the ninths of its families that are present. */
  record Row(String name, int genomes, String cells) {}

  /** The families in all and in any of so many genomes, as a mean over every choice of them. */
  record Point(int genomes, double core, double pan) {}

  /** Collective. */
  static PangenomeCharts of(Communicator comm, Pangenome all) {
    int genomes = all.genomes().size();
    long[] byGenomes = all.byGenomes();
    return new PangenomeCharts(
        genomes,
        all.count(),
        byGenomes[genomes],
        all.singleCopy(),
        byGenomes[1],
        rows(comm, all),
        comm.isRoot() ? curve(byGenomes) : List.of());
  }

  /** Takes the number of families that are in just so many genomes. */
  static List<Point> curve(long[] byGenomes) {
    int genomes = byGenomes.length - 1;
    double[] core = new double[genomes + 1];
    double[] pan = new double[genomes + 1];
    for (int having = 1; having <= genomes; having++) {
      // The chances that all of the genomes drawn so far have such a family, and that none has.
      double inAll = 1;
      double inNone = 1;
      for (int drawn = 0; drawn < genomes && byGenomes[having] > 0; drawn++) {
        inAll *= (double) Math.max(0, having - drawn) / (genomes - drawn);
        inNone *= (double) Math.max(0, genomes - having - drawn) / (genomes - drawn);
        core[drawn + 1] += (double) byGenomes[having] * inAll;
        pan[drawn + 1] += (double) byGenomes[having] * (1 - inNone);
      }
    }
    int step = (genomes + MOST_POINTS - 1) / MOST_POINTS;
    return IntStream.rangeClosed(1, genomes)
        .filter(k -> (k - 1) % step == 0 || k == genomes)
        .mapToObj(k -> new Point(k, core[k], pan[k]))
        .toList();
  }

  private static List<Row> rows(Communicator comm, Pangenome all) {
    List<String> names = all.genomes();
    int height = Math.min(MOST_ROWS, names.size());
    int width = (int) Math.min(MOST_COLUMNS, all.count());
    PackedStrings patterns = SampleSort.sort(comm, patterns(all, height));
    long before = comm.sumBelow(patterns.size());
    // A last row counts the families of each column.
    long[] own = new long[(height + 1) * width];
    for (int i = 0; i < patterns.size(); i++) {
      int column = (int) ((before + i) * width / all.count());
      own[height * width + column]++;
      for (int at = 1; at < patterns.length(i) / Long.BYTES; at++) {
        long word = patterns.word(i, at);
        own[(int) (word >>> 32) * width + column] += ~(int) word;
      }
    }
    long[] sums = comm.allReduce(own, Reduction.SUM);
    List<Row> rows = new ArrayList<>();
    for (int row = 0, first = 0; row < height; row++) {
      int genomes = ((row + 1) * names.size() + height - 1) / height - first;
      StringBuilder cells = new StringBuilder();
      for (int column = 0; column < width; column++) {
        double families = (double) sums[height * width + column];
        cells.append(Math.round(9.0 * (double) sums[row * width + column] / genomes / families));
      }
      rows.add(new Row(Excerpt.of(names.get(first)), genomes, cells.toString()));
      first += genomes;
    }
    return rows;
  }

  /**
   * For each family, a word for its genomes and one for those of each row that has some. In sorted
   * order the most widespread come first, and those with the same rows are together.
   */
  private static PackedStrings patterns(Pangenome all, int height) {
    PackedStrings patterns = new PackedStrings();
    ByGenome members = new ByGenome(all);
    LongArrayList record = new LongArrayList();
    for (Family family : all.families()) {
      int[] counts = new int[height];
      for (int genome : members.load(family.from(), family.to())) {
        counts[genome * height / all.genomes().size()]++;
      }
      record.clear();
      record.add(0);
      record.add(~(long) family.genomes());
      for (int row = 0; row < height; row++) {
        if (counts[row] > 0) {
          record.add((long) row << 32 | Integer.toUnsignedLong(~counts[row]));
        }
      }
      record.set(0, Long.BYTES * (record.size() - 1L));
      patterns.add(record.elements(), 0);
    }
    return patterns;
  }
}
