package pclust.format.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.graph.Bipartite;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.NameMap;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.format.fasta.Fasta;
import pclust.format.input.GraphInput;
import pclust.io.file.InputFiles;
import pclust.io.table.Fields;
import pclust.io.table.RowReader;
import pclust.io.table.Separator;
import pclust.io.text.Head;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Files that name vertices: FASTA, or a list with an id at the start of each line. */
final class VertexLists implements LineParser.Factory {
  private final PackedStrings ids = new PackedStrings();

  // For each FASTA record: the index of its id, a hash of its sequence, and its file.
  private final IntArrayList records = new IntArrayList();
  private final LongArrayList hashes = new LongArrayList();
  private final List<String> files = new ArrayList<>();

  private VertexLists() {}

  /** Collective. This rank's share of the ids of {@code --vertices}. */
  static PackedStrings read(Communicator comm, Progress progress, GraphInput input) {
    VertexLists lists = new VertexLists();
    if (!input.vertices().isEmpty()) {
      TextReader.read(comm, progress, input.vertices(), input.encoding(), lists);
      lists.requireOneSequenceEach(comm);
    }
    return lists.ids;
  }

  /**
   * Gives the sink a vertex for each id, and returns their names.
   *
   * @param items whether they are to be marked as the items of a bipartite graph
   */
  static PackedStrings add(PackedStrings ids, EdgeSink sink, boolean items) {
    PackedStrings names = new PackedStrings();
    ByteBuilder name = new ByteBuilder();
    for (int i = 0; i < ids.size(); i++) {
      name.clear();
      ids.appendTo(items ? name.add((char) Bipartite.ITEM) : name, i, 0);
      names.add(PackedStrings.encode(name, 0, name.size()), 0);
      sink.vertex(name.withSlack(), 0, name.size());
    }
    return names;
  }

  @Override
  public LineParser open(String name, Head head) {
    if (!Fasta.detects(head)) {
      return list(head);
    }
    return Fasta.parser(
        entry -> {
          records.add(ids.add(entry.id(), 0));
          hashes.add(entry.sequenceHash());
          files.add(name);
        });
  }

  /** Collective. Genomes that each call a gene g1 would have those genes joined in one vertex. */
  private void requireOneSequenceEach(Communicator comm) {
    PackedStrings named = ids.select(records.toIntArray());
    BitSet differ = Questions.ofEqual(comm, named).differ(hashes.toLongArray());
    PackedStrings places = new PackedStrings();
    differ.stream().forEach(record -> places.add(InputFiles.label(files.get(record))));
    NameMap.Entry clash =
        new NameMap(comm, named.select(differ.stream().toArray()), places).first();
    if (clash != null) {
      String where =
          clash.first() + (clash.last().equals(clash.first()) ? "" : " and " + clash.last());
      throw new AgreedInputException(
          "%s: different sequences have the id %s, so the hits cannot tell them apart;"
                  .formatted(where, LineException.quote(clash.key()))
              + " give each its own id and align again, or use 'pclust families'");
    }
  }

  /** An id ends at a tab. It ends at a comma or semicolon only where a spreadsheet left them. */
  private LineParser list(Head head) {
    Separator found =
        Stream.of(Separator.COMMA, Separator.SEMICOLON)
            .filter(
                mark -> head.lines().stream().allMatch(line -> line.endsWith("" + mark.character)))
            .findFirst()
            .orElse(Separator.TAB);
    return new RowReader(new Fields(), found, 0) {
      @Override
      protected void row(byte[] text, int from, int to) {
        if (separator != Separator.TAB && fields.count() > 1) {
          throw new LineException(
              "expected one id but found " + LineException.quote(text, from, to));
        }
        ids.add(fields.name(0));
      }
    };
  }
}
