package pclust.result.pangenome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.genome.download.Genome;
import pclust.genome.protein.PackedResidues.Sequence;
import pclust.io.file.AtomicFolder;
import pclust.io.file.Cells;
import pclust.method.cluster.Level;

/** One rank's part of a pangenome in PClust's own layouts. */
public final class OwnTables {
  private static final int LINE_RESIDUES = 60;

  private OwnTables() {}

  /** Each name and its family. A name has one line, however many genomes have it. */
  public static void members(Pangenome all, ByteBuilder out) {
    for (Family family : all.families()) {
      for (int member = family.from(); member < family.to(); member++) {
        if (!all.repeatsName(member)) {
          all.addName(out, member).add('\t').addNumber(family.number()).add('\n');
          for (String isoform : all.isoforms(member)) {
            out.add(isoform).add('\t').addNumber(family.number()).add('\n');
          }
        }
      }
    }
  }

  /** As {@link #members}, with the family at each named level. */
  public static void levels(Pangenome all, ByteBuilder out) {
    addHeader(all, "#id", "", out);
    for (Family family : all.families()) {
      for (int member = family.from(); member < family.to(); member++) {
        if (!all.repeatsName(member)) {
          addLevels(all, member, all.addName(out, member)).add('\n');
          for (String isoform : all.isoforms(member)) {
            addLevels(all, member, out.add(isoform)).add('\n');
          }
        }
      }
    }
  }

  /**
   * Collective. The text of an {@link AtomicFolder} with each family's records. Their names must
   * differ, so a name that several genomes share gets its genome's in front, and a copy its number
   * behind.
   */
  public static Content sequences(Pangenome all) {
    IntFunction<Sequence> residues =
        all.fetch(all.families().stream().flatMapToInt(f -> IntStream.range(f.from(), f.to())));
    return out -> {
      for (Family family : all.families()) {
        AtomicFolder.startFile(out, family.number());
        for (int member = family.from(), copy = 0; member < family.to(); member++) {
          copy =
              all.repeatsName(member) && all.genome(member - 1) == all.genome(member)
                  ? copy + 1
                  : 1;
          out.add('>')
              .add(all.sharesName(member) ? all.genomes().get(all.genome(member)) + "|" : "");
          all.addName(out, member).add(copy > 1 ? "|" + copy : "");
          addRecord(all, member, residues.apply(member), out);
        }
      }
    };
  }

  /** Rank 0 writes it all. */
  public static void genomes(List<Genome> genomes, ByteBuilder out) {
    out.add("genome\torganism\tstrain\tformat\tfile\n");
    for (Genome genome : genomes) {
      out.add(genome.name());
      Stream.of(
              genome.organism(),
              genome.strain(),
              genome.main().kind().words(),
              genome.main().name())
          .forEach(cell -> out.add('\t').add(Cells.text(cell.replaceAll("\\p{Cc}", " "))));
      out.add('\n');
    }
  }

  static void proteins(Pangenome all, ByteBuilder out) {
    addHeader(all, "protein\tgenome\tfamily", "\tgene\tcontig\tstart\tend\tstrand\tisoforms", out);
    byte[][] genomes =
        all.genomes().stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
    for (Family family : all.families()) {
      for (int member = family.from(); member < family.to(); member++) {
        byte[] genome = genomes[all.genome(member)];
        all.addName(out, member).add('\t').add(genome, 0, genome.length);
        addLevels(all, member, out.add('\t').addNumber(family.number())).add('\t');
        if (!all.geneName(member).isEmpty()) {
          out.add(Cells.text(all.geneName(member)));
        }
        all.addPlace(out.add('\t'), member).add('\t');
        if (!all.isoforms(member).isEmpty()) {
          out.add(String.join(" ", all.isoforms(member)));
        }
        out.add('\n');
      }
    }
  }

  static void presence(Pangenome all, ByteBuilder out) {
    out.add(all.isFirst() ? "family\t" + String.join("\t", all.genomes()) + "\n" : "");
    ByGenome members = new ByGenome(all);
    for (Family family : all.families()) {
      members.load(family.from(), family.to());
      out.addNumber(family.number());
      for (int genome = 0; genome < all.genomes().size(); genome++) {
        out.add('\t').addNumber(members.count(genome));
      }
      out.add('\n');
    }
  }

  static void summary(Pangenome all, ByteBuilder out) {
    addHeader(all, "family\tproteins\tgenomes\tclass\trepresentative\tdescription", "", out);
    for (Family family : all.families()) {
      out.addNumber(family.number()).add('\t').addNumber(family.size()).add('\t');
      out.addNumber(family.genomes()).add('\t').add(family.kind(all.genomes().size())).add('\t');
      all.addName(out, family.representative()).add('\t').add(Cells.text(all.description(family)));
      for (int level = 0; level < all.levels(); level++) {
        out.add('\t').add(numbersAt(all, family, level));
      }
      out.add('\n');
    }
  }

  /** Collective. */
  static Content representatives(Pangenome all) {
    IntFunction<Sequence> residues =
        all.fetch(all.families().stream().mapToInt(Family::representative));
    return out -> {
      for (int i = 0; i < all.families().size(); i++) {
        Family family = all.families().get(i);
        all.addName(out.add('>').addNumber(family.number()).add(' '), family.representative());
        addRecord(all, family.representative(), residues.apply(i), out);
      }
    };
  }

  /** With commas between them, a spreadsheet would take 1,234 for one number. */
  private static String numbersAt(Pangenome all, Family family, int level) {
    return IntStream.range(family.from(), family.to())
        .filter(m -> m == family.from() || all.level(level, m) != all.level(level, m - 1))
        .mapToLong(member -> all.level(level, member))
        .distinct()
        .sorted()
        .mapToObj(Long::toString)
        .collect(joining("; "));
  }

  private static void addHeader(Pangenome all, String start, String end, ByteBuilder out) {
    if (all.isFirst()) {
      out.add(start);
      Level.names().subList(0, all.levels()).forEach(name -> out.add('\t').add(name));
      out.add(end).add('\n');
    }
  }

  private static ByteBuilder addLevels(Pangenome all, int member, ByteBuilder out) {
    for (int level = 0; level < all.levels(); level++) {
      out.add('\t').addNumber(all.level(level, member));
    }
    return out;
  }

  private static void addRecord(Pangenome all, int member, Sequence residues, ByteBuilder out) {
    String header = all.header(member);
    out.add(header.isEmpty() ? "" : " ").add(header).add('\n');
    for (int at = 0; at < residues.length(); at += LINE_RESIDUES) {
      residues.appendTo(out, at, Math.min(residues.length(), at + LINE_RESIDUES)).add('\n');
    }
  }
}
