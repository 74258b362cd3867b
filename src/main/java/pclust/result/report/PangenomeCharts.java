package pclust.result.report;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.SampleSort;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.result.pangenome.ByGenome;
import pclust.result.pangenome.Census;
import pclust.result.pangenome.CurvePoint;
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
    List<Census.Count> categories,
    List<Row> rows,
    List<CurvePoint> curve) {
  private static final int MOST_ROWS = 120;
  private static final int MOST_COLUMNS = 400;
  private static final int MOST_POINTS = 200;

  /** In {@code cells}, a digit for each column: the ninths of its families that are present. */
  record Row(String name, int genomes, boolean odd, String cells) {}

  /** Collective. */
  static PangenomeCharts of(Communicator comm, Pangenome all) {
    Census census = all.census();
    int genomes = all.genomes().size();
    int step = (genomes + MOST_POINTS - 1) / MOST_POINTS;
    return new PangenomeCharts(
        genomes,
        census.families(),
        census.inAll(),
        census.singleCopy(),
        census.unique(),
        census.categories(),
        rows(comm, all),
        census.curve().stream()
            .filter(point -> (point.genomes() - 1) % step == 0 || point.genomes() == genomes)
            .toList());
  }

  private static List<Row> rows(Communicator comm, Pangenome all) {
    List<String> names = all.genomes();
    int height = Math.min(MOST_ROWS, names.size());
    int width = (int) Math.min(MOST_COLUMNS, all.census().families());
    PackedStrings patterns = SampleSort.sort(comm, patterns(all, height));
    long before = comm.sumBelow(patterns.size());
    // A last row counts the families of each column.
    long[] own = new long[(height + 1) * width];
    for (int i = 0; i < patterns.size(); i++) {
      int column = (int) ((before + i) * width / all.census().families());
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
      boolean odd =
          all.census().genomes().subList(first, first + genomes).stream()
              .anyMatch(genome -> !genome.note().isEmpty());
      rows.add(new Row(Excerpt.of(names.get(first)), genomes, odd, cells.toString()));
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
