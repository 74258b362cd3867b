package pclust.result.pangenome;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.io.file.Cells;

/** The tables with a column for each genome, and the others of OrthoFinder, Roary and CAFE5. */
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

  private final Pangenome all;
  private final ByteBuilder out;
  private final ByGenome members;

  /** For this rank's part of one table. */
  PeerTables(Pangenome all, ByteBuilder out) {
    this.all = all;
    this.out = out;
    members = new ByGenome(all);
  }

  void presence() {
    header("family", "");
    all.families().forEach(f -> row(f, Long.toString(f.number()), this::addCount, ""));
  }

  void orthogroups(boolean singletons) {
    header("Orthogroup", "");
    groups(singletons).forEach(f -> row(f, group(f), genome -> addNames(genome, ", ", out), ""));
  }

  void geneCount() {
    header("Orthogroup", "\tTotal");
    groups(false).forEach(f -> row(f, group(f), this::addCount, "\t" + f.size()));
  }

  void cafe() {
    header("Desc\tFamily ID", "");
    groups(false).forEach(f -> row(f, "(null)\t" + group(f), this::addCount, ""));
  }

  /** OrthoMCL's layout, which has the singletons too. */
  void lists() {
    for (Family family : all.families()) {
      out.add(group(family)).add(':');
      for (int member = family.from(); member < family.to(); member++) {
        all.addName(out.add(' '), member);
      }
      out.add('\n');
    }
  }

  /** Its readers expect one sequence of each genome, so no gene may be split. */
  void singleCopy() {
    groups(false)
        .filter(f -> f.size() == f.genomes() && f.size() == all.genomes().size())
        .forEach(f -> out.add(group(f)).add('\n'));
  }

  /** A tab inside a cell separates its names. */
  void roaryCsv() {
    if (all.isFirst()) {
      out.add(Cells.csv(Stream.concat(ROARY_COLUMNS.stream(), all.genomes().stream()))).add('\n');
    }
    ByteBuilder cell = new ByteBuilder();
    for (Family family : all.families()) {
      out.add(Cells.csv(facts(family)));
      members.load(family.from(), family.to());
      for (int genome = 0; genome < all.genomes().size(); genome++) {
        cell.clear();
        addNames(genome, "\t", cell);
        addQuoted(cell, out.add(','));
      }
      out.add('\n');
    }
  }

  void roaryRtab() {
    header("Gene", "");
    all.families()
        .forEach(
            f -> row(f, gene(f), genome -> out.add(members.count(genome) > 0 ? '1' : '0'), ""));
  }

  /** OrthoFinder keeps the families of one protein apart. */
  private Stream<Family> groups(boolean singletons) {
    return all.families().stream().filter(family -> (family.size() == 1) == singletons);
  }

  private void header(String start, String end) {
    out.add(all.isFirst() ? start + "\t" + String.join("\t", all.genomes()) + end + "\n" : "");
  }

  private void row(Family family, String start, IntConsumer cell, String end) {
    members.load(family.from(), family.to());
    out.add(start);
    for (int genome = 0; genome < all.genomes().size(); genome++) {
      out.add('\t');
      cell.accept(genome);
    }
    out.add(end).add('\n');
  }

  private void addCount(int genome) {
    out.addNumber(members.count(genome));
  }

  /**
   * The order of genes is that of the first genome whose file gives it, and a gene's length is its
   * codons and a stop.
   */
  private Stream<String> facts(Family family) {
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

  private void addNames(int genome, String separator, ByteBuilder text) {
    for (int member = members.first(genome); member >= 0; member = members.next(member)) {
      all.addName(text, member);
      if (members.next(member) >= 0) {
        text.add(separator);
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

  private static String group(Family family) {
    String number = Long.toString(family.number());
    return "OG" + "0".repeat(Math.max(0, 7 - number.length())) + number;
  }

  private static String gene(Family family) {
    return "group_" + family.number();
  }
}
