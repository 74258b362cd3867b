package pclust.result.pangenome;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.io.file.Cells;

/** A pangenome in the layouts of OrthoFinder and Roary, which other programs read. */
final class PeerTables {
  private static final List<String> ROARY_COLUMNS =
      List.of(
          "Gene",
          "Non-unique Gene name",
          "Annotation",
          "No. isolates",
          "No. sequences",
          "Avg sequences per isolate",
          "Genome Fragment",
          "Order within Fragment",
          "Accessory Fragment",
          "Accessory Order with Fragment",
          "QC",
          "Min group size nuc",
          "Max group size nuc",
          "Avg group size nuc");

  private PeerTables() {}

  /** OrthoFinder keeps the families of one protein in a file of their own. */
  static void orthogroups(Pangenome all, boolean singletons, ByteBuilder out) {
    out.add(all.isFirst() ? "Orthogroup\t" + String.join("\t", all.genomes()) + "\n" : "");
    ByGenome members = new ByGenome(all);
    for (Family family : all.families()) {
      if ((family.size() == 1) == singletons) {
        String number = Long.toString(family.number());
        out.add("OG" + "0".repeat(Math.max(0, 7 - number.length())) + number);
        members.load(family.from(), family.to());
        for (int genome = 0; genome < all.genomes().size(); genome++) {
          addNames(all, members, genome, ", ", out.add('\t'));
        }
        out.add('\n');
      }
    }
  }

  /** A tab inside a cell separates its names. */
  static void roaryCsv(Pangenome all, ByteBuilder out) {
    if (all.isFirst()) {
      out.add(Cells.csv(Stream.concat(ROARY_COLUMNS.stream(), all.genomes().stream()))).add('\n');
    }
    ByGenome members = new ByGenome(all);
    ByteBuilder cell = new ByteBuilder();
    for (Family family : all.families()) {
      out.add(Cells.csv(facts(all, family)));
      members.load(family.from(), family.to());
      for (int genome = 0; genome < all.genomes().size(); genome++) {
        cell.clear();
        addNames(all, members, genome, "\t", cell);
        addQuoted(cell, out.add(','));
      }
      out.add('\n');
    }
  }

  static void roaryRtab(Pangenome all, ByteBuilder out) {
    out.add(all.isFirst() ? "Gene\t" + String.join("\t", all.genomes()) + "\n" : "");
    ByGenome members = new ByGenome(all);
    for (Family family : all.families()) {
      out.add(gene(family));
      members.load(family.from(), family.to());
      for (int genome = 0; genome < all.genomes().size(); genome++) {
        out.add('\t').add(members.count(genome) == 0 ? '0' : '1');
      }
      out.add('\n');
    }
  }

  /**
   * The order of genes is that of the first genome whose file gives it, and a gene's length is its
   * codons and a stop.
   */
  private static Stream<String> facts(Pangenome all, Family family) {
    IntSummaryStatistics lengths =
        IntStream.range(family.from(), family.to())
            .map(member -> 3 * all.length(member) + 3)
            .summaryStatistics();
    BigDecimal each = BigDecimal.valueOf(Math.round(100.0 * family.size() / family.genomes()), 2);
    Optional<long[]> position =
        IntStream.range(family.from(), family.to())
            .filter(all::hasPlace)
            .mapToObj(all::position)
            .min(Arrays::compare);
    return Stream.<Object>of(
            gene(family),
            all.geneName(family),
            all.description(family),
            family.genomes(),
            family.size(),
            each.stripTrailingZeros().toPlainString(),
            position.map(numbers -> Long.toString(numbers[0])).orElse(""),
            position.map(numbers -> Long.toString(numbers[1])).orElse(""),
            "",
            "",
            "",
            lengths.getMin(),
            lengths.getMax(),
            lengths.getSum() / family.size())
        .map(String::valueOf);
  }

  private static void addNames(
      Pangenome all, ByGenome members, int genome, String separator, ByteBuilder out) {
    for (int member = members.first(genome); member >= 0; member = members.next(member)) {
      all.addName(out, member);
      if (members.next(member) >= 0) {
        out.add(separator);
      }
    }
  }

  private static void addQuoted(ByteBuilder cell, ByteBuilder out) {
    out.add('"');
    if (Bytes.indexOfEither(cell.withSlack(), 0, cell.size(), '"', '"') == cell.size()) {
      out.add(cell.elements(), 0, cell.size());
    } else {
      out.add(cell.toString().replace("\"", "\"\""));
    }
    out.add('"');
  }

  private static String gene(Family family) {
    return "group_" + family.number();
  }
}
