package pclust.format.reader;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.EdgeSink;
import pclust.core.util.ByteBuilder;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.format.edge.NumberedEdges;
import pclust.format.input.Weigher;

/**
 * Names numbered vertices from MCL's tab file. Edges wait, at 16 bytes each, until the matrix is
 * read.
 */
final class TabNames implements NumberedEdges {
  private static final int PAGE_EDGES = 1 << 16;

  private final TabFile file;
  private final LongIndex met = new LongIndex();
  private final List<Page> pages = new ArrayList<>();

  private record Page(IntArrayList ends, DoubleArrayList weights) {}

  TabNames(TabFile file) {
    this.file = file;
  }

  @Override
  public void vertex(long number) {
    met.add(number);
  }

  @Override
  public void edge(long number, long other, double weight) {
    int one = met.add(number);
    int two = met.add(other);
    if (weight != Weigher.NO_EDGE) {
      if (pages.isEmpty() || pages.get(pages.size() - 1).weights().size() == PAGE_EDGES) {
        pages.add(new Page(new IntArrayList(), new DoubleArrayList()));
      }
      Page page = pages.get(pages.size() - 1);
      page.ends().add(one);
      page.ends().add(two);
      page.weights().add(weight);
    }
  }

  /** Collective. Reads the tab file, and gives the sink its names and the edges that waited. */
  void finish(Communicator comm, Progress progress, EdgeSink sink) {
    PackedStrings names = file.name(comm, progress, met.keys());
    VertexLists.add(file.names, sink, false);
    ByteBuilder text = new ByteBuilder();
    while (!pages.isEmpty()) {
      Page page = pages.remove(pages.size() - 1);
      for (int i = 0; i < page.weights().size(); i++) {
        sink.edge(
            names,
            page.ends().getInt(2 * i),
            page.ends().getInt(2 * i + 1),
            page.weights().getDouble(i),
            text);
      }
    }
  }
}
