package pclust.method.generate;

import java.math.BigInteger;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Hashing;
import pclust.io.file.Outputs;

/**
 * The lines of a generated graph, each a function of the recipe and of its position alone, so any
 * rank can write any stretch of them. No edge repeats. A vertex that its family's edges might miss
 * gets a self hit.
 */
public final class PlantedGraph {
  /** Each rank writes this many lines in a round, unless it has a part to itself. */
  private static final int PIECE_LINES = 1 << 16;

  private final Recipe recipe;
  private final Allotment allotment;
  private final long stride;

  // The cursor: a family, its first line, and how many of its lines are of each kind.
  private Family family;
  private long firstLine;
  private long inside;
  private long outside;
  private long selfHits;

  /** The family of the vertex that was last given its label. */
  private Family labelled;

  public PlantedGraph(Recipe recipe) {
    this.recipe = recipe;
    allotment = new Allotment(recipe);
    long step = (long) (0.618 * recipe.vertices());
    while (BigInteger.valueOf(step).gcd(BigInteger.valueOf(recipe.vertices())).intValue() != 1) {
      step++;
    }
    stride = step;
    family = Family.first(recipe);
    labelled = family;
    allot();
  }

  /** Collective. Writes {@code a<TAB>b<TAB>weight} lines, or {@code item<TAB>feature} lines. */
  public void writeEdges(Communicator comm, Progress progress, Outputs outputs, String file) {
    if (outputs.isInParts(file)) {
      // The self hits are lines too, so the last rank goes on beyond the number of edges.
      long share = recipe.edges() / comm.size();
      long from = comm.rank() * share;
      long to = comm.rank() == comm.size() - 1 ? Long.MAX_VALUE : from + share;
      outputs.append(
          file,
          out -> {
            for (long line = from; line < to && seek(line); line += PIECE_LINES) {
              progress.advance((double) line / (share + 1));
              addLines(out, line, Math.min(to, line + PIECE_LINES));
            }
          });
      return;
    }
    for (long piece = comm.rank(); comm.any(family.size() > 0); piece += comm.size()) {
      long from = piece * PIECE_LINES;
      outputs.append(file, out -> addLines(out, from, from + PIECE_LINES));
      progress.advance((double) from / recipe.edges());
    }
  }

  /** Collective. Writes {@code id<TAB>family} lines. */
  public void writeTruth(Communicator comm, Outputs outputs, String file) {
    long lines = outputs.isInParts(file) ? recipe.vertices() / comm.size() + 1 : PIECE_LINES;
    for (long round = 0; round < recipe.vertices(); round += lines * comm.size()) {
      long from = round + lines * comm.rank();
      outputs.append(file, out -> addLabels(out, from, Math.min(from + lines, recipe.vertices())));
    }
  }

  private void addLines(ByteBuilder text, long from, long to) {
    for (long line = from; line < to && seek(line); line++) {
      addLine(text, line - firstLine, Hashing.draw(~recipe.seed(), line));
    }
  }

  private void addLabels(ByteBuilder text, long from, long to) {
    for (long v = from; v < to; v++) {
      while (v >= labelled.end()) {
        labelled = labelled.next(recipe);
      }
      addName(text, v).add('\t').addNumber(labelled.number() + 1).add('\n');
    }
  }

  /** Moves the cursor forward to the family of a line; false past the last. */
  private boolean seek(long line) {
    while (family.size() > 0 && line >= firstLine + inside + outside + selfHits) {
      firstLine += inside + outside + selfHits;
      family = family.next(recipe);
      allot();
    }
    return family.size() > 0;
  }

  private void allot() {
    inside = allotment.takeInside(family);
    outside = allotment.takeOutside(family);
    selfHits =
        recipe.features() > 0 ? 0 : Math.max(0, family.size() - (inside == 0 ? 0 : inside + 1));
  }

  private void addLine(ByteBuilder text, long k, long random) {
    if (recipe.features() > 0) {
      addMembership(text, k, random);
    } else if (k < inside) {
      addInside(text, k, random);
    } else if (k < inside + outside) {
      long pair = pick(k - inside, outside, allotment.pairsOutside(family), random);
      long later = recipe.vertices() - family.end();
      addEdge(
          text,
          family.first() + pair / later,
          family.end() + pair % later,
          20 + Hashing.bucket(random, 40));
    } else {
      long v = family.end() - 1 - (k - inside - outside);
      addEdge(text, v, v, 500);
    }
  }

  /** A path through the family comes first, which connects it, and then other pairs. */
  private void addInside(ByteBuilder text, long k, long random) {
    long path = family.size() - 1;
    long row = k + 1;
    long column = k;
    if (k >= path) {
      long pair = pick(k - path, inside - path, allotment.pairsInside(family) - path, random);
      long length = (long) Math.sqrt(2.0 * pair) + 2;
      while (length * (length - 1) / 2 > pair) {
        length--;
      }
      row = length + 1;
      column = pair - length * (length - 1) / 2;
    }
    addEdge(text, family.first() + row, family.first() + column, 100 + Hashing.bucket(random, 400));
  }

  private void addMembership(ByteBuilder text, long k, long random) {
    long own = allotment.ownFeatures();
    long width = k < inside ? own : recipe.features() - own;
    long pair =
        k < inside
            ? pick(k, inside, family.size() * own, random)
            : pick(k - inside, outside, family.size() * width, random);
    long feature =
        (family.number() * own + (k < inside ? 0 : own) + pair % width) % recipe.features();
    addName(text, family.first() + pair / width).add('\t').add('d').addNumber(feature).add('\n');
  }

  /**
   * The k-th of {@code count} distinct random numbers below {@code pairs}. The range is cut into
   * equal stretches, and each gives one number.
   */
  private static long pick(long k, long count, long pairs, long random) {
    long from = stretchStart(k, count, pairs);
    return from + Long.remainderUnsigned(random, stretchStart(k + 1, count, pairs) - from);
  }

  private static long stretchStart(long k, long count, long pairs) {
    return k * (pairs / count) + (long) ((double) k / count * (pairs % count));
  }

  private void addEdge(ByteBuilder text, long a, long b, int weight) {
    addName(addName(text, a).add('\t'), b).add('\t').addNumber(weight).add('\n');
  }

  /** Names are scrambled, so that a family's are not next to each other. */
  private ByteBuilder addName(ByteBuilder text, long vertex) {
    return text.add('p').addNumber(vertex * stride % recipe.vertices());
  }
}
