package pclust.format.reader;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pclust.core.util.InputException;
import pclust.format.input.GraphFile;
import pclust.io.table.Sample;
import pclust.io.text.Head;
import pclust.io.text.LineException;

/** Names text that PClust does not read, so that it is not read as a table. */
public final class OtherKinds {
  private static final String EXPORT = "; save the edges as a table, with two ids on each line";
  private static final int MATCHED_CHARS = 1000;

  /** A kind whose first lines match. */
  private record Kind(Pattern pattern, String message) {
    Kind(String pattern, String message) {
      this(Pattern.compile(pattern), message);
    }
  }

  private static final Kind JSON =
      new Kind(
          "[{\\[][ {\\[]*\\n|\\{\\s*\"([^\"\\n]*\"\\s*:|[^\"\\n]{100})"
              + "|\\[\\s*([{\\[]\\s*[\"\\d]|(\"[^\"]*\"|\\d+)\\s*,)",
          "JSON; save it as a table, with two ids, or an id and its group, on each line");

  private static final List<Kind> NO_GRAPHS =
      List.of(
          new Kind(
              "<(\\?xml|!DOCTYPE|graphml|html|gexf)",
              "XML or HTML" + EXPORT + ", such as BLAST's -outfmt 6"),
          JSON,
          new Kind(
              "T?BLAST[NPX] \\d", "BLAST's pairwise report; ask it for a table, with -outfmt 6"),
          new Kind(
              "# (phmmer|jackhmmer|hmmsearch|hmmscan) :: ",
              "HMMER's report; ask it for a table, with --tblout or --domtblout"),
          // DIAMOND writes a line of SAM for a query without a hit, also in PAF.
          new Kind(
              "@(HD|SQ|PG|RG)\t[A-Z]{2}:|(\\S+\t4\t\\*\t0\t255\t\\*\t\\*\t0\t0\t\\*\t\\*\\n"
                  + ")*+\\S+\t\\d+\t\\S+\t\\d+\t\\d+\t((\\*|\\d+[MIDNSHP=X]\\S*)\t\\S+\t\\d+"
                  + "\t|[\\dMIDNSHP=X]{500})",
              "SAM; ask the aligner for a table or for PAF, or convert it with paftools.js"
                  + " sam2paf"),
          new Kind("(?i)\\*(vertices|network)[ \t]", "a Pajek network" + EXPORT),
          new Kind("graph *\\[\\n|Creator \"", "GML" + EXPORT),
          new Kind("(strict )?(di)?graph\\b.*\\{", "Graphviz's DOT" + EXPORT),
          new Kind(
              "\\(.*,.*\\)[^,\\n]*;\\n|\\(\\(+[^\\s,()]+:[\\d.e-]+,", "a Newick tree" + EXPORT),
          new Kind("H\tVN:Z:", "GFA, an assembly graph" + EXPORT),
          new Kind(
              "(#.*\\n){0,6}#.*Percent Identity  Matrix.*\\n(#.*\\n){0,6}1: ",
              "Clustal's matrix of identities; drop its row numbers with sed 's/^ *[0-9]*: *//'"),
          new Kind(
              ">Cluster .*\\n0", "a clustering by CD-HIT, not a graph; 'pclust evaluate' reads it"),
          new Kind(
              ">.*\\n[^>\\s,;]+\\n",
              "FASTA, not a graph; give it to 'pclust families', or align the sequences first, and"
                  + " give this file as --vertices"),
          new Kind(
              "@.*\\n.*\\n\\+.*\\n.",
              "FASTQ, not a graph; align the reads first, for example to PAF with minimap2"));

  /** Each {@code # vertex} is followed by its neighbours, alone or with a weight. */
  private static final Kind LGL =
      new Kind(
          "(# \\S+\\n"
              + ")++([^#\\d\\s]\\S*+([ \t][-+.\\deE]+)?\\n"
              + ")++# \\S+\\n"
              + "|# \\d+\\n"
              + "(\\d+([ \t][-+.\\deE]+)?\\n"
              + ")++# \\d+\\n",
          "LGL; convert it with awk '/^#/ {v = $2; next} NF {print v, $0}' (for an edge list, give"
              + " --format edges)");

  private static final List<Kind> NO_GROUPS =
      List.of(
          JSON,
          new Kind(
              "# Species\tGenes\tAlg.-Conn.\t",
              "Proteinortho's table; make a table of ids and groups with: awk -F'[\\t,]'"
                  + " 'NR > 1 {for (i = 4; i <= NF; i++) if ($i != \"*\") print $i \"\\t\" NR}'"),
          new Kind(
              "group_id\tgroup_size\tsp_in_grp\t",
              "SonicParanoid's table; keep its first column and those of the genomes, and call the"
                  + " first Orthogroup"),
          new Kind(
              "allele_name\tgene_family\t",
              "PIRATE's table; convert it with PIRATE_to_roary.pl, and give the result"),
          new Kind(
              "S\t\\d+\t\\d+(\t\\*){5}\t[^\t]+\t\\*",
              "a .uc file of USEARCH or VSEARCH; make a table of ids and groups with:"
                  + " awk -F'\\t' '/^[SH]/ {print $9 \"\\t\" $2}'"));

  private OtherKinds() {}

  static void refuseAsGraph(GraphFile file) {
    if (file.hasExtension(".lgl")) {
      throw new InputException("this is " + LGL.message());
    }
    refuse(file.head(), file.sample().start(), NO_GRAPHS);
    refuse(file.head(), file.sample().start(), file.isGuessed() ? List.of(LGL) : List.of());
  }

  /** For a file of clusters or labels. */
  public static void refuseAsGroups(Head head) {
    refuse(head, 0, NO_GROUPS);
  }

  private static void refuse(Head head, int start, List<Kind> kinds) {
    List<String> lines =
        head.allLines().stream().skip(start).filter(line -> !line.isBlank()).toList();
    String text =
        lines.stream()
            .limit(
                !lines.isEmpty() && lines.get(0).startsWith("#") ? Long.MAX_VALUE : Sample.TOP_ROWS)
            .map(line -> line.substring(0, Math.min(line.length(), MATCHED_CHARS)).strip() + "\n")
            .collect(Collectors.joining());
    for (Kind kind : kinds) {
      if (kind.pattern().matcher(text).lookingAt()) {
        throw new LineException("this is " + kind.message(), start + 1);
      }
    }
  }
}
