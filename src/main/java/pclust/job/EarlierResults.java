package pclust.job;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.BooleanSupplier;
import pclust.cluster.Level;
import pclust.comm.AgreedInputException;
import pclust.comm.Communicator;
import pclust.evaluate.Succession;
import pclust.genome.Proteomes;
import pclust.io.InputFiles;
import pclust.io.ResultFolder;
import pclust.pangenome.KeptNumbers;
import pclust.pangenome.LevelsFile;
import pclust.pangenome.NumbersFile;

/** The numbers of the families in a folder that {@code pclust families} has written. */
record EarlierResults(ResultFolder folder) {
  static final String NUMBERS = "saved/numbers.tsv";
  static final String FORMAT_ONE = "saved/families.tsv.gz";

  /** Whether a run has finished there. Not collective. */
  boolean exist() {
    return has(NUMBERS) || has(FORMAT_ONE) || folder.has(FamiliesFolder.LEVELS);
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
      if (onRoot(comm, () -> has(NUMBERS))) {
        return NumbersFile.read(comm, folder.file(NUMBERS), proteomes.sequences());
      }
      int shown = (int) comm.max(comm.isRoot() ? shownColumn(column) : 0);
      KeptNumbers kept =
          onRoot(comm, () -> has(FORMAT_ONE))
              ? NumbersFile.readFormatOne(
                  comm, folder.file(FORMAT_ONE), proteomes.sequences(), shown)
              : new KeptNumbers(
                  proteomes.sequences(), shown, comm.max(comm.agree(() -> nextNumber(comm))));
      if (onRoot(comm, () -> folder.has(FamiliesFolder.LEVELS))) {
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
    try {
      String summary = Files.readString(InputFiles.path(folder.file(FamiliesFolder.SUMMARY)));
      JsonElement options = JsonParser.parseString(summary).getAsJsonObject().get("options");
      JsonElement level = options == null ? null : options.getAsJsonObject().get("level");
      return level == null
          ? KeptNumbers.CUSTOM
          : Level.named(level.getAsString()).map(Level::ordinal).orElse(otherwise);
    } catch (IOException | JsonParseException | IllegalStateException e) {
      return otherwise;
    }
  }

  private boolean has(String name) {
    return Files.exists(InputFiles.path(folder.file(name)));
  }

  private static boolean onRoot(Communicator comm, BooleanSupplier test) {
    return comm.any(comm.agree(() -> comm.isRoot() && test.getAsBoolean()));
  }
}
