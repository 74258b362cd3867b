package pclust.job;

import static java.util.stream.Collectors.joining;
import static pclust.core.util.InputException.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.format.edge.Hits;
import pclust.format.input.Columns;
import pclust.format.input.Schema;
import pclust.format.reader.Inspection;
import pclust.format.reader.Sides;
import pclust.genome.download.Downloads;
import pclust.genome.download.Genome;
import pclust.genome.download.GenomeFile;
import pclust.genome.protein.Proteomes;
import pclust.io.file.Source;
import pclust.job.option.GraphFiles;
import pclust.method.mst.TableReader;
import pclust.result.report.RunRecord;

/** Puts into words how a command would read some files, for the console and for the portal. */
public record InspectJob(GraphFiles graph, Reading reading) implements Job {
  private static final int MAX_FILES = 10;
  private static final int SHOWN_COLUMNS = 30;
  private static final int SHOWN_VALUES = 5;

  /** A larger genome is not read. */
  private static final long LARGEST_BYTES = 50_000_000;

  /** What the files are taken for. */
  public enum Reading {
    GRAPH,
    BIPARTITE,
    POINTS,
    GENOMES
  }

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    Consumer<String> lines = line -> caller.print(line + "\n");
    tell(comm, lines);
    if (comm.isRoot() && (reading == Reading.GRAPH || reading == Reading.BIPARTITE)) {
      lines.accept("To find the families, run:");
      lines.accept(
          "  pclust cluster -o families.tsv "
              + RunRecord.quote(caller.arguments().subList(1, caller.arguments().size())));
    }
  }

  /** Collective. Returns, on rank 0, whether a file seems to be meant for {@code mst}. */
  boolean tell(Communicator comm, Consumer<String> lines) {
    if (reading == Reading.GENOMES) {
      comm.checkOnRoot(() -> tellGenomes(lines));
      return false;
    }
    List<Source> sources = Source.survey(comm, graph.names(), graph.input().encoding());
    return comm.agree(() -> comm.isRoot() && tellTables(sources, lines));
  }

  private boolean tellTables(List<Source> sources, Consumer<String> lines) {
    Set<String> tabs = Set.copyOf(graph.tabsFor(sources.stream().map(Source::name).toList()));
    boolean isForMst = false;
    int tables = 0;
    for (Source source : sources) {
      if (tabs.contains(source.name())) {
        lines.accept(source.label() + "\n  It has the names for MCL's matrix.\n");
      } else if (++tables <= MAX_FILES) {
        lines.accept(source.label());
        isForMst |=
            reading == Reading.POINTS ? tellPoints(source, lines) : tellEdges(source, lines);
        lines.accept("");
      }
    }
    if (tables > MAX_FILES) {
      lines.accept(
          Text.count((long) tables - MAX_FILES, "more file is", "more files are")
              + " not shown.\n");
    }
    return isForMst;
  }

  private boolean tellEdges(Source source, Consumer<String> lines) {
    Sides sides = reading == Reading.BIPARTITE ? Sides.TWO : Sides.AUTO;
    Consumer<Schema> decided =
        schema -> tellSchema("It is " + schema.describeGraph() + ".", schema, lines);
    Inspection start = Inspection.of(source, graph.input(), sides, decided);
    String end =
        start.edges() > start.first().size() ? ". The first are:" : start.edges() > 0 ? ":" : ".";
    lines.accept(has(start.whole(), start.edges(), "edge") + ", counting repeats" + end);
    for (Hits.Hit edge : start.first()) {
      BigDecimal weight = new BigDecimal(edge.value(), new MathContext(6)).stripTrailingZeros();
      boolean extreme = edge.value() < 1e-6 || edge.value() > 1e15;
      lines.accept(
          Stream.of(
                  edge.source(),
                  edge.target(),
                  extreme ? weight.toString() : weight.toPlainString())
              .map(field -> field.replaceAll("\\p{Cc}", " "))
              .collect(joining("\t", "    ", "")));
    }
    if (start.seemsPoints()) {
      lines.accept(
          "  Notice: the ids are numbers that hardly recur; if they are coordinates, use 'pclust"
              + " mst'.");
    }
    return start.seemsPoints();
  }

  private boolean tellPoints(Source source, Consumer<String> lines) {
    Consumer<Schema> decided =
        schema -> tellSchema("Each row is a point: " + schema.describe(), schema, lines);
    TableReader.Start start = TableReader.inspect(source, graph.input(), decided);
    if (start.isSavedTree()) {
      lines.accept("  It is a saved tree.");
    } else if (!start.points().isEmpty()) {
      double[] first = Arrays.stream(start.points().get(0)).limit(SHOWN_VALUES).toArray();
      lines.accept(
          has(start.whole(), start.points().size(), "point")
              + (". The first starts with " + Arrays.toString(first) + "."));
    }
    return start.isSavedTree();
  }

  private static String has(boolean whole, long count, String noun) {
    return (whole ? "  It has " : "  Its start has ") + Text.count(count, noun, noun + "s");
  }

  private static void tellSchema(String heading, Schema schema, Consumer<String> lines) {
    lines.accept("  " + heading);
    lines.accept("    separator: " + Text.name(schema.separator()));
    lines.accept("    data: from line " + (schema.preamble() + 1));
    Columns columns = schema.columns();
    for (int i = 0; i < Math.min(columns.size(), SHOWN_COLUMNS); i++) {
      if (i == schema.source() || i == schema.target()) {
        lines.accept("    " + columns.describe(i) + ": ids");
      } else if (i != schema.weight() && !columns.names().get(i).isEmpty()) {
        lines.accept("    " + columns.describe(i) + ": neither an id nor the weight");
      }
    }
    if (schema.type() != null) {
      lines.accept("    " + schema.values() + ": " + schema.type().plural);
    }
    schema.notices().forEach(text -> lines.accept("  Notice: " + text + "."));
  }

  /** Tells of every file, and reads the first genomes. */
  private void tellGenomes(Consumer<String> lines) {
    Downloads found = Downloads.find(graph.names(), graph.input().encoding(), false);
    Consumer<String> notices = text -> lines.accept("Notice: " + text + ".");
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < found.genomes().size(); i++) {
      Genome genome = found.genomes().get(i);
      boolean isRead = i < MAX_FILES && genome.bytes() <= LARGEST_BYTES;
      try {
        String rest = isRead ? read(genome, notices) : ", which was not read to check it.";
        lines.accept(genome.main().label() + " is the genome " + genome.name() + rest);
      } catch (InputException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
      for (GenomeFile file : genome.files().subList(1, genome.files().size())) {
        String content = file.equals(genome.assembly()) ? "contigs" : "proteins";
        lines.accept("  " + file.label() + " has its " + content + ".");
      }
    }
    found.spare().forEach(file -> lines.accept(file.label() + " is not needed."));
    found.notices(true).forEach(notices);
    require(faults.isEmpty(), String.join("\n", faults));
  }

  private String read(Genome genome, Consumer<String> notices) {
    Proteomes read =
        Proteomes.readAlone(genome, graph.input().encoding(), Progress.Display.ofNotices(notices));
    Genome known = read.genomes().get(0);
    String organism =
        known.organism().contains(known.strain())
            ? known.organism()
            : (known.organism() + " " + known.strain()).strip();
    return (organism.isEmpty() ? "" : " (" + organism + ")")
        + (", with " + Text.count(read.count(), "protein.", "proteins."));
  }
}
