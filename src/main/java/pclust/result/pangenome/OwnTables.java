package pclust.result.pangenome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.function.IntConsumer;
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

  /** Each name and its family. */
  public static void members(Pangenome all, ByteBuilder out) {
    all.families()
        .forEach(f -> eachName(all, f, out, member -> out.add('\t').addNumber(f.number())));
  }

  /** Each name and its family at each named level. */
  public static void levels(Pangenome all, ByteBuilder out) {
    addHeader(all, "#id", "", out);
    all.families().forEach(f -> eachName(all, f, out, member -> addLevels(all, member, out)));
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
  static void genomes(Pangenome all, ByteBuilder out) {
    out.add("genome\torganism\tstrain\tformat\tfile\tproteins\tfamilies\tprivate_families");
    out.add("\tmissing_soft_core\tfragments\tpseudogenes\tnote\n");
    for (int i = 0; i < all.genomes().size(); i++) {
      Genome genome = all.proteomes().genomes().get(i);
      out.add(genome.name());
      Stream.of(
              genome.organism(),
              genome.strain(),
              genome.main().kind().words(),
              genome.main().name())
          .forEach(cell -> out.add('\t').add(Cells.text(cell.replaceAll("\\p{Cc}", " "))));
      all.census().genomes().get(i).addTo(out);
    }
  }

  /** Rank 0 writes it all. */
  static void curves(Census census, ByteBuilder out) {
    out.add("genomes\tcore\tpan\tnew\theaps_gamma\theaps_alpha\n");
    for (CurvePoint point : census.curve()) {
      out.addNumber(point.genomes());
      for (Double cell :
          Arrays.asList(point.core(), point.pan(), point.added(), point.gamma(), point.alpha())) {
        out.add('\t').add(cell == null ? "" : Census.decimal(cell));
      }
      out.add('\n');
    }
  }

  static void pseudogenes(Pangenome all, ByteBuilder out) {
    out.add(all.isFirst() ? "protein\tgenome\tfamily\tkind\treason\tlength\tusual_length\n" : "");
    ByGenome members = new ByGenome(all);
    for (Family family : all.families()) {
      members.load(family.from(), family.to());
      for (int member = family.from(); member < family.to(); member++) {
        ByGenome.Flaw flaw = members.flaw(member, family.usualLength());
        if (flaw != null) {
          all.addName(out, member).add('\t').add(all.genomes().get(all.genome(member))).add('\t');
          out.addNumber(family.number()).add('\t').add(flaw.cells).add('\t');
          out.addNumber(all.length(member)).add('\t');
          out.add(family.usualLength() > 0 ? family.usualLength() + "\n" : "\n");
        }
      }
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

  static void summary(Pangenome all, ByteBuilder out) {
    addHeader(
        all, "family\tproteins\tgenomes\tclass\trepresentative\tdescription", "\tcategory", out);
    for (Family family : all.families()) {
      out.addNumber(family.number()).add('\t').addNumber(family.size()).add('\t');
      out.addNumber(family.genomes()).add('\t').add(family.kind(all.genomes().size())).add('\t');
      all.addName(out, family.representative()).add('\t').add(Cells.text(all.description(family)));
      for (int level = 0; level < all.levels(); level++) {
        out.add('\t').add(numbersAt(all, family, level));
      }
      out.add('\t').add(all.category(family).word()).add('\n');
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

  /** Starts a line with each name of a family. It has one, however many genomes have the name. */
  private static void eachName(Pangenome all, Family family, ByteBuilder out, IntConsumer rest) {
    for (int member = family.from(); member < family.to(); member++) {
      if (!all.repeatsName(member)) {
        all.addName(out, member);
        rest.accept(member);
        for (String isoform : all.isoforms(member)) {
          out.add('\n').add(isoform);
          rest.accept(member);
        }
        out.add('\n');
      }
    }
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
