package pclust.format.input;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.input.Tally.Count;
import pclust.io.table.Column;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Sample;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * A table with a line for each hit of a domain in a protein. It makes a bipartite graph.
 *
 * <p>In HMMER's tables, the protein is the target of {@code hmmsearch} and the query of {@code
 * hmmscan}, and only the file's last lines say which ran. So that is told from the first hits, and
 * checked on every line.
 */
final class DomainFormat implements GraphFormat.Format {
  /** The default limit, which is also HMMER's for including a hit. Weaker ones are often false. */
  static final double MAX_EVALUE = 0.01;

  // In HMMER's tables, a name is followed by its accession and, in --domtblout, by its length.
  private static final int ACCESSION = 1;
  private static final int LENGTH = 2;
  private static final int MODEL_END = 16;
  private static final int PROTEIN_END = 18;

  /** InterProScan's column with the member database. */
  private static final int ANALYSIS = 3;

  /** Coils, disorder, signal peptides and membrane helices say nothing of descent. */
  private static final Pattern REGIONS =
      Pattern.compile("(?i)coils|phobius|mobidb.*|signalp.*|.*tmhmm");

  /** These give a score, where higher is better, in the column of the e-value. */
  private static final Pattern SCORED = Pattern.compile("(?i)prosite.*|hamap");

  /** Each starts with a protein, unless it is hmmscan's. */
  enum Table {
    DOMTBLOUT("- this domain -", ".ti.ti...ii.[in]..i{6}.", 22, 3, 12),
    TBLOUT("- best 1 domain -", ".t.t[in]{7}i{7}", 18, 2, 4),
    PFAM_SCAN("<seq id> <alignment start> <alignment end>", ".iiiit.tiii....", 15, 6, 12),
    INTERPROSCAN("", "..i...ii...", 11, 4, 8);

    private final String comment;
    private final String kinds;
    private final int width;
    private final int second;
    private final int evalue;

    /**
     * Takes a part of the comment above the data, the {@link Column#kinds} of a line's first fields
     * and their number, and the columns of the second name and the e-value.
     */
    Table(String comment, String kinds, int width, int second, int evalue) {
      this.comment = comment;
      this.kinds = kinds;
      this.width = width;
      this.second = second;
      this.evalue = evalue;
    }

    /** The table that the file's comments or first two rows show, or null. */
    static @Nullable Table of(Sample sample) {
      return Stream.of(values()).filter(table -> table.fits(sample)).findFirst().orElse(null);
    }

    private boolean fits(Sample sample) {
      Stream<Row> rows = sample.data().stream().limit(2);
      if (this == INTERPROSCAN) {
        return rows.anyMatch(row -> fits(row.fields()) && row.get(1).matches("\\p{XDigit}{32}"));
      }
      return sample.lines().stream()
              .anyMatch(line -> line.startsWith("#") && line.contains(comment))
          || rows.anyMatch(row -> fits(Separator.SPACE.split(row.text())));
    }

    private boolean fits(List<String> fields) {
      return fields.size() >= width && new Column(fields).first(width).kinds().matches(kinds);
    }
  }

  @Override
  public boolean detects(GraphFile file) {
    return Table.of(file.sample()) != null;
  }

  @Override
  public LineParser open(GraphFile file) {
    GraphFormat format = file.input().format();
    Table found = requireNonNullElse(Table.of(file.sample()), Table.DOMTBLOUT);
    if (format == GraphFormat.INTERPROSCAN || (file.isGuessed() && found == Table.INTERPROSCAN)) {
      return new Parser(file, Table.INTERPROSCAN, "InterProScan");
    } else if (format == GraphFormat.PFAM_SCAN || (file.isGuessed() && found == Table.PFAM_SCAN)) {
      return new Parser(file, Table.PFAM_SCAN, "pfam_scan.pl");
    }
    Table table = found == Table.TBLOUT ? found : Table.DOMTBLOUT;
    boolean search =
        file.isGuessed() ? isSearch(file.sample(), table) : format == GraphFormat.HMMSEARCH;
    return new Parser(file, table, search ? "hmmsearch" : "hmmscan");
  }

  /** The program that HMMER's last lines name, if they are in the head; or the empty string. */
  static String program(Sample sample) {
    return sample.lines().stream()
        .filter(line -> line.startsWith("# Program:"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse("");
  }

  /** Goes by the program's name if the file is short, or else by lengths, or else by accessions. */
  private static boolean isSearch(Sample sample, Table table) {
    int query = table.second;
    List<List<String>> hits =
        sample.split(Separator.SPACE).stream()
            .filter(hit -> hit.size() >= table.width && !hit.get(0).startsWith("#"))
            .toList();
    if (!program(sample).isEmpty() || hits.isEmpty()) {
      return program(sample).matches("hmmsearch|");
    }
    int byLengths = 0;
    int byAccessions = 0;
    for (List<String> hit : hits) {
      if (table == Table.DOMTBLOUT) {
        IntToLongFunction numbers = field -> Numbers.whole(hit.get(field));
        byLengths += Boolean.compare(endsWithin(numbers, 0, query), endsWithin(numbers, query, 0));
      }
      byAccessions +=
          Boolean.compare(hit.get(ACCESSION).equals("-"), hit.get(query + ACCESSION).equals("-"));
    }
    if (byLengths == 0 && byAccessions == 0) {
      throw new InputException(
          "its first hits do not show which program wrote it; give --format hmmsearch, --format"
              + " hmmscan, or --format phmmer for phmmer and jackhmmer");
    }
    return (byLengths == 0 ? byAccessions : byLengths) > 0;
  }

  /** Whether a hit ends within its protein and its domain, if these columns name them. */
  private static boolean endsWithin(IntToLongFunction hit, int protein, int domain) {
    return hit.applyAsLong(MODEL_END) <= hit.applyAsLong(domain + LENGTH)
        && hit.applyAsLong(PROTEIN_END) <= hit.applyAsLong(protein + LENGTH);
  }

  private static final class Parser implements LineParser {
    private final GraphFile file;
    private final Table table;
    private final String program;
    private final Fields fields;
    private final int protein;
    private final int domain;

    /** Refuses the options that a domain table has no use for. */
    Parser(GraphFile file, Table table, String program) {
      this.file = file;
      this.table = table;
      this.program = program;
      protein = program.equals("hmmscan") ? table.second : 0;
      domain = table.second - protein;
      fields = file.fields(Stream.of());
      String format = "the domain table of " + program;
      GraphInput input = file.input();
      GraphInput.Filters filters = input.filters();
      if (input.table().isGiven()
          || (input.weight() != null && !input.weighsBy("none"))
          || Stream.of(
                  filters.minIdentity(),
                  filters.minCoverage(),
                  filters.minWeight(),
                  input.weightType())
              .anyMatch(Objects::nonNull)) {
        throw new InputException(
            "it is "
                + format
                + ", which has no weights or columns to choose, and no filter but --max-evalue");
      }
      file.adopt(Schema.of(format, file.sample().separator(), preamble()));
    }

    @Override
    public int preamble() {
      return file.sample().start();
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      boolean comment = Comments.isComment(text, from, to);
      if (comment || table != Table.INTERPROSCAN) {
        fields.splitAtRuns(text, from, to, ' ', '\t');
      } else {
        fields.split(file.sample().separator(), text, from, to);
      }
      if (fields.count() == 0) {
        return;
      } else if (comment || (fields.isSkipped() && !isMarkedHit())) {
        checkComment();
      } else if (fields.written() < table.width) {
        throw fields.wrongCount(table.width, from, to, "");
      } else if (table == Table.INTERPROSCAN) {
        addSignature();
      } else if (table == Table.DOMTBLOUT && !endsWithin(this::position, protein, domain)) {
        throw new LineException(
            "read as "
                + program
                + "'s, this hit ends past its protein or domain; give each program's table a file"
                + " of its own, or name the program with --format");
      } else {
        add(true);
      }
    }

    /** Whether a line that starts with {@code #} is a hit of an id that does. */
    private boolean isMarkedHit() {
      boolean hit = fields.count() >= table.width && Numbers.isWhole(fields.text(2));
      file.tally().add(Count.MARKED_LINES, hit ? 1 : 0);
      return hit;
    }

    private void checkComment() {
      if (program.startsWith("hmm")
          && fields.count() == 3
          && fields.text(1).equals("Program:")
          && !fields.text(2).equals(program)) {
        throw new LineException(
            "the table was read as %s's, but is from %s"
                    .formatted(program, LineException.quote(fields.text(2)))
                + " (--format takes hmmsearch, hmmscan, or phmmer for phmmer and jackhmmer)");
      }
    }

    private long position(int field) {
      long position = Numbers.whole(fields.text(field));
      if (position < 0) {
        throw new LineException(
            "expected a length or a position in column %s but found %s"
                .formatted(field + 1, LineException.quote(fields.text(field))));
      }
      return position;
    }

    private void addSignature() {
      position(LENGTH);
      String analysis = fields.text(ANALYSIS);
      if (REGIONS.matcher(analysis).matches()) {
        file.tally().add(Count.REGIONS, 1);
        fields.vertex(file.sink(), protein);
      } else {
        add(!SCORED.matcher(analysis).matches() && !fields.text(table.evalue).equals("-"));
      }
    }

    /** Gives a protein its domain, or only names the protein if the hit is too weak. */
    private void add(boolean hasEvalue) {
      Double limit = file.input().filters().maxEvalue();
      double evalue =
          hasEvalue
              ? fields.measure("the e-value", fields.from(table.evalue), fields.to(table.evalue))
              : 0;
      if (evalue > (limit == null ? MAX_EVALUE : limit)) {
        file.tally().add(limit == null ? Count.DOUBTFUL_HITS : Count.FILTERED, 1);
        fields.vertex(file.sink(), protein);
      } else {
        fields.edge(file.sink(), protein, domain, 1);
      }
    }
  }
}
