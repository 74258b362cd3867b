package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.graph.DistributedGraph;
import pclust.core.util.InputException;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** What a report shows of a run. A summary that is read from a file may lack any part. */
public record RunRecord(
    @Nullable String version,
    @Nullable List<String> command,
    int ranks,
    double seconds,
    long vertices,
    long edges,
    long genomes,
    long proteins,
    @Nullable Map<String, Object> options,
    @Nullable List<Phase> phases,
    @Nullable List<Result> results,
    @Nullable List<String> notices) {
  /** The longest summary that is read, in bytes. */
  private static final int MAX_BYTES = 1 << 24;

  private static final int MAX_COMMAND_CHARS = 4000;
  private static final int MAX_PHASES = 40;
  private static final List<String> STATED =
      List.of(
          "method level granularity seed bipartite overlap tables aligner max_evalue min_identity min_coverage min_weight"
              .split(" "));
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  /** A phase, with the bytes that all ranks sent in it. */
  public record Phase(
      @Nullable String name, double seconds, @SerializedName("bytes_sent") long bytes) {}

  /** Which file has which granularity. */
  public record Result(@Nullable Double granularity, @Nullable String output) {}

  /** Collective. Reads a summary, of which each rank gets a copy. */
  public static RunRecord read(Communicator comm, String file, Charset encoding) {
    String json = comm.broadcast(comm.agree(() -> comm.isRoot() ? text(file, encoding) : ""), 0);
    return comm.agree(() -> parse(file, json));
  }

  private static String text(String file, Charset encoding) {
    StringBuilder text = new StringBuilder();
    LineParser parser =
        (line, from, to) -> {
          if (text.length() + to - from >= MAX_BYTES) {
            throw new LineException("a summary has at most " + (MAX_BYTES >> 20) + " MiB");
          }
          text.append(new String(line, from, to - from, UTF_8)).append('\n');
        };
    TextReader.readAlone(List.of(file), encoding, (name, head) -> parser);
    return text.toString();
  }

  /** Parses a summary, whose name is for the message. */
  private static RunRecord parse(String name, String json) {
    String fault = name + " is not a summary as 'pclust cluster --summary' writes it: ";
    RunRecord stored;
    try {
      stored = new Gson().fromJson(json, RunRecord.class);
    } catch (JsonParseException | NumberFormatException e) {
      throw new InputException(fault + "it is not JSON of that form");
    }
    if (stored == null || stored.command() == null || stored.phases() == null) {
      throw new InputException(fault + "it lacks the command or the phases");
    }
    if (!Double.isFinite(stored.seconds())
        || present(stored.phases()).anyMatch(phase -> !Double.isFinite(phase.seconds()))) {
      throw new InputException(fault + "a time is not a number");
    }
    return stored;
  }

  /** Whether the run's graph had the size of this one. */
  boolean describes(DistributedGraph graph) {
    return vertices == graph.vertices() && edges == graph.edges();
  }

  /** The granularity of the result that went to this file or, as files move, to its namesake. */
  @Nullable Double granularity(String file) {
    List<Result> known = present(results).toList();
    return Stream.concat(
            known.stream().filter(result -> file.equals(result.output())),
            known.stream()
                .filter(result -> baseName(file).equals(baseName(String.valueOf(result.output())))))
        .findFirst()
        .map(Result::granularity)
        .filter(Double::isFinite)
        .orElse(null);
  }

  /** What the page shows. */
  Map<String, Object> describe() {
    String line = quote(mask().command());
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("command", Excerpt.of("pclust " + line, MAX_COMMAND_CHARS));
    run.put("version", Excerpt.of(String.valueOf(version)));
    run.put("genomes", genomes);
    run.put("proteins", proteins);
    run.put("options", methodOptions());
    run.put("ranks", ranks);
    run.put("seconds", seconds);
    run.put("phaseCount", present(phases).count());
    run.put(
        "phases",
        present(phases)
            .limit(MAX_PHASES)
            .map(p -> new Phase(Excerpt.of(String.valueOf(p.name())), p.seconds(), p.bytes()))
            .toList());
    return run;
  }

  /** The options that a methods section states, as text. */
  private Map<String, String> methodOptions() {
    Map<String, String> stated = new LinkedHashMap<>();
    for (String name : STATED) {
      Object value = options == null ? null : options.get(name);
      if (value != null) {
        String text = mask().hide(List.of(value.toString())).get(0);
        stated.put(name, Excerpt.of(text, MAX_COMMAND_CHARS));
      }
    }
    return stated;
  }

  /** The notices as a page may show them. */
  List<String> maskedNotices() {
    return mask().hide(present(notices).toList());
  }

  private FolderMask mask() {
    return new FolderMask(present(command).toList());
  }

  static String baseName(String file) {
    return file.replaceFirst("(?s)^.*?([^/]+)/*$", "$1");
  }

  /** Arguments as a shell needs them, so that the command is safe to paste. */
  public static String quote(List<String> words) {
    return words.stream()
        .map(
            word ->
                PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static <T> Stream<T> present(@Nullable List<T> list) {
    return list == null ? Stream.empty() : list.stream().flatMap(Stream::ofNullable);
  }
}
