package pclust.format.grouping;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.input.MclParser;
import pclust.format.input.Schema;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.Head;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Reads a file of clusters or of labels, on all ranks. */
public final class GroupingReader {
  private final String file;
  private final GroupingFormat named;
  private final Role role;
  private final Grouping.Builder builder = new Grouping.Builder();
  private final ListingParser listing = new ListingParser(builder);
  private final CdHitParser cdHit = new CdHitParser(builder);
  private MclMatrixParser matrix = new MclMatrixParser(new MclParser.Header(0, 0, 0, false));
  private final Tally tally = new Tally();

  /** How the file was taken, on the ranks that have opened it. */
  private @Nullable Schema schema;

  private String hint = "";
  private @Nullable LineParser opened;

  /** What a file is for, with the option that names its format. */
  public enum Role {
    CLUSTERS("--clusters-format"),
    LABELS("--truth-format");

    private final String option;

    Role(String option) {
      this.option = option;
    }

    String option() {
      return option;
    }
  }

  private GroupingReader(String file, GroupingFormat named, Role role) {
    this.file = file;
    this.named = named;
    this.role = role;
  }

  /** Collective. */
  public static Grouping read(
      Communicator comm,
      Progress progress,
      String file,
      GroupingFormat format,
      Role role,
      Charset encoding,
      MatrixNames names) {
    GroupingReader reader = new GroupingReader(file, format, role);
    TextReader.read(
        comm, progress, List.of(file), encoding, (name, head) -> reader.opened = reader.open(head));
    return reader.finish(comm, progress, names);
  }

  private Grouping finish(Communicator comm, Progress progress, MatrixNames names) {
    int opener = (int) comm.min(opened == null ? comm.size() : comm.rank());
    if (opener < comm.size()) {
      String title =
          schema == null || schema.header() != null || schema.preamble() == 0
              ? ""
              : ", from line " + (schema.preamble() + 1);
      progress.info(
          file + ": " + comm.broadcast(schema == null ? "" : schema.describe() + title, opener));
      hint = comm.broadcast(hint, opener);
    }
    listing.finish(comm, file);
    if (comm.any(opened instanceof MclMatrixParser)) {
      matrix.finish(comm, file, builder, members -> names.of(comm, progress, members));
      hint = names.hint();
    }
    Grouping read = new Grouping(comm, builder);
    read.hint(comm.any(opened instanceof CdHitParser) ? cdHit.check(comm, file, read) : hint);
    tally.tell(comm, read, notice -> progress.notice(file + ": " + notice));
    return read;
  }

  private LineParser open(Head head) {
    if (head.file() > 0) {
      throw new InputException("give one file of " + Text.name(role) + ", not a folder of several");
    }
    ForeignClusters.refuse(head);
    List<String> lines = head.lines().stream().filter(line -> !Comments.isComment(line)).toList();
    boolean isListing = lines.stream().limit(2).anyMatch(ListingParser::recognizes);
    if (named == GroupingFormat.PCLUST || (named == GroupingFormat.AUTO && isListing)) {
      schema = Schema.of("format pclust", Separator.SPACE, 0);
      return listing;
    }
    // These say what they are, so an option that is meant for another file does them no harm.
    MclParser.Header header = MclParser.Header.of(head, 0);
    if (header != null) {
      schema = Schema.of("MCL's native output", Separator.SPACE, header.line());
      matrix = new MclMatrixParser(header);
      return matrix;
    } else if (cdHit.opens(head)) {
      schema = Schema.of("CD-HIT's clusters", Separator.SPACE, cdHit.preamble());
      return cdHit;
    }
    MemberListParser.Shape shape =
        named == GroupingFormat.TSV || named == GroupingFormat.MMSEQS
            ? null
            : TitledLists.detect(head, named == GroupingFormat.REPRESENTATIVES);
    return shape != null ? open(shape) : open(new GroupTable(head, named, role));
  }

  private LineParser open(GroupTable rows) {
    MemberListParser.Shape shape = GenomeTable.detect(rows.table, named != GroupingFormat.AUTO);
    if (shape == null
        && !Set.of(GroupingFormat.TSV, GroupingFormat.MMSEQS, GroupingFormat.MCL).contains(named)) {
      shape = MemberLists.detect(rows.table, named, role.option);
    }
    if (shape != null) {
      return open(shape);
    }
    Schema plain = rows.schema();
    schema = plain;
    return plain.source() == Schema.NONE
        ? new ClusterLineParser(builder, plain.separator())
        : new MemberTableParser(builder, tally, plain, role, rows.isDoubtful());
  }

  private LineParser open(MemberListParser.Shape shape) {
    schema = shape.schema();
    hint = shape.hint();
    return new MemberListParser(builder, tally, shape);
  }
}
