package pclust.format.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.io.table.Fields;
import pclust.io.table.MclParser;
import pclust.io.text.LineException;

/** Parses MCL's native output. Members wait for {@link #finish}, as a tab file may name them. */
final class MclMatrixParser extends MclParser {
  /** OrthoFinder keeps a copy of MCL's output with the numbers of a species and of a gene. */
  private static final Pattern MEMBER = Pattern.compile("(\\d{1,18}(?:_\\d{1,18})?)(?::1)?");

  private static final String GRAPH =
      "it is MCL's matrix of a graph, not of clusters; give the file that mcl wrote from it";

  private final PackedStrings members = new PackedStrings();
  private final LongArrayList memberClusters = new LongArrayList();
  private long cluster;
  private long clusters;

  MclMatrixParser(Header header) {
    super(header, new Fields());
  }

  @Override
  protected void index(int from, int to, boolean listed) {
    cluster = fields.index(from, to, 0, Long.MAX_VALUE);
    clusters += listed ? 0 : 1;
  }

  @Override
  protected void entry(byte[] text, int from, int to) {
    String word = new String(text, from, to - from, UTF_8);
    Matcher member = MEMBER.matcher(word);
    if (!member.matches()) {
      throw new LineException(
          word.contains(":")
              ? GRAPH
              : "expected a member or $, but found " + LineException.quote(word));
    }
    members.add(member.group(1));
    memberClusters.add(cluster);
  }

  /** Collective. Checks the file against its header, and adds the members under their names. */
  void finish(
      Communicator comm,
      String file,
      Grouping.Builder builder,
      UnaryOperator<PackedStrings> naming) {
    long declared = comm.max(header.columns());
    long found = comm.sum(clusters);
    if (comm.sum(members.size()) > declared && declared == comm.max(header.rows())) {
      throw new AgreedInputException(file + ": " + GRAPH);
    } else if (found != declared) {
      throw new AgreedInputException(
          (file + ": its header declares " + Text.count(declared, "cluster", "clusters"))
              + (", but it has " + Text.count(found) + "; give the whole output of one run"));
    }
    PackedStrings names = naming.apply(members);
    for (int i = 0; i < names.size(); i++) {
      builder.add(names.get(i), Long.toString(memberClusters.getLong(i)));
    }
  }
}
