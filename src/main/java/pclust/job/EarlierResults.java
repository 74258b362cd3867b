package pclust.job;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.genome.protein.Proteomes;
import pclust.io.file.InputFiles;
import pclust.io.file.OnRoot;
import pclust.io.file.ResultFolder;
import pclust.method.cluster.Level;
import pclust.result.evaluate.Succession;
import pclust.result.pangenome.KeptNumbers;
import pclust.result.pangenome.LevelsFile;
import pclust.result.pangenome.NumbersFile;

/** The numbers of the families in a folder that {@code pclust families} has written. */
record EarlierResults(ResultFolder folder) {
  static final String NUMBERS = NumbersFile.NAME;
  static final String FORMAT_ONE = "saved/families.tsv.gz";
  static final String FASTA_FOLDERS = "fasta_dirs";

  private static final Pattern FASTA_OPTION = Pattern.compile("--fasta-dir[=\0][^\0]*/([^/\0]+)");

  /**
   * What is needed of {@code run.json}. Release 1.1.0 named its folder of FASTA files only in the
   * command.
   */
  private record Run(
      @Nullable List<String> command,
      @Nullable Map<String, Object> options,
      @SerializedName(FASTA_FOLDERS) @Nullable List<String> fastaFolders) {}

  /** Whether a run has finished there. Not collective. */
  boolean exist() {
    return has(NUMBERS) || has(FORMAT_ONE) || folder.has(FamiliesFolder.LEVELS);
  }

  /** The folders of FASTA files that the last run wrote inside, if they are still there. */
  List<String> fastaFolders() {
    Run run = run();
    Stream<String> named =
        run.fastaFolders() != null
            ? run.fastaFolders().stream()
            : FASTA_OPTION
                .matcher(String.join("\0", requireNonNullElse(run.command(), List.of())))
                .results()
                .map(match -> match.group(1));
    return named
        .filter(name -> !name.contains("..") && has(name + "/.pclust-files"))
        .map(folder::file)
        .toList();
  }

  /** Changes whenever a run commits its results there. Not collective. */
  long state() {
    return InputFiles.path(folder.file(NUMBERS)).toFile().lastModified();
  }

  /**
   * Collective. They are none if no run has finished there.
   *
   * @param column that of this run's tables, which is assumed where the folder does not tell
   */
  KeptNumbers read(Communicator comm, Proteomes proteomes, int column) {
    try {
      if (OnRoot.holds(comm, () -> has(NUMBERS))) {
        return NumbersFile.read(comm, folder.file(NUMBERS), proteomes.sequences());
      }
      int shown = (int) comm.max(comm.isRoot() ? shownColumn(column) : 0);
      KeptNumbers kept =
          OnRoot.holds(comm, () -> has(FORMAT_ONE))
              ? NumbersFile.readFormatOne(
                  comm, folder.file(FORMAT_ONE), proteomes.sequences(), shown)
              : new KeptNumbers(
                  proteomes.sequences(), shown, comm.max(comm.agree(() -> nextNumber(comm))));
      if (OnRoot.holds(comm, () -> folder.has(FamiliesFolder.LEVELS))) {
        LevelsFile.fill(comm, folder.file(FamiliesFolder.LEVELS), proteomes, kept);
      }
      return kept;
    } catch (AgreedInputException e) {
      throw new AgreedInputException(
          e.getMessage() + ", so the families cannot keep their numbers; --fresh gives new ones");
    }
  }

  private long nextNumber(Communicator comm) {
    boolean listed = comm.isRoot() && folder.has(FamiliesFolder.CHANGES);
    return listed ? Succession.readNext(folder.file(FamiliesFolder.CHANGES)) : 1;
  }

  private int shownColumn(int otherwise) {
    Map<String, Object> options = run().options();
    return options == null
        ? otherwise
        : Level.named(String.valueOf(options.get("level")))
            .map(Level::ordinal)
            .orElse(KeptNumbers.CUSTOM);
  }

  private Run run() {
    Run unknown = new Run(null, null, null);
    try {
      String summary = Files.readString(InputFiles.path(folder.file(FamiliesFolder.SUMMARY)));
      return requireNonNullElse(new Gson().fromJson(summary, Run.class), unknown);
    } catch (IOException | JsonParseException e) {
      return unknown;
    }
  }

  private boolean has(String name) {
    return Files.exists(InputFiles.path(folder.file(name)));
  }
}
