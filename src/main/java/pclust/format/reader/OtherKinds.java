package pclust.format.reader;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pclust.format.input.GraphFile;
import pclust.io.table.Sample;
import pclust.io.text.LineException;

/** Names text that is no graph, or none that PClust reads, so that it is not read as a table. */
final class OtherKinds {
  private static final String EXPORT = "; save the edges as a table, with two ids on each line";
  private static final int MATCHED_CHARS = 1000;

  /**
   * A kind whose first lines match, if they start with one of some characters or none are given.
   */
  private record Kind(String firsts, String pattern, String message) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "<",
              "<(\\?xml|!DOCTYPE|graphml|html|gexf)",
              "XML or HTML" + EXPORT + ", such as BLAST's -outfmt 6"),
          new Kind(
              "{[",
              "[{\\[][ {\\[]*\\n"
                  + "|\\{\\s*\"([^\"\\n"
                  + "]*\"\\s*:|[^\"\\n"
                  + "]{100})|\\[\\s*([{\\[]\\s*[\"\\d]|(\"[^\"]*\"|\\d+)\\s*,)",
              "JSON" + EXPORT + ", as NetworkX's write_weighted_edgelist does"),
          new Kind(
              "TB",
              "T?BLAST[NPX] \\d",
              "BLAST's pairwise report; ask it for a table, with -outfmt 6"),
          new Kind(
              "#",
              "# (phmmer|jackhmmer|hmmsearch|hmmscan) :: ",
              "HMMER's report; ask it for a table, with --tblout or --domtblout"),
          // DIAMOND writes a line of SAM for a query without a hit, also in PAF.
          new Kind(
              "",
              "@(HD|SQ|PG|RG)\t[A-Z]{2}:|(\\S+\t4\t\\*\t0\t255\t\\*\t\\*\t0\t0\t\\*\t\\*\\n"
                  + ")*+\\S+\t\\d+\t\\S+\t\\d+\t\\d+\t((\\*|\\d+[MIDNSHP=X]\\S*)\t\\S+\t\\d+"
                  + "\t|[\\dMIDNSHP=X]{500})",
              "SAM; ask the aligner for a table or for PAF, or convert it with paftools.js"
                  + " sam2paf"),
          new Kind("*", "(?i)\\*(vertices|network)[ \t]", "a Pajek network" + EXPORT),
          new Kind("gC", "graph *\\[\\n|Creator \"", "GML" + EXPORT),
          new Kind("gds", "(strict )?(di)?graph\\b.*\\{", "Graphviz's DOT" + EXPORT),
          new Kind(
              "(",
              "\\(.*,.*\\)[^,\\n]*;\\n|\\(\\(+[^\\s,()]+:[\\d.e-]+,",
              "a Newick tree" + EXPORT),
          new Kind("H", "H\tVN:Z:", "GFA, an assembly graph" + EXPORT),
          new Kind(
              "#",
              "(#.*\\n){0,6}#.*Percent Identity  Matrix.*\\n(#.*\\n){0,6}1: ",
              "Clustal's matrix of identities; drop its row numbers with sed 's/^ *[0-9]*: *//'"),
          new Kind(
              ">",
              ">Cluster .*\\n0",
              "a clustering by CD-HIT, not a graph; 'pclust evaluate' reads it"),
          new Kind(
              ">",
              ">.*\\n[^>\\s,;]+\\n",
              "FASTA, not a graph; give it to 'pclust families', or align the sequences first, and"
                  + " give this file as --vertices"),
          new Kind(
              "@",
              "@.*\\n.*\\n\\+.*\\n.",
              "FASTQ, not a graph; align the reads first, for example to PAF with minimap2"));

  /** Each {@code # vertex} is followed by its neighbours, alone or with a weight. */
  private static final Kind LGL =
      new Kind(
          "#",
          "(# \\S+\\n"
              + ")++([^#\\d\\s]\\S*+([ \t][-+.\\deE]+)?\\n"
              + ")++# \\S+\\n"
              + "|# \\d+\\n"
              + "(\\d+([ \t][-+.\\deE]+)?\\n"
              + ")++# \\d+\\n",
          "LGL; convert it with awk '/^#/ {v = $2; next} NF {print v, $0}' (for an edge list, give"
              + " --format edges)");

  private OtherKinds() {}

  static void refuse(GraphFile file) {
    Sample sample = file.sample();
    String text =
        sample.lines().stream()
            .skip(sample.start())
            .filter(line -> !line.isBlank())
            .limit(sample.firstLine().startsWith("#") ? Long.MAX_VALUE : Sample.TOP_ROWS)
            .map(line -> line.substring(0, Math.min(line.length(), MATCHED_CHARS)).strip() + "\n")
            .collect(Collectors.joining());
    for (Kind kind :
        Stream.concat(KINDS.stream(), Stream.of(LGL).filter(lgl -> file.isGuessed())).toList()) {
      boolean possible =
          !text.isEmpty()
              && (kind.firsts().isEmpty() || kind.firsts().indexOf(text.charAt(0)) >= 0);
      if ((possible && Pattern.compile(kind.pattern()).matcher(text).lookingAt())
          || (kind.equals(LGL) && file.hasExtension(".lgl"))) {
        throw new LineException("this is " + kind.message(), sample.start() + 1);
      }
    }
  }
}
