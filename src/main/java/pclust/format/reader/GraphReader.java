package pclust.format.reader;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.EdgeSink;
import pclust.core.graph.GraphBuilder;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.format.edge.DistanceSink;
import pclust.format.edge.NumberedEdges;
import pclust.format.edge.PairSample;
import pclust.format.edge.TwoSidedSink;
import pclust.format.input.GraphFile;
import pclust.format.input.GraphFormat;
import pclust.format.input.GraphInput;
import pclust.format.input.MatrixRows;
import pclust.format.input.Schema;
import pclust.format.input.Tally;
import pclust.format.input.Tally.Count;
import pclust.format.input.Tally.Fact;
import pclust.io.file.Compression;
import pclust.io.file.InputFiles;
import pclust.io.file.OnRoot;
import pclust.io.file.Source;
import pclust.io.table.Sample;
import pclust.io.text.Head;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Reads a graph from files, each of any {@link GraphFormat}. */
public final class GraphReader implements LineParser.Factory {

  /** Less than any vertex costs, so a header that declares more than fit can be refused at once. */
  private static final long MIN_BYTES_PER_VERTEX = 128;

  private final Communicator comm;
  private final GraphInput input;
  private final Sides sides;

  /** Where vertices go. Once the files are read, it is two-sided if they were. */
  private EdgeSink sink;

  private final PairSample pairs;
  private final Numerals numerals;

  private final Map<Integer, Tally> tallies = new TreeMap<>();

  /** For each file that has a tab file, what waits for its names if it is MCL's matrix. */
  private final Map<String, NumberedEdges> tabs = new HashMap<>();

  GraphReader(Communicator comm, GraphInput input, Sides sides, EdgeSink sink) {

    this.comm = comm;
    this.input = input;
    this.sides = sides;
    pairs = new PairSample(sink);
    this.sink =
        sides == Sides.TWO ? new TwoSidedSink(sink) : sink instanceof DistanceSink ? sink : pairs;
    numerals = new Numerals(this.sink);
  }

  /**
   * Collective. A graph with two sides has its names marked as {@link pclust.core.graph.Bipartite}
   * says.
   *
   * @param tabHasOtherUse whether {@code --tab} has named clusters, so that the graph need not use
   *     it
   */
  public static DistributedGraph read(
      Communicator comm,
      Progress progress,
      List<String> names,
      GraphInput input,
      Sides sides,
      boolean tabHasOtherUse) {
    return GraphBuilder.buildRenamed(
        comm,
        progress,
        sink ->
            new GraphReader(comm, input, sides, sink).read(progress, names, sink, tabHasOtherUse));
  }

  /**
   * Collective. Gives the sink this rank's share of the edges as the files have them: with repeats,
   * loops and weights of zero. The ends of an edge that a filter leaves out come as vertices.
   *
   * @return a collective step that turns the names which the sink met into those of their vertices
   */
  public static UnaryOperator<PackedStrings> read(
      Communicator comm, Progress progress, List<String> names, GraphInput input, EdgeSink sink) {
    return new GraphReader(comm, input, Sides.ONE, sink).read(progress, names, sink, false);
  }

  private UnaryOperator<PackedStrings> read(
      Progress progress, List<String> names, EdgeSink plain, boolean tabHasOtherUse) {
    List<String> all = new ArrayList<>(names);
    all.addAll(input.vertices());
    all.add(String.valueOf(input.tab()));
    InputFiles.requireOneStandardInput(all);
    List<Source> sources = findTabs(Source.survey(comm, names, input.encoding()));
    PackedStrings ids = VertexLists.read(comm, progress, input);
    TextReader.readSources(comm, progress, sources, this);
    Totals totals = new Totals(comm, sources, tallies);
    settleSides(totals);
    totals.tell(progress);
    totals.verify(sink instanceof TwoSidedSink);
    if (!totals.files(Fact.TYPE_ASSUMED).isEmpty()) {
      // A rank that opened no such file may yet get some of its edges, to name them.
      pairs.start();
    }
    nameNumbers(progress, sources, totals, tabHasOtherUse);
    finish(totals, true);
    PackedStrings listed = VertexLists.add(ids, plain, sink instanceof TwoSidedSink);
    return seen -> {
      PackedStrings joined = ShortenedIds.join(comm, progress, seen, listed);
      if (!input.vertices().isEmpty()) {
        LookAlikeIds.checkUnlisted(comm, progress, joined, listed);
      }
      if (totals.sum(Count.MARKED_LINES) > 0 && input.format() == GraphFormat.AUTO) {
        LookAlikeIds.checkMarked(comm, joined);
      }
      return joined;
    };
  }

  /** Reads only the head of a file, and returns whether that is all of it. */
  boolean readHead(Source source, Consumer<Schema> decided) {
    boolean whole =
        TextReader.readHead(
            source,
            (name, head) -> {
              LineParser parser = open(name, head);
              Stream.ofNullable(requireNonNull(tallies.get(0)).schema).forEach(decided);
              return parser;
            });
    finish(new Totals(comm, List.of(source), tallies), whole);
    return whole;
  }

  /** Collective. Gives the sink the rows of matrices that have waited, and checks the values. */
  private void finish(Totals totals, boolean whole) {
    for (int file : totals.files(Fact.MATRIX_ROWS)) {
      Tally own = tallies.get(file);
      MatrixRows.finish(comm, totals.label(List.of(file)), own == null ? null : own.matrix, whole);
    }
    if (whole) {
      totals.requireSimilarities(pairs);
    }
  }

  /** The tab file that is used for a matrix of this name if it exists, given any --tab; or null. */
  public static @Nullable String tabFor(String name, @Nullable String chosen) {
    if (chosen != null) {
      return chosen.equals("none") ? null : chosen;
    }
    String stem = Compression.stem(name);
    return stem.endsWith(".mci") ? stem.substring(0, stem.length() - 3) + "tab" : null;
  }

  /** Collective. That tab file, if it was given or exists; or null. */
  public static @Nullable String findTab(Communicator comm, String name, @Nullable String chosen) {
    String tab = tabFor(name, chosen);
    return tab == null
            || chosen != null
            || OnRoot.holds(comm, () -> Files.exists(InputFiles.path(tab)))
        ? tab
        : null;
  }

  @Override
  public LineParser open(String name, Head head) {
    long heap = Runtime.getRuntime().maxMemory() / comm.ranksInProcess();
    Tally tally =
        new Tally(comm.size() * Math.min(Dictionary.MAX_OWNED, heap / MIN_BYTES_PER_VERTEX));
    tallies.put(head.file(), tally);
    Sample sample = input.sample(head);
    GraphFile file = new GraphFile(name, head, sample, input, sink, numerals, tally);
    OtherKinds.refuseAsGraph(file);
    tally.set(Fact.BLANK, head.isWhole() && head.lines().isEmpty());
    GraphFormat format = input.format().of(file);
    tally.set(Fact.DOMAINS, sides != Sides.TWO && format.isDomainTable());
    tally.set(Fact.OTHER_DATA, !format.isDomainTable() && !sample.data().isEmpty());
    if (format.isDomainTable() && sides == Sides.ONE) {
      throw new InputException(
          "it is a table of protein domains, which only 'pclust cluster' and 'pclust report' read");
    } else if (format.isDomainTable() && sides == Sides.AUTO) {
      file = file.to(new TwoSidedSink(sink), numerals);
    } else if (format == GraphFormat.MCL) {
      tally.set(Fact.MCL_MATRIX, true);
      file = file.to(sink, tabs.getOrDefault(name, numerals));
    }
    LineParser parser = format.open(file);
    if (tally.has(Fact.TYPE_ASSUMED)) {
      pairs.start();
    }
    return parser;
  }

  /** Domain tables make the graph bipartite, but do not decide that for other files. */
  private void settleSides(Totals totals) {
    List<Integer> domains = totals.files(Fact.DOMAINS);
    List<Integer> others = totals.files(Fact.OTHER_DATA);
    if (!domains.isEmpty() && !others.isEmpty()) {
      throw new AgreedInputException(
          (totals.label(domains.subList(0, 1))
                  + " is a table of protein domains, but "
                  + totals.label(others.subList(0, 1)))
              + " is not; if it also lists items and features, give --bipartite");
    } else if (!domains.isEmpty()) {
      sink = new TwoSidedSink(sink);
    }
  }

  /** Collective. Notes each file's tab file, and returns the files that are not tab files. */
  private List<Source> findTabs(List<Source> sources) {
    Map<String, TabNames> byFile = new HashMap<>();
    for (Source source : sources) {
      String tab = findTab(comm, source.name(), input.tab());
      if (tab != null) {
        byFile.putIfAbsent(tab, new TabNames(new TabFile(tab, input.encoding())));
        tabs.put(source.name(), byFile.get(tab));
      }
    }
    return sources.stream().filter(source -> !byFile.containsKey(source.name())).toList();
  }

  /** Collective. Names the vertices that headers declared, and those that wait for a tab file. */
  private void nameNumbers(
      Progress progress, List<Source> sources, Totals totals, boolean tabHasOtherUse) {
    Set<TabNames> waiting = new LinkedHashSet<>();
    Set<List<Object>> declared = new HashSet<>();
    for (int file = 0; file < sources.size(); file++) {
      boolean mcl = totals.get(file, Fact.MCL_MATRIX) > 0;
      NumberedEdges edges = mcl ? tabs.getOrDefault(sources.get(file).name(), numerals) : numerals;
      if (edges instanceof TabNames names) {
        waiting.add(names);
      }
      long first = totals.get(file, Fact.FIRST_VERTEX);
      long count = totals.get(file, Fact.VERTICES);
      // The parts of a matrix all declare the same vertices.
      if (declared.add(List.of(edges, first, count))) {
        for (long i = comm.rank(); i < count; i += comm.size()) {
          edges.vertex(first + i);
        }
      }
    }
    if (tabFor("", input.tab()) != null && waiting.isEmpty() && !tabHasOtherUse) {
      throw new AgreedInputException(TabFile.UNUSED);
    }
    waiting.forEach(names -> names.finish(comm, progress, sink));
  }
}
