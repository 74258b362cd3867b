package pclust.evaluate;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.io.Comments;
import pclust.io.Head;
import pclust.io.LineParser;
import pclust.io.TextReader;
import pclust.table.Header;
import pclust.table.Row;
import pclust.table.Sample;
import pclust.table.Separator;
import pclust.util.InputException;
import pclust.util.Text;

/** Reads a file of clusters or of labels, on all ranks. */
public final class GroupingReader {
  private final String file;
  private final GroupingFormat named;
  private final Role role;
  private final Grouping.Builder builder = new Grouping.Builder();
  private final ListingParser listing = new ListingParser(builder);
  private final CdHitParser cdHit = new CdHitParser(builder);
  private final MclMatrixParser matrix = new MclMatrixParser();
  private final Tally tally = new Tally();

  /** How the file was taken, on the ranks that have opened it. */
  private String description = "";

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
      progress.info(file + ": " + comm.broadcast(description, opener));
      hint = comm.broadcast(hint, opener);
    }
    listing.finish(comm, file);
    if (comm.any(opened instanceof MclMatrixParser)) {
      matrix.check(comm, file);
      matrix.addTo(builder, names.of(comm, progress, matrix.members()));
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
      description = "format pclust";
      return listing;
    }
    // These say what they are, so an option that is meant for another file does them no harm.
    if (matrix.opens(head)) {
      description = "MCL's native output" + Titles.describe(head, matrix.preamble());
      return matrix;
    }
    if (cdHit.opens(head)) {
      description = "CD-HIT's clusters" + Titles.describe(head, cdHit.preamble());
      return cdHit;
    }
    MemberListParser.Shape shape = lists(head);
    if (shape == null) {
      return open(head, separator(lines));
    }
    description = shape.description();
    hint = shape.hint();
    return new MemberListParser(builder, tally, shape);
  }

  private MemberListParser.@Nullable Shape lists(Head head) {
    MemberListParser.Shape shape = GenomeTable.detect(head, named != GroupingFormat.AUTO);
    if (shape != null || named == GroupingFormat.TSV || named == GroupingFormat.MMSEQS) {
      return shape;
    }
    shape = TitledLists.detect(head, named == GroupingFormat.REPRESENTATIVES);
    return shape != null || named == GroupingFormat.MCL
        ? shape
        : ListEvidence.detect(head, named, role.option);
  }

  /** One tab decides, as most of MCL's lines may have none, unless all lines split another way. */
  private static Separator separator(List<String> lines) {
    Separator usual = Separator.detect(lines);
    if (usual == Separator.TAB || lines.stream().noneMatch(line -> line.strip().contains("\t"))) {
      return usual;
    }
    boolean splitsAll =
        usual != Separator.SPACE && lines.stream().allMatch(line -> usual.split(line).size() == 2);
    return splitsAll ? usual : Separator.TAB;
  }

  private LineParser open(Head head, Separator separator) {
    Sample sample = new Sample(head, 0, separator, Integer.MAX_VALUE);
    List<Row> rows = sample.rows();
    Boolean stated = named == GroupingFormat.MCL ? false : null;
    Header header = new Header(sample, rows, stated, new GroupingHeader(rows));
    header.requireNames("start it with '# '");
    Row top = header.row();
    boolean byHeader = top != null && GroupingHeader.namesBoth(top);
    GroupingFormat format = named;
    if (named == GroupingFormat.AUTO) {
      List<Row> body = top == null ? rows : header.data();
      format = byHeader ? GroupingFormat.TSV : detect(body, sample.isWhole(), top != null);
    }
    description = "format " + Text.name(format) + ", split at " + Text.name(separator) + "s";
    if (format == GroupingFormat.MCL) {
      return new ClusterLineParser(builder, separator);
    }
    int id = format == GroupingFormat.TSV ? 0 : 1;
    int line = header.preamble();
    if (top == null) {
      description += line > 0 ? ", title up to line " + line : "";
      boolean doubtful =
          named == GroupingFormat.AUTO && !sample.isWhole() && FormatEvidence.areLonePairs(rows);
      return table(new MemberTableParser.Columns(separator, line, id, 1 - id, 2, doubtful));
    }
    int group = byHeader ? GroupingHeader.groupColumn(top) : 1 - id;
    description += ", header on line " + line + ", groups in column " + (group + 1);
    return table(
        new MemberTableParser.Columns(
            separator,
            line,
            byHeader ? GroupingHeader.idColumn(top) : id,
            group,
            top.size(),
            false));
  }

  private LineParser table(MemberTableParser.Columns columns) {
    return new MemberTableParser(builder, tally, columns, role);
  }

  private GroupingFormat detect(List<Row> body, boolean whole, boolean headed) {
    GroupingFormat format = new FormatEvidence(body, whole).format(role == Role.LABELS);
    if (headed && format != GroupingFormat.MMSEQS) {
      return GroupingFormat.TSV;
    }
    if (format == GroupingFormat.AUTO) {
      throw new InputException(
          ("its format is in doubt; give " + role.option)
              + " tsv (an id and its group on each line), mmseqs (a group and an id),"
              + " mcl (the members of one group), lists (a group's name and its members)"
              + " or representatives (one member and then a list of members)");
    }
    return format;
  }
}
