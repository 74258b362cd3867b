package pclust.format.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Hashing;
import pclust.format.edge.Hits;
import pclust.format.input.Tally.Count;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * METIS's graph file: a header, and then the neighbours of vertex 1, 2 and so on, a line each. A
 * blank line is a vertex without any. Each edge is listed at both its ends.
 */
final class MetisFormat implements GraphFormat.Format {
  private static final int CHECKED_LINES = 1024;

  /**
   * The header {@code vertices edges [flags [weights of a vertex]]}.
   *
   * @param skipped the numbers before a vertex's first neighbour: its size and weights
   * @param step the numbers for each neighbour
   */
  private record Header(int line, long vertices, long edges, int skipped, int step) {
    /** A vertex and its neighbours, or nothing if its line cannot be METIS's. */
    List<String> list(int vertex, List<String> words) {
      List<String> list = new ArrayList<>(List.of(Integer.toString(vertex)));
      for (int i = skipped; i < words.size(); i += step) {
        long other = Numbers.whole(words.get(i));
        if (other < 1
            || Math.max(other, vertex) > vertices
            || other == vertex
            || i + step > words.size()) {
          return List.of();
        }
        list.add(words.get(i));
      }
      return list;
    }

    static @Nullable Header of(Sample sample) {
      if (sample.data().isEmpty()) {
        return null;
      }
      Row row = sample.data().get(0);
      List<String> words = Separator.SPACE.split(row.text());
      long[] numbers = {-1, -1, 0, 1};
      boolean valid = words.size() >= 2 && words.size() <= numbers.length;
      for (int i = 0; valid && i < words.size(); i++) {
        numbers[i] = Numbers.whole(words.get(i));
        valid = numbers[i] >= 0;
      }
      long flags = numbers[2];
      if (!valid || flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1 || numbers[3] > 1 << 16) {
        return null;
      }
      int skipped = (int) (flags / 100 + flags / 10 % 10 * Math.max(1, numbers[3]));
      return new Header(row.line(), numbers[0], numbers[1], skipped, 1 + (int) (flags % 10));
    }
  }

  /** An edge list of numbers can start with a line like the header, so the lists must agree too. */
  @Override
  public boolean detects(GraphFile file) {
    Header header = Header.of(file.sample());
    if (header == null) {
      return false;
    }
    List<Row> rows = file.sample().data();
    // The last line may be cut short.
    boolean ragged = rows.stream().limit(rows.size() - 1L).map(Row::size).distinct().count() > 1;
    boolean named = file.hasExtension(".graph");
    if (file.hasExtension(".mgraph", ".metis") || (named && ragged)) {
      return true;
    }
    List<List<String>> lists = new ArrayList<>();
    for (String line :
        file.sample().lines().stream()
            .skip(header.line() + 1L)
            .filter(text -> !text.startsWith("%"))
            .limit(CHECKED_LINES)
            .toList()) {
      List<String> list = header.list(lists.size() + 1, Separator.SPACE.split(line));
      if (list.isEmpty()) {
        return false;
      }
      lists.add(list);
    }
    long arcs = AdjacencyFormat.mutual(lists, 1, false);
    return arcs > 6
        || (file.head().isWhole() ? arcs > 0 && arcs == 2 * header.edges() : named && arcs >= 0);
  }

  @Override
  public LineParser open(GraphFile file) {
    Header header = Header.of(file.sample());
    if (header == null) {
      List<Row> rows = file.sample().data();
      throw new LineException(
          "expected METIS's header: the numbers of vertices and edges, and perhaps flags",
          rows.isEmpty() ? 0 : rows.get(0).line() + 1);
    }
    file.tally().declareVertices(1, header.vertices(), header.line() + 1);
    file.tally().expectEntries(2 * header.edges(), "neighbours, twice its header's edges,");
    file.tally().expectBalance("not every edge is listed at both its ends; is a line missing?");
    return new Parser(file, header);
  }

  private static final class Parser implements LineParser {
    private final GraphFile file;
    private final Header header;
    private final Weigher weigher;
    private final Fields fields;

    /** The counted lines down to the header. */
    private long above;

    private long vertex;

    Parser(GraphFile file, Header header) {
      this.file = file;
      this.header = header;
      weigher =
          file.adopt(
              Schema.of("a METIS graph", Separator.SPACE, header.line() + 1),
              null,
              header.step() == 2 ? Hits.NONE : null);
      fields = file.fields(Stream.of());
      for (String line : file.sample().lines().subList(0, preamble())) {
        above += line.startsWith("%") ? 0 : 1;
      }
    }

    @Override
    public int preamble() {
      return header.line() + 1;
    }

    @Override
    public Layout layout() {
      return Layout.NUMBERED;
    }

    @Override
    public void begin(long countedBefore) {
      vertex = Math.max(0, countedBefore - above);
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      if (!Layout.counts(text, from, to)) {
        return;
      }
      vertex++;
      fields.splitAtRuns(text, from, to, ' ', '\t');
      int numbers = fields.count() - header.skipped();
      if (vertex > header.vertices()) {
        if (fields.count() > 0) {
          throw new LineException(
              "more lines than the "
                  + header.vertices()
                  + " vertices of METIS's header, where a blank line is a vertex too"
                  + " (if it is not METIS's, give --format)");
        }
      } else if (numbers < 0 || numbers % header.step() != 0) {
        throw new LineException("the line lacks a weight that METIS's header declares");
      } else {
        parseNeighbours();
        file.tally().add(Count.ENTRIES, numbers / header.step());
      }
    }

    private void parseNeighbours() {
      for (int i = header.skipped(); i < fields.count(); i += header.step()) {
        long other = fields.index(fields.from(i), fields.to(i), 1, header.vertices());
        int value = i + header.step() - 1;
        file.numbered()
            .edge(vertex, other, weigher.weigh(fields, fields.from(value), fields.to(value)));
        // The two listings of an edge cancel.
        long hash = Hashing.draw(Math.min(vertex, other), Math.max(vertex, other));
        file.tally().add(Count.BALANCE, Long.signum(other - vertex) * (hash >> 32));
      }
    }
  }
}
