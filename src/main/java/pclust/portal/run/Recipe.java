package pclust.portal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pclust.answer.AssignRequest;
import pclust.answer.CoreRequest;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.file.ResultFolder;
import pclust.io.text.LineException;
import pclust.job.ClusterRequest;
import pclust.job.FamiliesRequest;
import pclust.job.InspectJob.Reading;
import pclust.job.MstRequest;
import pclust.job.Request;
import pclust.job.option.GraphOptions;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The commands that the portal offers, and the only options of theirs that it passes on. */
public enum Recipe {
  FAMILIES(
      "genomes",
      "granularity aligner max-evalue min-identity min-coverage encoding",
      "results/saved results/" + ResultFolder.MARK,
      "",
      "--output results"),
  CLUSTER(
      "uniprot.m8.gz",
      "granularity format weight weight-type max-evalue min-identity min-coverage min-weight"
          + " min-size source-column target-column header separator skip-lines decimal-comma"
          + " encoding bipartite",
      "checkpoint",
      "",
      "--output results/families.tsv --report results/report.html --summary results/run.json"
          + " --checkpoint checkpoint"),
  MST(
      "uniprot.m8.gz",
      "input distance ids header separator decimal-comma encoding min-size max-size max-p",
      "",
      "input distance ids header separator decimal-comma encoding",
      "--output results/families.tsv --hierarchy results/hierarchy.tsv --tree results/tree.tsv"
          + " --report results/report.html"),
  CORE(
      "", "min-share tree", "results/aligned results/" + ResultFolder.MARK, "", "--output results"),
  ASSIGN("", "encoding", "", "", "--to " + JobFolder.FAMILIES + " --output results/assigned.tsv");

  private static final String TREE = "tree.tsv";

  /** A word or a number. No option here takes a file, and none of these could name one. */
  private static final Pattern VALUE =
      Pattern.compile(
          "[A-Za-z0-9_]{1,30}(-[a-z0-9]{1,20}){0,2}|\\d{0,20}\\.?\\d{1,20}([eE][-+]?\\d{1,3})?");

  private final String sample;
  private final String options;
  private final String saved;
  private final String ofFirstRun;
  private final String outputs;

  Recipe(String sample, String options, String saved, String ofFirstRun, String outputs) {
    this.sample = sample;
    this.options = options;
    this.saved = saved;
    this.ofFirstRun = ofFirstRun;
    this.outputs = outputs;
  }

  public static Recipe named(String command) {
    return Stream.of(values())
        .filter(recipe -> Text.name(recipe).equals(command))
        .findFirst()
        .orElseThrow(
            () -> new Refusal("the command must be families, cluster, mst, core or assign"));
  }

  /** A file or a folder of the sample data. */
  public String sample() {
    return sample;
  }

  /** Whether it works on the results of a job of {@link #FAMILIES}. */
  public boolean asksFamilies() {
    return this == CORE || this == ASSIGN;
  }

  private boolean takesGenomes() {
    return this == FAMILIES || this == ASSIGN;
  }

  private List<String> options() {
    return List.of(options.split(" ", -1));
  }

  /**
   * An option as {@code --help} starts to describe it. Any value may be tried if there are no
   * choices.
   */
  public record Option(String name, String description, List<String> choices) {}

  public List<Option> describe() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(request());
    List<Option> all = new ArrayList<>();
    for (String name : options()) {
      OptionSpec option = spec.findOption("--" + name);
      List<String> choices =
          new ArrayList<>(option.typeInfo().isBoolean() ? List.of("true", "false") : List.of());
      if (option.completionCandidates() != null) {
        option
            .completionCandidates()
            .forEach(choice -> choices.add(choice.toLowerCase(Locale.ROOT)));
      }
      all.add(new Option(name, option.description()[0], choices));
    }
    return all;
  }

  /** Refuses now what the command would refuse before any work. */
  public void check(Map<String, String> given, List<String> inputs) {
    Request request = request();
    try {
      Request.withRules(new CommandLine(request))
          .parseArgs(arguments(given, inputs).stream().skip(1).toArray(String[]::new));
      request.job();
    } catch (ParameterException | InputException e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  /** The arguments with which {@code inspect} reads as a job would, whose options were checked. */
  public List<String> inspection(Map<String, String> given, List<String> inputs) {
    Map<String, String> reading = new TreeMap<>(given);
    CommandSpec known = CommandSpec.forAnnotatedObject(new GraphOptions());
    reading.keySet().removeIf(name -> !name.equals("ids") && known.findOption(name) == null);
    String input = given.getOrDefault("input", "points").toLowerCase(Locale.ROOT);
    if (input.matches("matrix|distances")) {
      reading.put("weight-type", "distance");
      reading.put("format", input.equals("matrix") ? "matrix" : "auto");
    }
    Reading graph =
        Boolean.parseBoolean(given.get("bipartite")) ? Reading.BIPARTITE : Reading.GRAPH;
    Reading table = this == MST && input.matches("points|tree") ? Reading.POINTS : graph;
    reading.put("trial", (takesGenomes() ? Reading.GENOMES : table).name());
    List<String> arguments = new ArrayList<>(List.of(JobFolder.holding(inputs)));
    reading.forEach((option, value) -> arguments.add("--" + option + "=" + value));
    return arguments;
  }

  private Request request() {
    return switch (this) {
      case FAMILIES -> new FamiliesRequest();
      case CLUSTER -> new ClusterRequest();
      case MST -> new MstRequest();
      case CORE -> new CoreRequest();
      case ASSIGN -> new AssignRequest();
    };
  }

  /** The options that still apply when a job is run again from what it saved. */
  public List<String> optionsAgain() {
    return options().stream()
        .filter(option -> !List.of(ofFirstRun.split(" ", -1)).contains(option))
        .toList();
  }

  /** Gives a job what spares it the work of an earlier one, and returns its inputs. */
  public List<String> takeOver(JobFolder earlier, List<String> inputs, JobFolder later)
      throws IOException {
    if (this == MST) {
      String name = inputs.get(0).replaceFirst("(\\.tree)?$", ".tree");
      JobFolder.share(earlier.result(TREE), later.input(name));
      return List.of(name);
    }
    JobFolder.share(earlier.inputs(), later.inputs());
    for (String path : Text.words(saved)) {
      JobFolder.share(earlier.path().resolve(path), later.path().resolve(path));
    }
    return inputs;
  }

  /** The command line, in a job's folder. Refuses an option that is not on the list. */
  public List<String> arguments(Map<String, String> given, List<String> inputs) {
    List<String> arguments = new ArrayList<>(List.of(Text.name(this)));
    // A file that is named as genomes may be a list, whose paths could lead to another's files.
    boolean named = inputs.size() == 1 && !takesGenomes();
    String input = named ? JobFolder.INPUTS + "/" + inputs.get(0) : JobFolder.holding(inputs);
    arguments.add(this == CORE ? JobFolder.FAMILIES : input);
    Collections.addAll(arguments, outputs.split(" ", -1));
    given.forEach(
        (option, value) -> {
          if (!options().contains(option)) {
            throw new Refusal(
                LineException.quote(option)
                    + " is not offered for "
                    + Text.name(this)
                    + "; the options are "
                    + String.join(", ", options()));
          }
          if (!VALUE.matcher(value).matches()) {
            throw new Refusal(
                option
                    + " takes one word or number, not "
                    + LineException.quote(value)
                    + (option.matches("weight|.*-column") ? "; give the column's number" : ""));
          }
          arguments.add("--" + option + "=" + value);
        });
    return arguments;
  }
}
