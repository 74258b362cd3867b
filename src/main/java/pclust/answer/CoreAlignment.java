package pclust.answer;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.Text;
import pclust.genome.protein.Codons;
import pclust.result.pangenome.SequencesFile.Protein;

/**
 * Aligned families side by side, by their numbers. Rank 0 has them, with each distinct row once.
 */
final class CoreAlignment {
  private static final int LINE = 60;

  private final List<String> genomes;
  private final Map<Long, Block> blocks = new TreeMap<>();

  /** A family's alignment. Its arrays have null for a genome without a single copy. */
  private static final class Block {
    final int width;
    final String[] names;
    final String[] rows;

    /** Without gaps, and as {@link Codons} saves them. */
    final String[] codons;

    Block(int width, int genomes) {
      this.width = width;
      names = new String[genomes];
      rows = new String[genomes];
      codons = new String[genomes];
    }
  }

  /** A row of a family's alignment, and then the genome and name of each protein that has it. */
  record Row(long family, String text) {}

  /** Collective. Takes this rank's rows. */
  CoreAlignment(Communicator comm, List<String> genomes, List<Row> own) {
    this.genomes = genomes;
    Exchange exchange = Exchange.ofTexts(comm, (source, family, text) -> add(family, text));
    own.forEach(row -> exchange.sendText(0, row.family, row.text));
    exchange.finish();
  }

  static Row row(long family, String aligned, List<Protein> proteins) {
    Stream<String> members = proteins.stream().map(one -> "\t" + one.genome() + "\t" + one.name());
    return new Row(family, aligned + members.collect(joining()));
  }

  static String inLines(String row) {
    StringBuilder lines = new StringBuilder();
    for (int at = 0; at < row.length(); at += LINE) {
      lines.append(row, at, Math.min(row.length(), at + LINE)).append('\n');
    }
    return lines.toString();
  }

  long columns() {
    return blocks.values().stream().mapToLong(block -> block.width).sum();
  }

  /** The genomes that have only gaps. */
  List<String> absent() {
    return IntStream.range(0, genomes.size())
        .filter(genome -> blocks.values().stream().allMatch(block -> block.rows[genome] == null))
        .mapToObj(genomes::get)
        .toList();
  }

  /** A genome's row, of amino acids or of bases. */
  String row(int genome, boolean isDna) {
    StringBuilder out = new StringBuilder();
    for (Block block : blocks.values()) {
      String row = block.rows[genome] == null ? "-".repeat(block.width) : block.rows[genome];
      for (int at = 0, residue = 0; isDna && at < block.width; at++) {
        out.append(row.charAt(at) == '-' ? "---" : Codons.bases(block.codons[genome], residue++));
      }
      out.append(isDna ? "" : row);
    }
    return out.toString();
  }

  /** As RAxML, RAxML-NG and IQ-TREE read them. */
  String partitions(boolean isDna) {
    StringBuilder out = new StringBuilder();
    long end = 0;
    for (Map.Entry<Long, Block> block : blocks.entrySet()) {
      out.append(isDna ? "DNA" : "LG").append(", family_").append(block.getKey());
      out.append(" = ").append(end + 1).append('-');
      end += (isDna ? 3L : 1L) * block.getValue().width;
      out.append(end).append('\n');
    }
    return out.toString();
  }

  /** Reads the coding sequences, and returns whether every genome has some. Not collective. */
  boolean readCodons(Progress progress, Results results) {
    Map<String, String> distinct = new HashMap<>();
    Map<String, Block> byName = new HashMap<>();
    List<String> read = new ArrayList<>();
    Codons.TABLE.read(
        results.file(Codons.NAME),
        cells -> {
          int genome = results.genome(cells[0]);
          if (read.isEmpty() || !read.get(read.size() - 1).equals(cells[0])) {
            read.add(cells[0]);
            byName.clear();
            blocks.values().forEach(block -> byName.put(block.names[genome], block));
          }
          Block block = byName.getOrDefault(cells[0] + "|" + cells[1], byName.get(cells[1]));
          if (block != null && Codons.fit(cells[2], block.rows[genome].replace("-", "").length())) {
            block.codons[genome] = distinct.computeIfAbsent(cells[2], same -> same);
          }
        });
    List<String> lacking = genomes.stream().filter(name -> !read.contains(name)).toList();
    List<String> unknown = new ArrayList<>();
    for (Block block : blocks.values()) {
      for (int genome = 0; genome < genomes.size(); genome++) {
        if (block.rows[genome] != null && block.codons[genome] == null) {
          block.codons[genome] = "";
          unknown.add(block.names[genome]);
        }
      }
    }
    if (!lacking.isEmpty()) {
      progress.notice(
          "there is no codon alignment, since 'pclust families' was given no DNA of "
              + Text.list(lacking, 5));
    } else if (!unknown.isEmpty()) {
      progress.notice(
          "the codon alignment has N for proteins that their coding sequences do not give: "
              + Text.list(unknown, 5));
    }
    return lacking.isEmpty();
  }

  private void add(long family, String text) {
    String[] cells = text.split("\t", -1);
    Block block =
        blocks.computeIfAbsent(family, key -> new Block(cells[0].length(), genomes.size()));
    for (int at = 1; at < cells.length; at += 2) {
      int genome = Integer.parseInt(cells[at]);
      block.rows[genome] = cells[0];
      block.names[genome] = cells[at + 1];
    }
  }
}
