package pclust.job.option;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.format.input.GraphInput;
import pclust.format.reader.GraphReader;
import pclust.format.reader.Sides;

/** The files or folders that hold a graph, and how they are read. */
public record GraphFiles(List<String> names, GraphInput input) {
  /** Collective. */
  public DistributedGraph read(Communicator comm, Progress progress, Sides sides) {
    return GraphReader.read(comm, progress, names, input, sides, false);
  }

  /** Every file that reading will open, so that none is overwritten. */
  public List<String> opened() {
    List<String> all = new ArrayList<>(names);
    all.addAll(input.vertices());
    all.addAll(tabsFor(names));
    return all;
  }

  /** The tab files that would name the vertices of these files, if they exist. */
  public List<String> tabsFor(List<String> files) {
    return files.stream()
        .flatMap(name -> Stream.ofNullable(GraphReader.tabFor(name, input.tab())))
        .toList();
  }
}
