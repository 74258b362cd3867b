package pclust.format.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.edge.Hits;
import pclust.format.edge.Matrix;
import pclust.format.edge.Triangles;
import pclust.format.edge.WeightType;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Table;
import pclust.io.text.LineParser;

/** A square or triangular matrix with a value for each pair, as from Mash, skani, R or pandas. */
final class MatrixFormat implements GraphFormat.Format {
  @Override
  public boolean detects(GraphFile file) {
    return !file.input().table().isGiven()
        && !file.isBipartite()
        && (certain(file).isPresent() || startsAsOne(file.sample().rows()));
  }

  private static Stream<Matrix> layouts(GraphFile file) {
    GraphInput.Table said = file.input().table();
    return Matrix.layouts(file.sample(), said.header(), said.ids()).stream();
  }

  private static Optional<Matrix> certain(GraphFile file) {
    return layouts(file).filter(matrix -> matrix.isCertain(file.sample().isWhole())).findFirst();
  }

  /** Whether it starts as PHYLIP's or Mash's matrix does, though it may be wrapped or oblong. */
  private static boolean startsAsOne(List<Row> rows) {
    return rows.size() > 1
        && ((Numbers.isWhole(rows.get(0).text().strip()) && rows.get(1).size() > 3)
            || rows.get(0).get(0).equals("#query"))
        && Numbers.isWord(rows.get(1).get(0))
        && rows.get(1).first(Matrix.SAMPLED).after(1).stream().allMatch(Numbers::isNumber);
  }

  @Override
  public LineParser open(GraphFile file) {
    Sample sample = file.sample();
    if (sample.rows().isEmpty()) {
      return TableParser.withoutData(sample.start());
    } else if (MatrixMarketFormat.hasBanner(sample)
        || sample.firstLine().startsWith(Sample.SAVED_TREE)) {
      throw new InputException(
          "it is a Matrix Market file or a saved tree, which lists edges; give no --format, and for"
              + " 'mst' --input similarities or --input distances");
    }
    Matrix matrix = certain(file).or(() -> layouts(file).findFirst()).orElse(null);
    if (matrix == null) {
      throw new InputException(
          "its first rows are no square or triangular matrix of numbers, with each row on one line"
              + " and the same ids for rows and columns; write a line for each pair instead, as"
              + " mash dist does without -t");
    }
    Row top = matrix.top();
    Table table = Table.headed(sample, top, matrix.first() + 1, matrix.rows());
    Schema schema =
        Schema.of(
            matrix.part() == Matrix.Part.SQUARE ? "a square matrix" : "a triangular matrix",
            table,
            matrix.first() - 1,
            Schema.NONE);
    Hits hits = matrix.hits();
    boolean stated = file.input().statesType() || file.input().weighsBy("none");
    if (matrix.size() >= 0) {
      file.tally().expectEntries(matrix.size(), "rows, as many as the matrix has columns,");
    }
    int first = matrix.first();
    MatrixRows rows =
        new MatrixRows(
            file,
            matrix,
            schema,
            file.adopt(schema, stated ? null : usualType(sample, matrix, hits), hits),
            file.fields(
                matrix.rows().stream()
                    .flatMap(row -> row.first(Matrix.SAMPLED).after(first).stream())));
    file.tally().matrix = rows;
    return rows;
  }

  /** What such a matrix holds by custom, or null if the rule for edge lists is to decide. */
  private static @Nullable WeightType usualType(Sample sample, Matrix matrix, Hits hits) {
    Hits pairs = new Hits(hits.all().stream().filter(hit -> !hit.isSelf()).toList());
    long zeros = pairs.count(value -> value == 0);
    boolean diagonal = pairs.size() < hits.size();
    Row top = sample.rows().get(0);
    if (hits.self() == Hits.Self.HIGHEST || (zeros < pairs.size() && pairs.spreadLikeEvalues())) {
      return null;
    } else if ((top.text().matches("\t\\d+") || top.get(0).equals("#query"))
        && hits.largest() <= 1) {
      // Mash puts a tab before the count of a triangle, and #query in a square's corner.
      return WeightType.DISTANCE;
    } else if (!diagonal && matrix.names().isEmpty() && matrix.size() >= 0) {
      return ofPhylipTriangle(pairs);
    }
    return byZeros(hits, pairs, zeros, sample.isWhole());
  }

  private static @Nullable WeightType byZeros(Hits hits, Hits pairs, long zeros, boolean whole) {
    int size = pairs.size();
    if (zeros + pairs.count(value -> value == 1) == size && (whole || 4 * zeros >= size)) {
      // In the first rows alone, nearly all ones may be the distances of unrelated things.
      return WeightType.SIMILARITY;
    } else if (size == hits.size()) {
      return areAni(pairs) || Triangles.of(pairs).behaviour() == WeightType.SIMILARITY
          ? WeightType.SIMILARITY
          : undecided();
    }
    // Many zeros beside a diagonal of zeros may as well stand for "no edge".
    return hits.selvesAreZero() && 4 * zeros < size && Triangles.of(pairs).allowDistances()
        ? WeightType.DISTANCE
        : null;
  }

  /** For unrelated genomes, FastANI writes NA, and skani an ANI of 0 or a distance of 100. */
  private static WeightType ofPhylipTriangle(Hits pairs) {
    if (!areAni(pairs)) {
      return Triangles.of(pairs).behaviour() == WeightType.SIMILARITY
          ? undecided()
          : WeightType.DISTANCE;
    }
    return pairs.size() == 0 || pairs.count(value -> value % 100 != 0) > 0
        ? WeightType.ANI
        : undecided();
  }

  /** No program reports an average nucleotide identity below 65, except as 0. */
  private static boolean areAni(Hits pairs) {
    return pairs.values().allMatch(value -> value == 0 || (value >= 65 && value <= 100));
  }

  private static WeightType undecided() {
    throw new InputException(
        "the matrix does not show which way its values run; give --weight-type similarity or"
            + " --weight-type distance");
  }
}
