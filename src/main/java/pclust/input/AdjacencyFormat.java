package pclust.input;

import java.util.ArrayList;
import java.util.List;
import pclust.input.AdjacencyEvidence.Weights;
import pclust.io.Comments;
import pclust.io.LineException;
import pclust.io.LineParser;
import pclust.table.Fields;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Sample;
import pclust.table.Separator;
import pclust.util.Bytes;

/** A vertex and then its neighbours on each line: {@code a b c}, or {@code a b:0.5 c:2}. */
final class AdjacencyFormat implements Format {
  /** Patterns that fit both an edge list and an adjacency list; see {@link FileReport#claim}. */
  static final String NUMBERS = "whole numbers";

  static final String COLONS = "a second id that ends in :number";

  @Override
  public boolean detects(GraphFile file) {
    if (file.hasExtension(".adj", ".adjlist")) {
      return true;
    }
    Sample sample = file.sample();
    GraphInput input = file.input();
    if (input.table().isGiven() || file.hasExtension(".sif") || sample.data().isEmpty()) {
      return false;
    }
    AdjacencyEvidence evidence = evidence(sample, separator(file));
    return (evidence.weights() != Weights.NO
            || evidence.isSymmetric()
            || evidence.listsNeighbours())
        && (file.isBipartite() || !evidence.areNumberedPairs())
        && !TableFormat.hasKnownColumns(file);
  }

  @Override
  public LineParser open(GraphFile file) {
    Separator separator = separator(file);
    GraphFormat format = file.input().format();
    Weights weights = evidence(file.sample(), separator).weights();
    boolean stated =
        format == GraphFormat.WEIGHTED_ADJACENCY || format == GraphFormat.UNWEIGHTED_ADJACENCY;
    if (!stated && weights == Weights.UNCLEAR) {
      throw new LineException(
          "the numbers after colons may be weights or parts of ids;"
              + " give --format weighted-adjacency, unweighted-adjacency or edges",
          file.sample().data().get(0).line() + 1);
    }
    boolean weighted = stated ? format == GraphFormat.WEIGHTED_ADJACENCY : weights == Weights.YES;
    String name = weighted ? "a weighted adjacency list" : "an adjacency list";
    file.report().claim(weighted ? COLONS : NUMBERS, name, false);
    boolean suffixedIds = false;
    List<String> values = new ArrayList<>();
    List<Hits.Hit> hits = new ArrayList<>();
    for (List<String> row : file.sample().split(separator)) {
      for (int i = 0; i < row.size() && i < 8; i++) {
        int colon = row.get(i).lastIndexOf(':');
        values.add(row.get(i).substring(colon + 1));
        if (weighted && i > 0 && colon > 0) {
          double value = Numbers.value(values.get(values.size() - 1));
          hits.add(new Hits.Hit(row.get(0), row.get(i).substring(0, colon), value));
        }
      }
      suffixedIds |= row.stream().anyMatch(id -> id.indexOf(':') >= 0);
    }
    return new Parser(
        file,
        separator,
        file.weigher(name, weighted, null, new Hits(hits)),
        file.fields(values),
        weighted,
        stated || suffixedIds);
  }

  /** The sample's separator, unless spaces separate the neighbours, as in {@code a<TAB>b c}. */
  private static Separator separator(GraphFile file) {
    Sample sample = file.sample();
    if (sample.separator() == Separator.SPACE || file.input().separator() != null) {
      return sample.separator();
    }
    boolean spaces = false;
    boolean twoColumns = sample.separator() == Separator.TAB;
    for (Row row : sample.data()) {
      spaces |= row.text().indexOf(' ') >= 0;
      twoColumns &= row.size() <= 2 && row.get(0).indexOf(' ') < 0;
    }
    if (!spaces) {
      return sample.separator();
    }
    AdjacencyEvidence evidence = evidence(sample, Separator.SPACE);
    boolean known = !file.isGuessed() || file.hasExtension(".adj", ".adjlist");
    return evidence.isSymmetric() || (twoColumns && (known || evidence.weights() == Weights.YES))
        ? Separator.SPACE
        : sample.separator();
  }

  private static AdjacencyEvidence evidence(Sample sample, Separator separator) {
    List<List<String>> rows = new ArrayList<>();
    for (Row row : sample.rows()) {
      // A marked row whose first field is another row's neighbour is surely a vertex's.
      if (!row.isMarked() || isNeighbour(sample, row.get(0))) {
        rows.add(separator == sample.separator() ? row.fields() : separator.split(row.text()));
      }
    }
    rows.removeAll(List.of(List.<String>of()));
    return new AdjacencyEvidence(rows, sample.isWhole());
  }

  private static boolean isNeighbour(Sample sample, String id) {
    for (Row row : sample.rows()) {
      if (row.text().indexOf(id, 1) > 0) {
        return true;
      }
    }
    return false;
  }

  /** NetworkX starts a file with {@code #script.py}, and then with plain comments. */
  private static int preamble(Sample sample) {
    int preamble = sample.start();
    for (int line = preamble; line < sample.lines().size(); line++) {
      String text = sample.lines().get(line);
      if (!text.startsWith("#")) {
        break;
      }
      preamble = text.startsWith("# GMT") ? line : preamble;
    }
    return preamble;
  }

  private static final class Parser implements LineParser {
    private final GraphFile file;
    private final Separator separator;
    private final Weigher weigher;
    private final Fields fields;
    private final boolean weighted;
    private final boolean idsHaveColons;
    private final boolean numberedIds;

    Parser(
        GraphFile file,
        Separator separator,
        Weigher weigher,
        Fields fields,
        boolean weighted,
        boolean idsHaveColons) {
      this.file = file;
      this.separator = separator;
      this.weigher = weigher;
      this.fields = fields;
      this.weighted = weighted;
      this.idsHaveColons = idsHaveColons;
      numberedIds = file.sample().hasNumberedIds(0);
    }

    @Override
    public int preamble() {
      return AdjacencyFormat.preamble(file.sample());
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      if (Comments.isComment(text, from, to)) {
        return;
      }
      fields.split(separator, text, from, to);
      if (fields.count() == 0) {
        return;
      }
      if (Comments.isCommentMark(text[from])) {
        if (numberedIds && (fields.count() == 1 || !Numbers.isWhole(fields.text(1)))) {
          return;
        }
        file.report().add(FileReport.Count.MARKED_LINES, 1);
      }
      fields.vertex(file.sink(), 0);
      boolean colons = Bytes.indexOfEither(text, from, to, ':', ':') < to;
      for (int i = 1; i < fields.count(); i++) {
        if (weighted) {
          parseWeighted(text, i);
        } else if (colons && !idsHaveColons && AdjacencyEvidence.endsInWeight(fields.text(i))) {
          throw new LineException(
              LineException.quote(fields.text(i))
                  + " seems to have a weight, unlike the first lines;"
                  + " give --format weighted-adjacency or unweighted-adjacency");
        } else {
          file.report().add(FileReport.Count.UNWEIGHTED, 1);
          fields.edge(file.sink(), 0, i, 1);
        }
      }
    }

    private void parseWeighted(byte[] text, int field) {
      int from = fields.from(field);
      int colon = fields.to(field) - 1;
      while (colon >= from && text[colon] != ':') {
        colon--;
      }
      if (colon <= from) {
        throw new LineException(
            "expected neighbour:weight but found "
                + LineException.quote(fields.text(field))
                + " (if colons are part of the ids, give --format edges or unweighted-adjacency)");
      }
      fields.requireName(field);
      double weight = weigher.weigh(fields, colon + 1, fields.to(field));
      if (weight != Weigher.NO_EDGE) {
        file.sink().edge(text, fields.from(0), fields.to(0), from, colon, weight);
      } else if (TwoSidedSink.keepsTargets(file.sink())) {
        file.sink().vertex(text, from, colon);
      }
    }
  }
}
