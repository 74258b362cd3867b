package pclust.format.input;

import java.util.Locale;
import pclust.core.util.InputException;
import pclust.io.text.LineParser;

/** The formats of a graph file, in the order in which they are tried. */
public enum GraphFormat {
  PHMMER(new AlignmentFormat(false)),
  HMMSEARCH(new DomainFormat()),
  HMMSCAN(HMMSEARCH.format),
  PFAM_SCAN(HMMSEARCH.format),
  INTERPROSCAN(HMMSEARCH.format),
  MTX(new MatrixMarketFormat()),
  MCL(new MclFormat()),
  METIS(new MetisFormat()),
  PAF(new AlignmentFormat(true)),
  MATRIX(new MatrixFormat()),
  SIF(new SifFormat()),
  PCLUST(new PclustFormat()),
  ADJACENCY(new AdjacencyFormat()),
  WEIGHTED_ADJACENCY(ADJACENCY.format),
  UNWEIGHTED_ADJACENCY(ADJACENCY.format),
  EDGES(new TableFormat()),
  BLAST(EDGES.format),
  MASH(EDGES.format),
  FASTANI(EDGES.format),
  /** Told from each file. In doubt it is a table, whose parser refuses whatever else it meets. */
  AUTO(EDGES.format);

  @SuppressWarnings("ImmutableEnumChecker") // Formats have no state.
  private final Format format;

  /** A format of graph files. A new one is a class like this and a line in the list above. */
  interface Format {
    /** Whether the file's name and head say that it is of this format. */
    boolean detects(GraphFile file);

    /** A parser that refuses any line that disagrees with what the head showed. */
    LineParser open(GraphFile file);
  }

  GraphFormat(Format format) {
    this.format = format;
  }

  /** This format, or for {@link #AUTO} the first that detects the file. */
  public GraphFormat of(GraphFile file) {
    if (this == AUTO) {
      Format tried = null;
      for (GraphFormat candidate : values()) {
        if (candidate.format != tried && candidate.format.detects(file)) {
          return candidate;
        }
        tried = candidate.format;
      }
    }
    return this;
  }

  public LineParser open(GraphFile file) {
    if (file.isBipartite() && (this == MCL || this == METIS || this == PCLUST || this == MATRIX)) {
      throw new InputException(
          "the format " + this + " has one kind of vertex, so --bipartite does not apply");
    }
    return format.open(file);
  }

  public boolean isDomainTable() {
    return format instanceof DomainFormat;
  }

  /** As it is typed. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
