package pclust.result.pangenome;

import pclust.core.util.ByteBuilder;

/** One rank's part of the tables that a report's page holds. */
public final class ReportTables {
  private ReportTables() {}

  /** A family's number, proteins, genomes, category, class, gene and description. */
  public static void addFamily(Pangenome all, Family family, ByteBuilder out) {
    out.addNumber(family.number()).add('\t').addNumber(family.size());
    out.add('\t').addNumber(family.genomes());
    addCells(
        out,
        all.category(family).word(),
        family.kind(all.genomes().size()),
        all.geneName(family),
        all.description(family));
  }

  /**
   * A family's first members, each with the family's number and its own name, genome, levels, gene,
   * description and isoforms. A description of {@code =} is that of the family.
   */
  public static void addMembers(Pangenome all, Family family, long most, ByteBuilder out) {
    String usual = all.description(family);
    for (int member = family.from();
        member < family.from() + Math.min(most, family.size());
        member++) {
      all.addName(out.addNumber(family.number()).add('\t'), member);
      out.add('\t').addNumber(all.genome(member)).add('\t');
      for (int level = 0; level < all.levels(); level++) {
        out.addNumber(all.level(level, member)).add(' ');
      }
      String own = all.description(member);
      addCells(
          out,
          all.geneName(member),
          own.equals(usual) ? "=" : own,
          String.join(" ", all.isoforms(member)));
    }
  }

  /** Each genome's name and counts, and how it stands out. Rank 0 writes it all. */
  public static void addGenomes(Pangenome all, ByteBuilder out) {
    all.census().genomes().forEach(genome -> genome.addTo(out.add(genome.name())));
  }

  private static void addCells(ByteBuilder out, String... texts) {
    for (String text : texts) {
      out.add('\t').add(text.replace('\t', ' '));
    }
    out.add('\n');
  }
}
