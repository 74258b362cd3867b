package pclust.result.pangenome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import pclust.core.comm.Communicator;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.result.pangenome.ByGenome.Flaw;
import pclust.result.pangenome.Thresholds.Category;

/**
 * What one genome has and lacks.
 *
 * @param privateFamilies those that no other genome has
 * @param missing the families that it lacks, though they are soft-core or all others have them
 * @param oddity how it stands out, as in "lacks 11 of 12 families that ...", or empty
 * @param twin as in "has the same proteins as st2", or empty
 */
public record GenomeCounts(
    String name,
    long proteins,
    long families,
    long privateFamilies,
    long missing,
    long fragments,
    long pseudogenes,
    String oddity,
    String twin) {
  private static final int PROTEINS = 0;
  private static final int FAMILIES = 1;
  private static final int PRIVATE = 2;
  private static final int WIDESPREAD = 3;
  private static final int FRAGMENTS = 4;
  private static final int PSEUDOGENES = 5;

  /** Whether and why to look at it, or empty. */
  public String note() {
    return oddity + (oddity.isEmpty() || twin.isEmpty() ? "" : "; ") + twin;
  }

  /** Ends a line of a table with the counts and the note. */
  void addTo(ByteBuilder out) {
    LongStream.of(proteins, families, privateFamilies, missing, fragments, pseudogenes)
        .forEach(count -> out.add('\t').addNumber(count));
    out.add('\t').add(note()).add('\n');
  }

  /** Collective. */
  static List<GenomeCounts> of(Communicator comm, Pangenome all) {
    int genomes = all.genomes().size();
    long[][] counts = new long[PSEUDOGENES + 1][genomes];
    ByGenome members = new ByGenome(all);
    long own = 0;
    for (Family family : all.families()) {
      boolean isWidespread =
          all.category(family).compareTo(Category.SOFT_CORE) <= 0
              || family.genomes() >= Math.max(2, genomes - 1);
      own += isWidespread ? 1 : 0;
      add(family, isWidespread, members, counts);
    }
    Arrays.setAll(counts, row -> comm.allReduce(counts[row], Reduction.SUM));
    long widespread = comm.sum(own);
    long[] missing = Arrays.stream(counts[WIDESPREAD]).map(had -> widespread - had).toArray();
    long[] broken = new long[genomes];
    Arrays.setAll(broken, genome -> counts[FRAGMENTS][genome] + counts[PSEUDOGENES][genome]);
    Spread ofMissing = Spread.of(missing);
    Spread ofProteins = Spread.of(counts[PROTEINS]);
    Spread ofBroken = Spread.of(broken);
    long[] contents = all.proteomes().checksums(comm, false);
    Map<Long, String> twins = new HashMap<>();
    List<GenomeCounts> rows = new ArrayList<>();
    for (int genome = 0; genome < genomes; genome++) {
      String name = all.genomes().get(genome);
      long proteins = counts[PROTEINS][genome];
      String oddity = "";
      if (ofMissing.isFar(missing[genome] - ofMissing.median, widespread / 10)) {
        oddity =
            ("lacks " + Text.count(missing[genome]) + " of the " + Text.count(widespread))
                + " families that nearly all genomes have";
      } else if (ofProteins.isFar(Math.abs(proteins - ofProteins.median), ofProteins.median / 2)) {
        oddity = ofProteins.compare(proteins, "proteins");
      } else if (ofBroken.isFar(broken[genome] - ofBroken.median, proteins / 10)) {
        oddity = ofBroken.compare(broken[genome], "fragments and likely pseudogenes");
      }
      rows.add(
          new GenomeCounts(
              name,
              proteins,
              counts[FAMILIES][genome],
              counts[PRIVATE][genome],
              missing[genome],
              counts[FRAGMENTS][genome],
              counts[PSEUDOGENES][genome],
              genomes < 3 ? "" : oddity,
              twins.getOrDefault(contents[genome], "")));
      twins.putIfAbsent(contents[genome], "has the same proteins as " + name);
    }
    return rows;
  }

  private static void add(Family family, boolean isWidespread, ByGenome members, long[][] counts) {
    for (int genome : members.load(family.from(), family.to())) {
      counts[PROTEINS][genome] += members.count(genome);
      counts[FAMILIES][genome]++;
      counts[PRIVATE][genome] += family.genomes() == 1 ? 1 : 0;
      counts[WIDESPREAD][genome] += isWidespread ? 1 : 0;
      for (int member = members.first(genome); member >= 0; member = members.next(member)) {
        Flaw flaw = members.flaw(member, family.usualLength());
        if (flaw != null) {
          counts[flaw == Flaw.STOP ? PSEUDOGENES : FRAGMENTS][genome]++;
        }
      }
    }
  }

  /** The median of the genomes' counts, and that of their distances from it. */
  private record Spread(long median, long deviation) {
    /** About four standard deviations. */
    private static final int DEVIATIONS = 6;

    private static final int LEAST_DISTANCE = 5;

    static Spread of(long[] values) {
      long median = median(values);
      return new Spread(
          median, median(Arrays.stream(values).map(value -> Math.abs(value - median)).toArray()));
    }

    /** Whether a distance from the median is both rare and above one that matters. */
    boolean isFar(long distance, long matters) {
      return distance > Math.max(DEVIATIONS * deviation, Math.max(matters, LEAST_DISTANCE));
    }

    String compare(long value, String what) {
      return "has " + Text.count(value) + " " + what + " against a median of " + Text.count(median);
    }

    private static long median(long[] values) {
      return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
  }
}
