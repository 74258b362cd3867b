package pclust.input;

import java.util.List;
import java.util.regex.Pattern;
import pclust.io.LineException;
import pclust.table.Column;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Sample;

/** Names text that is no graph, or none that PClust reads, so that it is not read as a table. */
final class OtherKinds {
  private static final String EXPORT = "; save the edges as a table, with two ids on each line";

  /** A kind that its first line shows. Only a line with one of the first characters is matched. */
  private record Kind(String firsts, String pattern, String message) {}

  private static final String SAM =
      "SAM; ask the aligner for a table or for PAF, or convert it with paftools.js sam2paf";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "<",
              "<(\\?xml|!DOCTYPE|graphml|html|gexf).*",
              "XML or HTML" + EXPORT + ", such as BLAST's -outfmt 6"),
          new Kind(
              "{[",
              "[{\\[][\\s{\\[]*|\\{\\s*\"([^\"]*\"\\s*:.*|[^\"]{100,})|\\[\\s*[{\\[]\\s*[\"\\d].*"
                  + "|\\[\\s*(\"[^\"]*\"|\\d+)\\s*,.*",
              "JSON" + EXPORT + ", as NetworkX's write_weighted_edgelist does"),
          new Kind(
              "TB",
              "T?BLAST[NPX] \\d.*",
              "BLAST's pairwise report; ask it for a table, with -outfmt 6"),
          new Kind(
              "#",
              "# (phmmer|jackhmmer|hmmsearch|hmmscan) :: .*",
              "HMMER's report; ask it for a table, with --tblout or --domtblout"),
          new Kind("@", "@(HD|SQ|PG|RG)\t[A-Z]{2}:.*", SAM),
          new Kind("*", "(?i)\\*(vertices|network)\\s.*", "a Pajek network" + EXPORT),
          new Kind("gC", "graph\\s*\\[|Creator \".*", "GML" + EXPORT),
          new Kind("gds", "(strict )?(di)?graph\\b.*\\{.*", "Graphviz's DOT" + EXPORT),
          new Kind(
              "(", "\\(.*,.*\\)[^,]*;|\\(\\(+[^\\s,()]+:[\\d.e-]+,.*", "a Newick tree" + EXPORT),
          new Kind("H", "H\tVN:Z:.*", "GFA, an assembly graph" + EXPORT));

  private OtherKinds() {}

  static void refuse(GraphFile file) {
    String kind = kind(file);
    if (!kind.isEmpty()) {
      throw new LineException("this is " + kind, file.sample().start() + 1);
    }
  }

  private static String kind(GraphFile file) {
    Sample sample = file.sample();
    String whole = sample.firstLine();
    String first = whole.substring(0, Math.min(whole.length(), 200));
    for (Kind kind : first.isEmpty() ? List.<Kind>of() : KINDS) {
      if (kind.firsts().indexOf(first.charAt(0)) >= 0 && Pattern.matches(kind.pattern(), first)) {
        return kind.message();
      }
    }
    List<Row> rows = sample.data();
    if (PafFormat.hits(file).stream().limit(1).anyMatch(OtherKinds::isAlignment)) {
      return SAM;
    } else if (file.isGuessed() && first.startsWith("# ") && isLgl(file)) {
      return "LGL; convert it with awk '/^#/ {v = $2; next} NF {print v, $0}'"
          + " (for an edge list, give --format edges)";
    }
    if (sample.lines().stream().limit(8).anyMatch(line -> line.contains("Percent Identity  Matrix"))
        && !rows.isEmpty()
        && rows.get(0).text().matches(" *1: .*")) {
      return "Clustal's matrix of identities; drop its row numbers with sed 's/^ *[0-9]*: *//'";
    }
    return rows.size() > 1 ? sequences(first, rows) : "";
  }

  private static String sequences(String first, List<Row> rows) {
    Row second = rows.get(1);
    if (first.startsWith(">Cluster ") && second.text().startsWith("0")) {
      return "a clustering by CD-HIT, not a graph; 'pclust evaluate' reads it";
    } else if (first.startsWith(">") && second.size() == 1 && !second.text().startsWith(">")) {
      return "FASTA, not a graph; give it to 'pclust families', or align the sequences first, and"
          + " give this file as --vertices";
    } else if (first.startsWith("@") && rows.size() > 3 && rows.get(2).text().startsWith("+")) {
      return "FASTQ, not a graph; align the reads first, for example to PAF with minimap2";
    }
    return "";
  }

  /** SAM without its header: a flag, a position, a quality and then a CIGAR string. */
  private static boolean isAlignment(Row row) {
    return row.size() >= 11
        && DomainFormat.areWhole(row.fields(), 1, 3, 4, 7)
        && row.get(5).matches("\\*|(?:\\d++[MIDNSHP=X])++");
  }

  /** Each {@code # vertex} is followed by its neighbours, alone or with a weight. */
  private static boolean isLgl(GraphFile file) {
    List<Row> rows = file.sample().data();
    boolean listed = file.hasExtension(".lgl");
    for (Row row : rows) {
      if (row.size() > 2 || (row.size() == 2 && !Numbers.isNumber(row.get(1)))) {
        return false;
      }
      listed |= file.sample().lines().contains("# " + row.get(0));
    }
    return listed || (Column.of(rows, 0).isText() && marksBlocks(file.sample()));
  }

  /** Whether there are several comments, each of one word, with data between them. */
  private static boolean marksBlocks(Sample sample) {
    List<String> comments = sample.lines().stream().filter(line -> line.startsWith("#")).toList();
    return comments.size() > 1
        && comments.stream().allMatch(line -> line.matches("# \\S+"))
        && sample.lines().lastIndexOf(comments.get(comments.size() - 1))
            > sample.data().get(0).line();
  }
}
