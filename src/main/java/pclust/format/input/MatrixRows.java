package pclust.format.input;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.format.edge.DistanceSink;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.text.Comments;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Parses one rank's rows of a matrix. Unless a square's header names them, they wait for the names
 * of the columns, which are those of rows that other ranks may read.
 */
public final class MatrixRows implements LineParser {
  /** What rounding may leave on a diagonal of distances, as a share of the row's largest. */
  private static final double DIAGONAL_NOISE = 1e-6;

  private final GraphFile file;
  private final Matrix matrix;
  private final Schema schema;
  private final Weigher weigher;
  private final Fields fields;
  private final Map<String, Integer> columns = new HashMap<>();
  private final PackedStrings names = new PackedStrings();
  private final ByteBuilder buffer = new ByteBuilder();
  private final Deque<Held> held = new ArrayDeque<>();

  /** The id of each row, by a number that rises through the file. */
  private final Map<Long, String> ids = new HashMap<>();

  /** Whether every pair must have its distance. */
  private final boolean complete;

  /** For a {@link DistanceSink}, the number that it has given to each name. */
  private int[] points = {};

  private long line;

  /** A row, with the number of its cells including the empty ones at its end. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(long line, String id, double[] weights, int written) {}

  MatrixRows(GraphFile file, Matrix matrix, Schema schema, Weigher weigher, Fields fields) {
    this.file = file;
    this.matrix = matrix;
    this.schema = schema;
    this.weigher = weigher;
    this.fields = fields;
    complete = file.sink() instanceof DistanceSink sink && sink.needsAllPairs();

    for (String name : matrix.names()) {
      if (name.isEmpty() || name.contains("\t") || columns.put(name, names.add(name)) != null) {
        throw new LineException(
            "the id " + LineException.quote(name) + " is empty, holds a tab or is repeated",
            schema.preamble());
      }
    }
  }

  @Override
  public int preamble() {
    return schema.preamble();
  }

  @Override
  public Layout layout() {
    return Layout.NUMBERED;
  }

  @Override
  public void begin(long countedBefore) {
    line = countedBefore;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    // The reader does not number the lines that start with %.
    boolean numbered = from == to || text[from] != '%';
    line += numbered ? 1 : 0;
    if (Comments.isComment(text, from, to)) {
      return;
    } else if (!numbered) {
      throw new LineException("an id in a matrix cannot start with %");
    }
    fields.split(schema.separator(), text, from, to);
    if (fields.count() == 0) {
      return;
    }
    int first = matrix.first();
    boolean named = first == 1 && !columns.isEmpty();
    String id = first == 1 ? fields.name(0) : "";
    if (named && !columns.containsKey(id)) {
      throw new LineException("the id " + LineException.quote(id) + " is not in the header");
    }
    double[] weights =
        new double
            [(complete
                    ? Math.min(fields.written(), Math.max(fields.count(), first + matrix.size()))
                    : fields.count())
                - first];
    for (int at = 0; at < weights.length; at++) {
      weights[at] = weigh(first + at);
    }
    file.tally().add(Count.ENTRIES, 1);
    file.tally().set(Fact.MATRIX_ROWS, 1);
    ids.put(line, id);
    Held row = new Held(line, id, weights, fields.written() - first);
    if (named && matrix.part() == Matrix.Part.SQUARE) {
      emit(row, columns.getOrDefault(id, 0), true);
    } else {
      held.add(row);
    }
  }

  private double weigh(int field) {
    if (complete) {
      if (field >= fields.count() || fields.from(field) == fields.to(field)) {
        throw new LineException("a cell is empty; for a matrix with gaps, give --input distances");
      }
      return fields.number(field);
    }
    double value = fields.parse(field);
    boolean none =
        Double.isNaN(value)
            ? Numbers.isMissing(fields.text(field))
            : value == 0 && file.input().weighsBy("none");
    return none ? Weigher.NO_EDGE : weigher.weigh(fields, fields.from(field), fields.to(field));
  }

  /**
   * Collective. Gives the sink the edges that waited. Rows without names are named 1, 2, ...
   *
   * @param own this rank's rows, if it opened the file
   * @param whole whether all rows were read, and not only the first
   */
  public static void finish(
      Communicator comm, String label, @Nullable MatrixRows own, boolean whole) {
    Map<Long, String> all = new TreeMap<>();
    Exchange exchange =
        Exchange.ofTexts(comm, (source, line, id) -> all.put(line, line + "\t" + id));
    if (own != null) {
      own.ids.forEach((line, id) -> exchange.sendText(0, line, id));
    }
    exchange.finish();
    String rows = comm.broadcast(String.join("\n", all.values()), 0);
    comm.check(
        () -> {
          try {
            if (own != null) {
              own.finish(rows.split("\n", -1), whole);
            }
          } catch (InputException e) {
            throw new InputException(label + ": " + e.getMessage());
          }
        });
  }

  /** Takes each row's number, a tab and its id, in the file's order. */
  private void finish(String[] rows, boolean whole) {
    Map<Long, Integer> positions = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (String row : rows) {
      int tab = row.indexOf('\t');
      positions.put(Long.parseLong(row.substring(0, tab)), positions.size());
      String id = tab + 1 < row.length() ? row.substring(tab + 1) : "" + positions.size();
      if (!seen.add(id)) {
        throw new InputException("the matrix has two rows for " + LineException.quote(id));
      } else if (columns.isEmpty()) {
        names.add(id);
      }
    }
    if (rows.length > names.size()) {
      throw new InputException("the matrix has more rows than its " + names.size() + " columns");
    }
    while (!held.isEmpty()) {
      Held row = held.removeFirst();
      emit(row, positions.getOrDefault(row.line(), 0), whole);
    }
  }

  private void emit(Held row, int position, boolean whole) {
    String id = names.get(position);
    double[] weights = row.weights();
    int from = matrix.part().from(position);
    int cells = matrix.part().to(position, names.size()) - from;
    // A square's row may be padded where it looked like a triangle's.
    boolean padded = from == 0 && row.written() >= names.size() && weights.length <= names.size();
    if (!row.id().isEmpty() && !row.id().equals(id)) {
      throw new LineException(
          "the row of "
              + LineException.quote(row.id())
              + " is not where the header has its column");
    } else if (whole && !padded && (weights.length > cells || row.written() < cells)) {
      throw new LineException(
          "expected "
              + cells
              + " values in the row of "
              + LineException.quote(id)
              + " but found "
              + weights.length);
    } else if (complete) {
      requireDistances(id, weights, position - from);
    }
    emit(
        position,
        from,
        Arrays.copyOf(weights, Math.min(weights.length, Math.max(0, names.size() - from))));
  }

  /** A weight of 0 is no edge, but a distance of 0 is. */
  private void emit(int row, int from, double[] weights) {
    if (file.sink() instanceof DistanceSink sink) {
      if (points.length == 0) {
        points = IntStream.range(0, names.size()).map(i -> sink.number(names.get(i))).toArray();
      }
      for (int at = 0; at < weights.length; at++) {
        if (weights[at] >= 0) {
          sink.distance(points[row], points[from + at], weights[at]);
        }
      }
      return;
    }
    file.sink().edge(names, row, row, 0, buffer);
    for (int at = 0; at < weights.length; at++) {
      if (weights[at] > 0) {
        file.sink().edge(names, row, from + at, weights[at], buffer);
      }
    }
  }

  private static void requireDistances(String id, double[] values, int diagonal) {

    for (int at = 0; at < values.length; at++) {
      if (at == diagonal
          ? values[at] != 0
              && Math.abs(values[at]) > DIAGONAL_NOISE * Arrays.stream(values).max().orElse(0)
          : values[at] < 0) {
        throw new LineException(
            (at == diagonal
                    ? "the diagonal has " + values[at] + ", not 0"
                    : "the distance " + values[at] + " is negative")
                + (", in the row of "
                    + LineException.quote(id)
                    + "; a matrix must hold distances"));
      }
    }
  }
}
