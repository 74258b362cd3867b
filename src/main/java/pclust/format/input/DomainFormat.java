package pclust.format.input;

import java.util.List;
import pclust.core.util.InputException;
import pclust.io.table.Decimals;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/** A table with a line for each hit of a domain in a protein. It makes a bipartite graph. */
abstract class DomainFormat implements Format {
  /** The default limit, which is also HMMER's for including a hit. Weaker ones are often false. */
  static final double MAX_EVALUE = 0.01;

  /** Reads the lines of one file. */
  abstract static class Parser implements LineParser {
    final Fields fields;
    final GraphFile file;
    private final int width;

    /**
     * Refuses the options that a domain table has no use for. A line has at least this many fields.
     */
    Parser(GraphFile file, String description, int width) {
      this.file = file;
      this.width = width;
      fields = new Fields(file.input().decimalComma() ? Decimals.COMMA : Decimals.POINT);
      GraphInput input = file.input();
      GraphInput.Filters filters = input.filters();
      if (input.table().isGiven()
          || (input.weight() != null && !input.weighsBy("none"))
          || filters.minIdentity() != null
          || filters.minCoverage() != null
          || filters.minWeight() != null
          || input.weightType() != null) {
        throw new InputException(
            "it is "
                + description
                + ", which has no weights or columns to choose, and no filter but --max-evalue");
      }
      file.adopt(Schema.of(description, file.sample().separator(), file.sample().start()));
    }

    /** Takes the {@link #fields} of a line. */
    abstract void hit();

    void split(byte[] text, int from, int to) {
      fields.splitAtRuns(text, from, to, ' ', '\t');
    }

    /** Takes a line that starts with {@code #}, and is no hit. */
    void comment() {}

    @Override
    public int preamble() {
      return file.sample().start();
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      boolean surelyComment = Comments.isComment(text, from, to);
      if (surelyComment) {
        fields.splitAtRuns(text, from, to, ' ', '\t');
      } else {
        split(text, from, to);
      }
      if (fields.count() == 0) {
        return;
      }
      if (surelyComment || (text[fields.from(0)] == '#' && !isHit())) {
        comment();
      } else if (fields.written() < width) {
        throw fields.wrongCount(width, from, to, "");
      } else {
        hit();
      }
    }

    /** Whether a line that starts with {@code #} is a hit of an id that does. */
    private boolean isHit() {
      boolean hit = fields.count() >= width && Numbers.isWhole(fields.text(2));
      file.tally().add(Count.MARKED_LINES, hit ? 1 : 0);
      return hit;
    }

    long position(int field) {
      long position = Numbers.whole(fields.text(field));
      if (position < 0) {
        throw new LineException(
            "expected a length or a position in column "
                + (field + 1)
                + " but found "
                + LineException.quote(fields.text(field)));
      }
      return position;
    }

    double evalue(int field) {
      return fields.measure("the e-value", fields.from(field), fields.to(field));
    }

    /** Gives a protein its domain, or only names the protein if the hit is too weak. */
    void add(int protein, int domain, double evalue) {
      Double limit = file.input().filters().maxEvalue();
      if (evalue > (limit == null ? MAX_EVALUE : limit)) {
        file.tally().add(limit == null ? Count.DOUBTFUL_HITS : Count.FILTERED, 1);
        fields.vertex(file.sink(), protein);
      } else {
        fields.edge(file.sink(), protein, domain, 1);
      }
    }
  }

  /** Whether a comment above the data holds this text. */
  static boolean hasComment(GraphFile file, String text) {
    for (String line : file.sample().lines()) {
      if (line.startsWith("#") && line.contains(text)) {
        return true;
      }
    }
    return false;
  }

  /** The words of the first line of data. */
  static List<String> firstWords(GraphFile file) {
    List<Row> data = file.sample().data();
    return data.isEmpty() ? List.of() : Separator.SPACE.split(data.get(0).text());
  }

  static boolean areWhole(List<String> words, int... columns) {
    for (int column : columns) {
      if (column >= words.size() || !Numbers.isWhole(words.get(column))) {
        return false;
      }
    }
    return true;
  }
}
