package pclust.format.grouping;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.grouping.MemberListParser.Shape;
import pclust.format.input.Schema;
import pclust.format.reader.OtherKinds;
import pclust.format.reader.TabFile;
import pclust.io.table.MclParser;
import pclust.io.text.Comments;
import pclust.io.text.Head;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Reads a file of clusters or of labels, on all ranks. */
public final class GroupingReader {
  private final GroupingInput input;
  private final Grouping.Builder builder = new Grouping.Builder();
  private final ListingParser listing = new ListingParser(builder);
  private final CdHitParser cdHit = new CdHitParser(builder);
  private MclMatrixParser matrix = new MclMatrixParser(new MclParser.Header(0, 0, 0, false));

  // How the file was taken, on the ranks that have opened it.
  private @Nullable LineParser opened;
  private String description = "";
  private String hint = "";

  private GroupingReader(GroupingInput input) {
    this.input = input;
  }

  /** Collective. Without a tab file, the indices of MCL's native output are the ids. */
  public static Grouping read(
      Communicator comm,
      Progress progress,
      GroupingInput input,
      Charset encoding,
      @Nullable TabFile tab) {
    GroupingReader reader = new GroupingReader(input);
    LineParser.Factory factory = (name, head) -> reader.opened = reader.open(head);
    TextReader.read(comm, progress, List.of(input.file()), encoding, factory);
    return reader.finish(comm, progress, tab);
  }

  private Grouping finish(Communicator comm, Progress progress, @Nullable TabFile tab) {
    String file = input.file();
    description = comm.firstText(description);
    if (!description.isEmpty()) {
      progress.info(file + ": " + description);
    }
    listing.finish(comm, file);
    if (comm.any(opened instanceof MclMatrixParser)) {
      matrix.finish(
          comm,
          file,
          builder,
          members -> tab == null ? members : tab.name(comm, progress, members));
      hint =
          tab == null
              ? "MCL's native output holds numbers; give --tab and the file that names them"
              : "the names for MCL's native output came from " + tab.label();
    }
    Grouping read = new Grouping(comm, builder);
    boolean cut = comm.any(opened instanceof CdHitParser) && cdHit.check(comm, file, read);
    read.hint(cut ? CdHitParser.CUT : comm.firstText(hint), cut);
    long unlabelled = opened instanceof MemberTableParser table ? table.unlabelled : 0;
    long empty = opened instanceof MemberListParser lists ? lists.emptyGroups : 0;
    long joined =
        comm.sum(opened instanceof MemberListParser lists ? lists.groups : 0) - read.groupCount();
    notice(
        progress, comm.sum(unlabelled), "line", "left out %s with an empty label or a # in front");
    notice(progress, comm.sum(empty), "group", "left out %s without members");
    notice(progress, joined, "line", "joined %s to an earlier group of the same name");
    return read;
  }

  private void notice(Progress progress, long count, String noun, String text) {
    if (count > 0) {
      progress.notice(input.file() + ": " + text.formatted(Text.count(count, noun, noun + "s")));
    }
  }

  private LineParser open(Head head) {
    GroupingFormat named = input.format();
    if (head.file() > 0) {
      throw new InputException("give one file of groups, not a folder of several");
    }
    OtherKinds.refuseAsGroups(head);
    Stream<String> top = head.lines().stream().filter(line -> !Comments.isComment(line)).limit(2);
    if (named == GroupingFormat.PCLUST
        || (named == GroupingFormat.AUTO && top.anyMatch(ListingParser::recognizes))) {
      return take("format pclust", listing);
    }
    // These say what they are, so an option that is meant for another file does them no harm.
    MclParser.Header header = MclParser.Header.of(head, 0);
    if (header != null) {
      matrix = new MclMatrixParser(header);
      return take("MCL's native output", matrix);
    } else if (cdHit.opens(head)) {
      return take("CD-HIT's clusters", cdHit);
    }
    Shape shape =
        named == GroupingFormat.TSV || named == GroupingFormat.MMSEQS
            ? null
            : TitledLists.detect(head, named == GroupingFormat.REPRESENTATIVES);
    return shape != null ? open(shape) : open(new GroupTable(head, input));
  }

  private LineParser open(GroupTable rows) {
    GroupingFormat named = input.format();
    Shape shape = GenomeTable.detect(rows.table, named != GroupingFormat.AUTO);
    if (shape == null
        && !Set.of(GroupingFormat.TSV, GroupingFormat.MMSEQS, GroupingFormat.MCL).contains(named)) {
      shape = MemberLists.detect(rows.table, named, input.option("format"));
    }
    if (shape != null) {
      return open(shape);
    }
    Schema schema = rows.schema();
    return take(
        schema.describe(),
        schema.source() == Schema.NONE
            ? new ClusterLineParser(builder, schema.separator())
            : new MemberTableParser(builder, schema, input, rows.isDoubtful()));
  }

  private LineParser open(Shape shape) {
    hint = shape.hint();
    return take(shape.schema().describe(), new MemberListParser(builder, shape));
  }

  private LineParser take(String format, LineParser parser) {
    description = format + (parser.preamble() == 0 ? "" : ", from line " + (parser.preamble() + 1));
    return parser;
  }
}
