package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.format.edge.WeightType;
import pclust.format.input.GraphFormat;
import pclust.format.reader.Sides;
import pclust.format.reader.TabFile;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.io.table.Numbers;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;
import pclust.job.mcl.AbcParser;
import pclust.job.mcl.Inflation;
import pclust.job.mcl.MclArguments;
import pclust.job.mcl.MclClusters;
import pclust.job.option.GraphOptions;
import pclust.job.option.MethodOptions;
import pclust.method.cluster.Parameters;

/** Clusters MCL's input with PClust's method, and writes MCL's output. */
public record MclJob(MclArguments arguments) implements Job {

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    String output = arguments.output();
    List<String> inputs =
        Stream.of(arguments.input(), arguments.tab()).flatMap(Stream::ofNullable).toList();
    try (Outputs outputs = new Outputs(comm, List.of(output), inputs)) {
      TabFile tab = arguments.tab() == null ? null : new TabFile(arguments.tab(), UTF_8);
      if (tab != null) {
        tab.read(comm, progress);
      }
      StringTable labels = new StringTable();
      MclClusters clusters = cluster(comm, progress, labels);
      long[] members = clusters.members();
      PackedStrings names =
          tab != null
              ? tab.name(comm, progress, members)
              : arguments.isAbc()
                  ? labels
                      .strings()
                      .select(Arrays.stream(members).mapToInt(Math::toIntExact).toArray())
                  : null;
      Content text =
          out -> {
            if (names == null) {
              clusters.addMatrix(caller.version(), out);
            } else {
              clusters.addLabels(names, out);
            }
          };
      if (!arguments.namesOutput()) {
        comm.checkOnRoot(() -> requireOwn(output, text));
      }
      outputs.append(output, comm.isRoot() ? text : Content.NONE);
      outputs.commit();
      progress.info("PClust, not MCL, wrote the clusters to " + output);
    }
  }

  /** Rank 0's table gets the labels of abc input, in the order of their first appearance. */
  private MclClusters cluster(Communicator comm, Progress progress, StringTable labels) {
    double granularity = Inflation.granularity(arguments.inflation());
    progress.info("-I " + arguments.inflation() + " is taken as granularity " + granularity);
    MethodOptions method =
        MethodOptions.usual(Double.toString(granularity), Parameters.DEFAULT_SEED);
    DistributedGraph graph = method.withRoom(() -> read(comm, progress, labels));
    Families families = Families.of(comm, graph).find(comm, progress, method, List.of());
    progress.phase("write");
    return new MclClusters(
        comm,
        graph.names(),
        families.labels(granularity),
        arguments.isAbc() ? labels::intern : MclJob::numberIn);
  }

  private DistributedGraph read(Communicator comm, Progress progress, StringTable labels) {
    if (arguments.isAbc()) {
      return GraphBuilder.buildRenamed(comm, progress, sink -> readAbc(comm, sink, labels));
    }
    GraphOptions matrix = new GraphOptions();
    matrix.format = GraphFormat.MCL;
    matrix.weightType = WeightType.SIMILARITY;
    matrix.tab = "none";
    return matrix.of(List.of(arguments.input())).read(comm, progress, Sides.AUTO);
  }

  /** Rank 0 reads alone, since the order of the lines decides that of the output. */
  private UnaryOperator<PackedStrings> readAbc(
      Communicator comm, EdgeSink sink, StringTable labels) {
    LineParser.Factory parser = (name, head) -> new AbcParser(arguments::weigh, sink);
    comm.checkOnRoot(() -> TextReader.readAlone(List.of(arguments.input()), UTF_8, parser));
    return met -> {
      IntStream.range(0, met.size()).forEach(i -> labels.intern(met.words(), met.start(i)));
      return met;
    };
  }

  private static long numberIn(long[] words, int at) {
    return Numbers.whole(PackedStrings.decode(words, at));
  }

  /**
   * Refuses to replace a file with the default name, unless PClust wrote it or it has the same
   * content. It may be a result of the real MCL.
   */
  private static void requireOwn(String output, Content text) {
    Path path = InputFiles.path(output);
    if (!Files.exists(path)) {
      return;
    }
    ByteBuilder fresh = new ByteBuilder();
    text.addTo(fresh);
    try (InputStream in = Files.newInputStream(path)) {
      String earlier = new String(in.readNBytes(fresh.size() + 1), UTF_8);
      if (!earlier.startsWith(MclClusters.SIGNATURE) && !earlier.equals(fresh.toString())) {
        throw new IOException(
            "it holds other clusters, perhaps MCL's own; to replace it, name it with -o");
      }
    } catch (IOException e) {
      throw new InputException("cannot write " + output, e);
    }
  }
}
