package pclust.result.pangenome;

import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.Progress;
import pclust.core.util.Content;
import pclust.core.util.Text;
import pclust.io.file.Outputs;
import pclust.io.file.ResultFolder;

/** The files that describe a pangenome. A dense one has a cell for each genome and family. */
public enum GenomeTables {
  PROTEINS("proteins.tsv", false),
  SUMMARY("summary.tsv", false),
  REPRESENTATIVES("representatives.fasta", false),
  PRESENCE("presence.tsv", true),
  ORTHOGROUPS("Orthogroups.tsv", true),
  UNASSIGNED("Orthogroups_UnassignedGenes.tsv", true),
  ROARY_CSV("gene_presence_absence.csv", true),
  ROARY_RTAB("gene_presence_absence.Rtab", true);

  /** So many empty cells take 400 MB. */
  private static final long MOST_CELLS = 50_000_000;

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
   * Collective. Writes all of them, but for dense ones that would be too large.
   *
   * @param anySize whether the user has asked for those too
   */
  public static void writeAll(
      Outputs outputs, Progress progress, ResultFolder folder, Pangenome all, boolean anySize) {
    long cells = all.count() * all.genomes().size();
    boolean tooLarge = cells > MOST_CELLS && !anySize;
    if (tooLarge) {
      progress.notice(
          ("presence.tsv and the layouts of OrthoFinder and Roary would have " + Text.count(cells))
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
  }

  private Content text(Pangenome all) {
    return switch (this) {
      case PROTEINS -> out -> OwnTables.proteins(all, out);
      case PRESENCE -> out -> OwnTables.presence(all, out);
      case SUMMARY -> out -> OwnTables.summary(all, out);
      case REPRESENTATIVES -> OwnTables.representatives(all);
      case ORTHOGROUPS -> out -> PeerTables.orthogroups(all, false, out);
      case UNASSIGNED -> out -> PeerTables.orthogroups(all, true, out);
      case ROARY_CSV -> out -> PeerTables.roaryCsv(all, out);
      case ROARY_RTAB -> out -> PeerTables.roaryRtab(all, out);
    };
  }
}
