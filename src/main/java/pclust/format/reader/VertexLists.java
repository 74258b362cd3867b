package pclust.format.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.EdgeSink;
import pclust.core.util.PackedStrings;
import pclust.format.edge.TwoSidedSink;
import pclust.format.fasta.Fasta;
import pclust.format.fasta.RepeatedIds;
import pclust.format.input.GraphInput;
import pclust.io.table.Fields;
import pclust.io.table.Separator;
import pclust.io.text.Comments;
import pclust.io.text.Head;
import pclust.io.text.Layout;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Files that name vertices: FASTA, or a list with an id at the start of each line. */
final class VertexLists {
  private VertexLists() {}

  /**
   * Collective. Gives the sink the ids of {@code --vertices}, and returns those that this rank
   * read.
   *
   * @param items whether they are to be marked as the items of a bipartite graph
   */
  static PackedStrings read(
      Communicator comm, Progress progress, GraphInput input, EdgeSink graph, boolean items) {
    Recorder recorder = new Recorder(graph, new PackedStrings());
    EdgeSink sink = items ? new TwoSidedSink(recorder) : recorder;
    if (!input.vertices().isEmpty()) {
      PackedStrings records = new PackedStrings();
      LongArrayList digests = new LongArrayList();
      TextReader.read(
          comm,
          progress,
          input.vertices(),
          input.encoding(),
          (name, head) ->
              Fasta.detects(head) ? new Records(sink, records, digests) : list(head, sink));
      requireOneSequenceEach(comm, records, digests);
    }
    return recorder.names();
  }

  /** Keeps the names of the vertices that it passes on. */
  private record Recorder(EdgeSink sink, PackedStrings names) implements EdgeSink {
    @Override
    public void vertex(byte[] text, int from, int to) {
      long[] record = new long[PackedStrings.recordWords((long) to - from)];
      PackedStrings.encode(text, from, to, record, 0);
      names.add(record, 0);
      sink.vertex(text, from, to);
    }

    @Override
    public void edge(byte[] text, int from, int to, int otherFrom, int otherTo, double weight) {
      sink.edge(text, from, to, otherFrom, otherTo, weight);
    }
  }

  /** Collective. Genomes that each call a gene g1 would have those genes joined in one vertex. */
  private static void requireOneSequenceEach(
      Communicator comm, PackedStrings ids, LongArrayList digests) {
    String id = RepeatedIds.first(comm, ids, digests);
    if (!id.isEmpty()) {
      throw new AgreedInputException(
          ("--vertices has different sequences with the id "
                  + LineException.quote(id)
                  + ", which the hits cannot tell apart;")
              + " give each its own id and align again, or use 'pclust families'");
    }
  }

  /** Gives the sink a FASTA file's ids, and notes each with a hash of its residues. */
  private record Records(EdgeSink sink, PackedStrings ids, LongArrayList digests)
      implements LineParser {
    @Override
    public Layout layout() {
      return Layout.FASTA;
    }

    @Override
    public void parse(byte[] text, int from, int to) {
      if (from < to && text[from] == '>') {
        int start = Fasta.idStart(text, from, to);
        int end = Fasta.idEnd(text, start, to);
        sink.vertex(text, start, end);
        ids.add(new String(text, start, end - start, UTF_8));
        digests.add(0);
      } else if (from < to && text[from] >= 'A' && !digests.isEmpty()) {
        long digest = digests.topLong();
        for (int at = from; at < to; at++) {
          digest = text[at] < 'A' ? digest : 33 * digest + (text[at] & 31);
        }
        digests.set(digests.size() - 1, digest);
      }
    }
  }

  /** An id ends at a tab. It ends at a comma or semicolon only where a spreadsheet left them. */
  private static LineParser list(Head head, EdgeSink sink) {
    Separator found = Separator.TAB;
    for (Separator candidate : List.of(Separator.COMMA, Separator.SEMICOLON)) {
      if (head.lines().stream().allMatch(line -> line.endsWith("" + candidate.character))) {
        found = candidate;
      }
    }
    Separator separator = found;
    Fields fields = new Fields();
    return (text, from, to) -> {
      if (Comments.isComment(text, from, to)) {
        return;
      }
      fields.split(separator, text, from, to);
      if (separator != Separator.TAB && fields.count() > 1) {
        throw new LineException("expected one id but found " + LineException.quote(text, from, to));
      }
      if (fields.count() > 0) {
        fields.vertex(sink, 0);
      }
    };
  }
}
