package pclust.job;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.graph.DistributedGraph;
import pclust.input.GraphInput;
import pclust.input.GraphReader;
import pclust.input.Sides;

/** The files or folders that hold a graph, and how they are read. */
public record GraphFiles(List<String> names, GraphInput input) {
  /** Collective. */
  public DistributedGraph read(Communicator comm, Progress progress, Sides sides) {
    return GraphReader.read(comm, progress, names, input, sides);
  }

  /** Every file that reading will open, so that none is overwritten. */
  List<String> opened() {
    List<String> all = new ArrayList<>(names);
    all.addAll(input.vertices());
    all.addAll(tabsFor(names));
    return all;
  }

  /** The tab files that would name the vertices of these files, if they exist. */
  List<String> tabsFor(List<String> files) {
    return files.stream()
        .flatMap(name -> Stream.ofNullable(GraphReader.tabFor(name, input.tab())))
        .toList();
  }
}
