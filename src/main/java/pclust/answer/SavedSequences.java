package pclust.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.genome.align.AlignerSettings;
import pclust.io.file.InputFiles;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;
import pclust.result.pangenome.SequencesFile;
import pclust.result.pangenome.SequencesFile.Group;
import pclust.result.pangenome.SequencesFile.Protein;

/** Reads the {@link SequencesFile} of some {@link Results}. */
final class SavedSequences {
  private static final String REMEDY =
      "; run 'pclust families' on the same genomes into that folder again, which keeps the"
          + " families' numbers and any saved hits";

  private final Communicator comm;
  private final String file;
  private final int genomes;
  private final String settings;

  /** Collective. Refuses results without that file. */
  SavedSequences(Communicator comm, Results results) {
    this.comm = comm;
    file = results.file(SequencesFile.NAME);
    genomes = results.genomes().size();
    settings = comm.broadcast(comm.agree(() -> comm.isRoot() ? readSettings(results) : ""), 0);
  }

  /** How the proteins were aligned. */
  AlignerSettings settings() {
    return AlignerSettings.fromText(settings);
  }

  /**
   * Collective. For each position in this rank's run of families, the members by genome and name.
   * Damage may show only then, as an {@link InputException}.
   */
  IntFunction<List<Protein>> of(Progress progress, List<SavedFamily> run) {
    List<Group> read = new ArrayList<>();
    read(comm, progress, read::add);
    long[] homes = SavedFamily.homes(comm, run, read.stream().mapToLong(Group::family));
    List<List<Group>> groups =
        Stream.<List<Group>>generate(ArrayList::new).limit(run.size()).toList();
    Exchange exchange =
        Exchange.ofTexts(comm, (source, home, row) -> groups.get((int) home).add(Group.of(row)));
    for (int i = 0; i < homes.length; i++) {
      if (homes[i] >= 0) {
        exchange.sendText((int) (homes[i] >>> 32), homes[i], read.get(i).row());
      }
    }
    exchange.finish();
    return i -> members(run.get(i), groups.get(i));
  }

  /** Gives the sink all groups, in order. Not collective. */
  void readAll(Consumer<Group> sink) {
    Communicator alone = ThreadCommunicator.alone();
    read(alone, new Progress(alone, Progress.Display.NONE), sink);
  }

  /** Collective among the readers. Gives the sink this rank's share of the groups. */
  private void read(Communicator readers, Progress progress, Consumer<Group> sink) {
    boolean[] ended = {false};
    LineParser parser =
        (text, from, to) -> {
          String row = new String(text, from, to - from, UTF_8);
          ended[0] |= row.equals(SequencesFile.END);
          try {
            if (!row.isEmpty() && !row.startsWith("#") && !row.equals(settings)) {
              sink.accept(Group.of(row));
            }
          } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new LineException("the line is damaged" + REMEDY);
          }
        };
    TextReader.read(readers, progress, List.of(file), UTF_8, (name, head) -> parser);
    readers.raise(readers.any(ended[0]) ? null : file + " is cut short" + REMEDY);
  }

  private String readSettings(Results results) {
    if (!results.has(SequencesFile.NAME)) {
      throw new InputException("the sequences are missing, as there is no " + file + REMEDY);
    }
    try (BufferedReader in = Files.newBufferedReader(InputFiles.path(file))) {
      if (!SequencesFile.TABLE.header().equals(in.readLine() + "\n")) {
        throw new InputException(file + " is damaged, or from a later version of PClust");
      }
      return AlignerSettings.fromText(String.valueOf(in.readLine())).toText();
    } catch (IOException e) {
      throw new InputException("cannot read " + file, e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged();
    }
  }

  private InputException damaged() {
    return new InputException(file + " is damaged, or does not fit the tables" + REMEDY);
  }

  private List<Protein> members(SavedFamily family, List<Group> groups) {
    List<Protein> all = new ArrayList<>();
    try {
      groups.forEach(group -> all.addAll(group.proteins(genomes)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw damaged();
    }
    if (all.size() != family.proteins) {
      throw damaged();
    }
    all.sort(comparingInt(Protein::genome).thenComparing(Protein::name));
    return all;
  }
}
