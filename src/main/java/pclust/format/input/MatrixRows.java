package pclust.format.input;

import static pclust.io.text.LineException.quote;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.format.edge.DistanceSink;
import pclust.format.edge.Matrix;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.RowReader;
import pclust.io.text.Layout;
import pclust.io.text.LineException;

/**
 * Parses one rank's rows of a matrix. Unless a square's header names them, they wait for the names
 * of the columns, which are those of rows that other ranks may read.
 */
public final class MatrixRows extends RowReader {
  /** What rounding may leave on a diagonal of distances, as a share of the row's largest. */
  private static final double DIAGONAL_NOISE = 1e-6;

  private final GraphFile file;
  private final Matrix matrix;

  private final Weigher weigher;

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

  /** A row, with the number of its cells including the empty ones at its end. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Held(long line, String id, double[] weights, int written) {}

  MatrixRows(GraphFile file, Matrix matrix, Schema schema, Weigher weigher, Fields fields) {
    super(fields, schema.separator(), schema.preamble());
    this.file = file;
    this.matrix = matrix;

    this.weigher = weigher;

    complete = file.sink() instanceof DistanceSink sink && sink.needsAllPairs();

    for (String name : matrix.names()) {
      if (name.isEmpty() || name.contains("\t") || columns.put(name, names.add(name)) != null) {
        throw new LineException(
            "the id " + quote(name) + " is empty, holds a tab or is repeated", schema.preamble());
      }
    }
  }

  @Override
  public Layout layout() {
    return Layout.NUMBERED;
  }

  @Override
  protected void row(byte[] text, int from, int to) {
    if (!Layout.counts(text, from, to)) {
      throw new LineException("an id in a matrix cannot start with %");
    }
    int first = matrix.first();
    boolean named = first == 1 && !columns.isEmpty();
    String id = first == 1 ? fields.name(0) : "";
    if (named && !columns.containsKey(id)) {
      throw new LineException("the id " + quote(id) + " is not in the header");
    }
    // Empty cells at the end are gaps too, unless they only pad the row.
    int cells = Math.min(fields.written(), Math.max(fields.count(), first + matrix.size()));
    double[] weights = new double[(complete ? cells : fields.count()) - first];
    for (int at = 0; at < weights.length; at++) {
      weights[at] = weigh(first + at);
    }
    file.tally().add(Count.ENTRIES, 1);
    file.tally().set(Fact.MATRIX_ROWS, true);
    ids.put(line(), id);
    Held row = new Held(line(), id, weights, fields.written() - first);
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
    Map<Long, String> rows = comm.gather(own == null ? Map.of() : own.ids);
    comm.check(
        () -> {
          try {
            if (own != null) {
              own.finish(rows, whole);
            }
          } catch (InputException e) {
            throw new InputException(label + ": " + e.getMessage());
          }
        });
  }

  /** Takes the {@link #ids} of all ranks, in the file's order. */
  private void finish(Map<Long, String> rows, boolean whole) {
    Map<Long, Integer> positions = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (Map.Entry<Long, String> row : rows.entrySet()) {
      positions.put(row.getKey(), positions.size());
      String id = row.getValue().isEmpty() ? "" + positions.size() : row.getValue();
      if (!seen.add(id)) {
        throw new InputException("the matrix has two rows for " + quote(id));
      } else if (columns.isEmpty()) {
        names.add(id);
      }
    }
    if (rows.size() > names.size()) {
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
          "the row of " + quote(row.id()) + " is not where the header has its column");
    } else if (whole && !padded && (weights.length > cells || row.written() < cells)) {
      throw new LineException(
          "expected %s values in the row of %s but found %s"
              .formatted(cells, quote(id), weights.length));
    } else if (complete) {
      requireDistances(id, weights, position - from);
    }
    int kept = Math.min(weights.length, Math.max(0, names.size() - from));
    emit(position, from, Arrays.copyOf(weights, kept));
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
      double value = values[at];
      String fault = at != diagonal && value < 0 ? "the distance " + value + " is negative" : "";
      if (at == diagonal
          && Math.abs(value)
              > DIAGONAL_NOISE * Math.max(0, Arrays.stream(values).max().orElse(0))) {
        fault = "the diagonal has " + value + ", not 0";
      }
      if (!fault.isEmpty()) {
        throw new LineException(
            fault + ", in the row of " + quote(id) + "; a matrix must hold distances");
      }
    }
  }
}
