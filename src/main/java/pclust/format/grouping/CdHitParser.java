package pclust.format.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.io.table.Fields;
import pclust.io.table.Sample;
import pclust.io.text.Comments;
import pclust.io.text.Head;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * Parses CD-HIT's {@code .clstr}: {@code >Cluster 0}, and then a line for each member, such as
 * {@code 1<TAB>310aa, >id... at 95.16%}. A file is cut only where a cluster starts.
 */
public final class CdHitParser implements LineParser {
  private static final Pattern CLUSTER = Pattern.compile(">Cluster\\s+(\\d{1,18})");
  private static final Pattern MEMBER =
      Pattern.compile(
          "\\d++\\s++\\d++(?:aa|nt),\\s*+>(\\S+?)(?:\\s.*)?\\.\\.\\.\\s*+(?:\\*|at\\s.*+)");

  /** What CD-HIT keeps of an id by default. */
  public static final int CUT_LENGTH = 19;

  public static final String CUT =
      "CD-HIT cuts ids after " + CUT_LENGTH + " characters unless it is run with -d 0";

  private final Grouping.Builder builder;
  private int preamble;
  private String cluster = "";
  private long clusters;
  private long members;
  private int longest;

  CdHitParser(Grouping.Builder builder) {
    this.builder = builder;
  }

  /** Whether the file is CD-HIT's. If so, notes where it starts. */
  boolean opens(Head head) {
    preamble =
        Sample.find(
            head, 0, line -> CLUSTER.matcher(line).matches() || MEMBER.matcher(line).matches());
    return preamble >= 0 && Sample.find(head, 0, line -> MEMBER.matcher(line).matches()) >= 0;
  }

  @Override
  public int preamble() {
    return preamble;
  }

  @Override
  public Layout layout() {
    return Layout.FASTA;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    String line = new String(text, from, to - from, UTF_8).strip();
    if (line.isEmpty() || Comments.isComment(text, from, to)) {
      return;
    }
    boolean starts = line.startsWith(">");
    Matcher matcher = (starts ? CLUSTER : MEMBER).matcher(line);
    if (!matcher.matches() || (!starts && cluster.isEmpty())) {
      throw new LineException(
          "expected CD-HIT's '>Cluster 0', or below it a member such as '0 310aa, >id... *', but"
              + (" found " + LineException.quote(line)));
    }
    String name = matcher.group(1);
    if (starts) {
      cluster = name;
      clusters++;
    } else {
      Fields.requireName(name);
      builder.add(name, cluster);
      members++;
      longest = Math.max(longest, name.length());
    }
  }

  /** Collective. Checks what was read, and returns whether its ids may have been cut. */
  boolean check(Communicator comm, String file, Grouping read) {
    if (comm.sum(clusters) != read.groupCount()) {
      throw new AgreedInputException(
          file + ": a cluster is empty or has another's number; give the whole .clstr of one run");
    }
    if (comm.max(longest) != CUT_LENGTH) {
      return false;
    }
    if (comm.sum(members) > read.idCount()) {
      throw new AgreedInputException(file + ": different sequences have the same id; " + CUT);
    }
    return true;
  }
}
