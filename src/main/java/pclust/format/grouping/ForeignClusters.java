package pclust.format.grouping;

import java.util.List;
import pclust.core.util.InputException;
import pclust.io.text.Head;

/** Names the clusterings that no format reads rightly, and says how to convert them. */
final class ForeignClusters {
  /** A kind whose first line matches. */
  private record Kind(String pattern, String message) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "# Species\tGenes\tAlg.-Conn.\t.*",
              "Proteinortho's table; make a table of ids and groups with: awk -F'[\\t,]'"
                  + " 'NR > 1 {for (i = 4; i <= NF; i++) if ($i != \"*\") print $i \"\\t\" NR}'"),
          new Kind(
              "group_id\tgroup_size\tsp_in_grp\t.*",
              "SonicParanoid's table; keep its first column and those of the genomes, and call the"
                  + " first Orthogroup"),
          new Kind(
              "allele_name\tgene_family\t.*",
              "PIRATE's table; convert it with PIRATE_to_roary.pl, and give the result"),
          new Kind(
              "S\t\\d+\t\\d+(\t\\*){5}\t[^\t]+\t\\*",
              "a .uc file of USEARCH or VSEARCH; make a table of ids and groups with:"
                  + " awk -F'\\t' '/^[SH]/ {print $9 \"\\t\" $2}'"),
          new Kind(
              "[{\\[][\\s{\\[]*|\\{\\s*\"[^\"]*\"\\s*:.*|\\[\\s*[{\\[]\\s*[\"\\d].*",
              "JSON; save a table with an id and its group on each line"));

  private ForeignClusters() {}

  static void refuse(Head head) {
    String first = head.lines().stream().findFirst().orElse("").strip();
    for (Kind kind : KINDS) {
      if (first.matches(kind.pattern())) {
        throw new InputException("it is " + kind.message());
      }
    }
  }
}
