package pclust.result.pangenome;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import pclust.core.comm.Progress;
import pclust.core.util.Content;
import pclust.core.util.Text;
import pclust.io.file.Outputs;
import pclust.io.file.ResultFolder;

/** The files that describe a pangenome. A dense one has a cell for each genome and family. */
public enum GenomeTables {
  SUMMARY("summary.tsv", false),
  PROTEINS("proteins.tsv", false),
  GENOMES("genomes.tsv", false),
  PSEUDOGENES("pseudogenes.tsv", false),
  CURVES("curves.tsv", false),
  REPRESENTATIVES("representatives.fasta", false),
  PRESENCE("presence.tsv", true),
  ORTHOGROUPS("Orthogroups.tsv", true),
  UNASSIGNED("Orthogroups_UnassignedGenes.tsv", true),
  GENE_COUNT("Orthogroups.GeneCount.tsv", true),
  LISTS("Orthogroups.txt", true),
  SINGLE_COPY("Orthogroups_SingleCopyOrthologues.txt", false),
  CAFE("Orthogroups.CAFE5.tsv", true),
  ROARY_CSV("gene_presence_absence.csv", true),
  ROARY_RTAB("gene_presence_absence.Rtab", true);

  /** So many empty cells take 400 MB. */
  private static final long MOST_CELLS = 50_000_000;

  private static final int MOST_NAMED = 5;

  private final String file;
  private final boolean dense;

  GenomeTables(String file, boolean dense) {
    this.file = file;
    this.dense = dense;
  }

  public static List<String> files() {
    return Stream.of(values()).map(table -> table.file).toList();
  }

  /**
   * Collective. Writes all of them, but for dense ones that would be too large, and tells of the
   * genomes that deserve a look.
   *
   * @param anySize whether the user has asked for those too
   */
  public static void writeAll(
      Outputs outputs, Progress progress, ResultFolder folder, Pangenome all, boolean anySize) {
    long cells = all.census().families() * all.genomes().size();
    boolean tooLarge = cells > MOST_CELLS && !anySize;
    if (tooLarge) {
      progress.notice(
          ("presence.tsv and the tables for other programs would have " + Text.count(cells))
              + " cells each, and were left out; proteins.tsv has their content, and"
              + " --dense-tables writes them");
    }
    for (GenomeTables table : values()) {
      if (table.dense && tooLarge) {
        outputs.withdraw(folder.file(table.file));
      } else {
        outputs.append(folder.file(table.file), table.text(all));
      }
    }
    tell(progress, all.census().genomes());
  }

  private static void tell(Progress progress, List<GenomeCounts> genomes) {
    notice(
        progress,
        genomes,
        GenomeCounts::oddity,
        "; such a genome may be incomplete, contaminated or unlike the others (see genomes.tsv)");
    notice(progress, genomes, GenomeCounts::twin, "; if a genome was given twice, leave one out");
    long fragments = genomes.stream().mapToLong(GenomeCounts::fragments).sum();
    long pseudogenes = genomes.stream().mapToLong(GenomeCounts::pseudogenes).sum();
    if (fragments + pseudogenes > 0) {
      progress.info(
          ("pseudogenes.tsv lists " + Text.count(fragments, "fragment", "fragments") + " and ")
              + Text.count(pseudogenes, "likely pseudogene", "likely pseudogenes"));
    }
  }

  private static void notice(
      Progress progress,
      List<GenomeCounts> genomes,
      Function<GenomeCounts, String> finding,
      String advice) {
    List<String> found =
        genomes.stream()
            .filter(genome -> !finding.apply(genome).isEmpty())
            .map(genome -> genome.name() + " " + finding.apply(genome))
            .toList();
    if (!found.isEmpty()) {
      progress.notice(Text.list(found, MOST_NAMED) + advice);
    }
  }

  private Content text(Pangenome all) {
    return switch (this) {
      case SUMMARY -> out -> OwnTables.summary(all, out);
      case PROTEINS -> out -> OwnTables.proteins(all, out);
      case GENOMES -> all.isFirst() ? out -> OwnTables.genomes(all, out) : Content.NONE;
      case PSEUDOGENES -> out -> OwnTables.pseudogenes(all, out);
      case CURVES -> all.isFirst() ? out -> OwnTables.curves(all.census(), out) : Content.NONE;
      case REPRESENTATIVES -> OwnTables.representatives(all);
      case PRESENCE -> out -> new PeerTables(all, out).presence();
      case ORTHOGROUPS -> out -> new PeerTables(all, out).orthogroups(false);
      case UNASSIGNED -> out -> new PeerTables(all, out).orthogroups(true);
      case GENE_COUNT -> out -> new PeerTables(all, out).geneCount();
      case LISTS -> out -> new PeerTables(all, out).lists();
      case SINGLE_COPY -> out -> new PeerTables(all, out).singleCopy();
      case CAFE -> out -> new PeerTables(all, out).cafe();
      case ROARY_CSV -> out -> new PeerTables(all, out).roaryCsv();
      case ROARY_RTAB -> out -> new PeerTables(all, out).roaryRtab();
    };
  }
}
