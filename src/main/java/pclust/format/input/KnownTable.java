package pclust.format.input;

import static pclust.io.table.Numbers.value;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.io.table.Column;
import pclust.io.table.Numbers;
import pclust.io.table.Row;
import pclust.io.table.Separator;

/** The tables that programs write without a header, each with what holds in any row of it. */
enum KnownTable {
  BLAST(
      GraphFormat.BLAST,
      "a BLAST table",
      "qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore"),
  PGRAPH(null, "pGraph's edge list", "source target length_ratio identity score"),
  MASH(GraphFormat.MASH, "the table of Mash", "reference query distance p-value shared-hashes"),
  FASTANI(GraphFormat.FASTANI, "the table of FastANI", "query reference ANI mapped fragments"),
  /** PAF counts from 0 and leaves the end out, so its starts are not BLAST's. */
  PAF(
      GraphFormat.PAF,
      "PAF",
      "qname qlen qoffset qend strand tname tlen toffset tend matches block mapq"),
  PHMMER(
      GraphFormat.PHMMER,
      "HMMER's table of hits between sequences",
      "target target_accession query query_accession evalue bitscore bias"),
  PHMMER_DOMAINS(
      GraphFormat.PHMMER,
      "HMMER's table of domain hits between sequences",
      "target target_accession tlen query query_accession qlen evalue bitscore bias");

  private static final Pattern FASTA = Pattern.compile("(?i).*\\.(f[an]|fna|fasta|fas)(\\.gz)?");
  private static final Pattern SHARE = Pattern.compile("\\d+/\\d+");

  final String description;

  private final @Nullable GraphFormat format;
  private final String names;

  KnownTable(@Nullable GraphFormat format, String description, String names) {
    this.format = format;
    this.description = description;
    this.names = names;
  }

  /** The table of equally long rows that the user names, or that most of these rows fit. */
  static @Nullable KnownTable of(GraphFile file, List<Row> rows) {
    for (KnownTable table : List.of(BLAST, PGRAPH, MASH, FASTANI)) {
      if (file.isGuessed() ? table.fits(file, rows) : file.input().format() == table.format) {
        return table;
      }
    }
    return null;
  }

  Columns columns() {
    return new Columns(List.of(names.split(" ")));
  }

  /** Whether a row may go on past the named columns, for any number of fields. */
  boolean isRagged() {
    return this == PAF || this == PHMMER || this == PHMMER_DOMAINS;
  }

  /** The column that weighs an edge unless the user says otherwise. */
  int weight(Columns columns) {
    return this == MASH ? 2 : this == PAF ? 9 : columns.weight();
  }

  boolean fits(GraphFile file, List<Row> rows) {
    boolean most =
        !rows.isEmpty()
            && 2 * rows.stream().limit(32).filter(this::fits).count() >= Math.min(rows.size(), 32);
    return most
        && (this != PGRAPH
            || (file.sample().separator() != Separator.SPACE
                && file.sample().hasNumberedIds(rows.get(0).line())
                && rows.stream().noneMatch(KnownTable::exceedsRatios)));
  }

  private boolean fits(Row row) {
    return switch (this) {
      case BLAST -> isBlast(row);
      case PGRAPH -> row.size() == 5 && row.after(2).stream().allMatch(Numbers::isNumber);
      case MASH ->
          row.size() == 5
              && value(row.get(2)) <= 1
              && value(row.get(3)) <= 1
              && SHARE.matcher(row.get(4)).matches();
      case FASTANI ->
          row.size() == 5
              && value(row.get(2)) <= 100
              && value(row.get(3)) <= Numbers.whole(row.get(4))
              && FASTA.matcher(row.get(0)).matches();
      case PAF ->
          new Column(row.fields()).first(12).kinds().matches(".iii..iiiiii")
              && List.of("+", "-", "*").contains(row.get(4))
              && value(row.get(3)) <= value(row.get(1))
              && value(row.get(8)) <= value(row.get(6));
      case PHMMER, PHMMER_DOMAINS -> false;
    };
  }

  /** In PAF too, DIAMOND writes a line of SAM for a query without a hit. */
  static boolean isDiamondsMiss(List<String> fields) {
    return fields.size() == 11
        && String.join(" ", fields.subList(1, 11)).equals("4 * 0 255 * * 0 0 * *");
  }

  /** Foldseek can have a TM-score of 1 where the e-value is. */
  private static boolean isBlast(Row row) {
    double evalue = value(row.get(10));
    boolean fits =
        row.size() >= 12
            && value(row.get(2)) <= 100
            && (evalue < 1 || (evalue <= 1000 && !Numbers.isWhole(row.get(10))));
    for (int i = 3; i < 10; i++) {
      fits &= value(row.get(i)) % 1 == 0;
    }
    return fits;
  }

  private static boolean exceedsRatios(Row row) {
    return value(row.get(2)) > 2 || value(row.get(3)) > 1 || value(row.get(4)) > 2;
  }
}
