package pclust.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pclust.input.MatrixShape.Part;
import pclust.io.Comments;
import pclust.io.Layout;
import pclust.io.LineException;
import pclust.io.LineParser;
import pclust.table.Fields;
import pclust.table.Numbers;
import pclust.table.Row;
import pclust.table.Sample;
import pclust.util.InputException;

/** A square or triangular matrix with a value for each pair, as from Mash, skani, R or pandas. */
final class MatrixFormat implements Format {
  /** No program reports an average nucleotide identity below this. */
  private static final double MIN_ANI = 65;

  @Override
  public boolean detects(GraphFile file) {
    if (file.input().table().isGiven() || file.isBipartite()) {
      return false;
    }
    MatrixShape shape = MatrixShape.of(file.sample());
    return shape == null
        ? MatrixShape.startsAsOne(file.sample())
        : shape.isCertain(file.sample().isWhole());
  }

  @Override
  public LineParser open(GraphFile file) {
    MatrixShape shape = MatrixShape.of(file.sample());
    if (shape == null) {
      throw new InputException(
          "its first rows are no square or triangular matrix of numbers, with each row on one"
              + " line and the same ids for rows and columns; write a line for each pair instead,"
              + " as mash dist does without -t");
    }
    if (shape.hasTitle(file.sample())) {
      file.report().notice("took all above line " + shape.preamble() + " for a title");
    }
    Hits hits = shape.hits();
    Weigher weigher =
        file.weigher(
            shape.part() == Part.SQUARE ? "a square matrix" : "a triangular matrix",
            !file.input().weighsBy("none"),
            file.input().statesType() ? null : usualType(file.sample(), shape, hits),
            hits);
    if (shape.size() >= 0) {
      file.report().expectEntries(shape.size(), "rows, as many as the matrix has columns,");
    }
    return new Parser(file, shape, weigher);
  }

  /** What such a matrix holds by custom, or null if only its values can tell. */
  private static @Nullable WeightType usualType(Sample sample, MatrixShape shape, Hits hits) {
    Hits pairs = new Hits(hits.all().stream().filter(hit -> !hit.isSelf()).toList());
    int zeros = pairs.count(value -> value == 0);
    int size = pairs.all().size();
    boolean diagonal = size < hits.all().size();
    if (hits.self() == Hits.Self.HIGHEST || (zeros < size && pairs.spreadLikeEvalues())) {
      return null;
    } else if (isMashs(sample) && hits.largest() <= 1) {
      return WeightType.DISTANCE;
    }
    boolean phylip = !diagonal && shape.header().isEmpty() && shape.size() >= 0;
    return phylip ? ofPhylipTriangle(pairs) : byZeros(hits, pairs, sample.isWhole());
  }

  private static @Nullable WeightType byZeros(Hits hits, Hits pairs, boolean whole) {
    int zeros = pairs.count(value -> value == 0);
    int size = pairs.all().size();
    if (zeros + pairs.count(value -> value == 1) == size && (whole || 4 * zeros >= size)) {
      // In the first rows alone, nearly all ones may be the distances of unrelated things.
      return WeightType.SIMILARITY;
    } else if (size == hits.all().size()) {
      return zeros + pairs.count(MatrixFormat::isAni) == size || areSimilarities(pairs)
          ? WeightType.SIMILARITY
          : undecided("the matrix has no diagonal to show");
    }
    // Many zeros beside a diagonal of zeros may as well stand for "no edge".
    return hits.selvesAreZero() && 4 * zeros < size && Triangles.of(pairs).allowDistances()
        ? WeightType.DISTANCE
        : null;
  }

  /** Mash puts a tab before the count of a triangle, and {@code #query} in a square's corner. */
  private static boolean isMashs(Sample sample) {
    Row top = sample.rows().get(0);
    return top.text().matches("\t\\d+") || top.get(0).equals("#query");
  }

  /** For unrelated genomes, FastANI writes NA, and skani an ANI of 0 or a distance of 100. */
  private static WeightType ofPhylipTriangle(Hits pairs) {
    if (pairs.count(value -> value != 0 && !isAni(value)) > 0) {
      return areSimilarities(pairs)
          ? undecided("its values behave as similarities, so PHYLIP's layout does not show")
          : WeightType.DISTANCE;
    }
    int size = pairs.all().size();
    return size == 0 || pairs.count(value -> value == 0 || value == 100) < size
        ? WeightType.SIMILARITY
        : undecided("the first rows of the matrix do not show");
  }

  private static boolean areSimilarities(Hits pairs) {
    return Triangles.of(pairs).behaviour() == WeightType.SIMILARITY;
  }

  private static boolean isAni(double value) {
    return value >= MIN_ANI && value <= 100;
  }

  private static WeightType undecided(String lack) {
    throw new InputException(
        lack
            + " which way its values run; give --weight-type similarity or --weight-type distance");
  }

  private static final class Parser implements LineParser {
    private final GraphFile file;
    private final MatrixShape shape;
    private final Weigher weigher;
    private final Fields fields;
    private final int skipped;
    private final Map<String, Integer> columns = new HashMap<>();
    private long line;

    Parser(GraphFile file, MatrixShape shape, Weigher weigher) {
      this.file = file;
      this.shape = shape;
      this.weigher = weigher;
      skipped = shape.ids() ? 1 : 0;
      fields =
          file.fields(
              shape.rows().stream()
                  .flatMap(row -> row.after(skipped).stream().limit(MatrixShape.SAMPLED))
                  .toList());
      for (String name : shape.header()) {
        if (name.isEmpty() || name.contains("\t") || columns.put(name, columns.size()) != null) {
          throw new LineException(
              "the id " + LineException.quote(name) + " is empty, holds a tab or is repeated",
              shape.preamble());
        }
      }
    }

    @Override
    public int preamble() {
      return shape.preamble();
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
      if (Comments.isComment(text, from, to)) {
        return;
      } else if (from < to && text[from] == '%') {
        throw new LineException("an id in a matrix cannot start with %");
      }
      line++;
      fields.split(file.sample().separator(), text, from, to);
      if (fields.count() == 0) {
        return;
      }
      String id = "";
      if (shape.ids()) {
        fields.requireName(0);
        id = fields.text(0);
      }
      if (shape.ids() && !columns.isEmpty() && !columns.containsKey(id)) {
        throw new LineException("the id " + LineException.quote(id) + " is not in the header");
      }
      double[] weights = new double[fields.count() - skipped];
      Arrays.setAll(weights, at -> weigh(skipped + at));
      file.report().add(FileReport.Count.ENTRIES, 1);
      file.matrix().add(shape, line, id, weights, fields.written() - skipped);
    }

    private double weigh(int field) {
      double value = fields.parse(field);
      if (Double.isNaN(value) && Numbers.isMissing(fields.text(field))) {
        return Weigher.NO_EDGE;
      }
      boolean none = value == 0 && file.input().weighsBy("none");
      return none ? Weigher.NO_EDGE : weigher.weigh(fields, fields.from(field), fields.to(field));
    }
  }
}
