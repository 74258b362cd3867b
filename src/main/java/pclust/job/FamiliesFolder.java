package pclust.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.Content;
import pclust.core.util.InputException;
import pclust.genome.download.GenomeFile;
import pclust.genome.protein.Codons;
import pclust.genome.protein.Proteomes;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.io.file.ResultFolder;
import pclust.result.pangenome.GenomeChanges;
import pclust.result.pangenome.GenomeTables;
import pclust.result.pangenome.KeptNumbers;
import pclust.result.pangenome.OwnTables;
import pclust.result.pangenome.Pangenome;
import pclust.result.pangenome.SequencesFile;

/** One rank's view of the folder of a {@link FamiliesJob}. Only rank 0 changes the folder. */
final class FamiliesFolder implements AutoCloseable {
  static final String MEMBERS = "families.tsv";
  static final String LEVELS = "levels.tsv";
  static final String CHANGES = "changes.tsv";
  static final String REPORT = "report.html";
  static final String SUMMARY = "run.json";
  private static final String GUIDE = "START_HERE.txt";
  private static final String SAVED = "saved";

  private final Communicator comm;
  private final FamiliesRequest options;
  private final ResultFolder folder;
  private final EarlierResults own;
  private final List<String> results = new ArrayList<>(GenomeTables.files());

  /** The one that the user named, and those that earlier runs have left beside the tables. */
  private final List<String> fastaFolders = new ArrayList<>();

  private long stateWhenOpened;

  /** Collective. Refuses a {@code --previous} that has no results. */
  FamiliesFolder(Communicator comm, FamiliesRequest options) {
    this.comm = comm;
    this.options = options;
    folder = new ResultFolder(options.output);
    own = new EarlierResults(folder);
    Collections.addAll(results, MEMBERS, LEVELS, CHANGES, REPORT, SUMMARY, GUIDE);
    String previous = options.previous;
    comm.checkOnRoot(
        () -> {
          if (previous != null && !new EarlierResults(new ResultFolder(previous)).exist()) {
            throw new InputException(
                "--previous "
                    + previous
                    + " is not the folder of a finished 'pclust families' run");
          }
        });
  }

  String file(String name) {
    return folder.file(name);
  }

  /** The folder for this run's hits, and then that of {@code --previous}. */
  List<Path> saved() {
    return Stream.of(options.output, options.previous)
        .flatMap(Stream::ofNullable)
        .map(name -> InputFiles.path(name).resolve(SAVED))
        .toList();
  }

  /** Collective. Makes the folder, keeps other runs out, and refuses what cannot be written. */
  Outputs open(Proteomes proteomes) {
    String others = comm.broadcast(comm.agree(() -> comm.isRoot() ? prepare() : ""), 0);
    Stream.concat(Stream.ofNullable(options.fastaDir), Stream.of(others.split("\0", -1)))
        .filter(name -> !name.isEmpty())
        .forEach(fastaFolders::add);
    Outputs outputs =
        new Outputs(
            comm,
            Stream.concat(
                    results.stream(),
                    Stream.of(
                        EarlierResults.NUMBERS,
                        EarlierResults.FORMAT_ONE,
                        Codons.NAME,
                        SequencesFile.NAME))
                .map(folder::file)
                .toList(),
            Set.of(),
            fastaFolders,
            inputs(proteomes));
    outputs.withdraw(file(EarlierResults.FORMAT_ONE));
    return outputs;
  }

  /** The files that hold the genomes. */
  static List<String> inputs(Proteomes proteomes) {
    return proteomes.genomes().stream()
        .flatMap(genome -> genome.files().stream())
        .map(GenomeFile::path)
        .distinct()
        .toList();
  }

  /** Collective. The numbers that this run continues. Takes its genomes' checksums. */
  KeptNumbers numbers(
      Progress progress, Proteomes proteomes, Map<String, String> genomes, int column) {
    KeptNumbers kept =
        options.fresh
            ? new KeptNumbers(proteomes.sequences(), column, 1)
            : own.read(comm, proteomes, column);
    String source = options.output;
    String previous = options.previous;
    if (previous != null
        && comm.any(comm.isRoot() && !InputFiles.isSame(previous, options.output))) {
      KeptNumbers named =
          new EarlierResults(new ResultFolder(previous)).read(comm, proteomes, column);
      kept = named.joinedWith(kept);
      source = kept == named ? previous : source;
    }
    GenomeChanges.check(comm, progress, kept, genomes, source);
    kept.show(column);
    return kept;
  }

  /** Whether every protein's residues will be written, once the folder is open. */
  boolean writesSequences() {
    return !fastaFolders.isEmpty();
  }

  /** The folders of FASTA files that it writes inside this one, by their paths from here. */
  List<String> fastaFoldersInside() {
    Path top = InputFiles.path(options.output).toAbsolutePath().normalize();
    return fastaFolders.stream()
        .map(name -> InputFiles.path(name).toAbsolutePath().normalize())
        .filter(path -> path.startsWith(top))
        .map(path -> top.relativize(path).toString())
        .toList();
  }

  /** Collective. Writes all that follows from the pangenome and the genomes' files. */
  void write(Outputs outputs, Progress progress, Pangenome all, Codons codons) {
    outputs.append(
        file(GUIDE), Uncheck.get(() -> IOUtils.resourceToString("/pclust/job/" + GUIDE, UTF_8)));
    GenomeTables.writeAll(outputs, progress, folder, all, options.denseTables);
    outputs.append(file(MEMBERS), out -> OwnTables.members(all, out));
    outputs.append(file(LEVELS), out -> OwnTables.levels(all, out));
    Content sequences = writesSequences() ? OwnTables.sequences(all) : Content.NONE;
    fastaFolders.forEach(name -> outputs.append(name, sequences));
    if (comm.any(!codons.isEmpty())) {
      outputs.append(file(Codons.NAME), Codons.TABLE.header());
      outputs.append(file(Codons.NAME), codons::addTo);
    } else {
      outputs.withdraw(file(Codons.NAME));
    }
  }

  /** Collective. */
  void commit(Outputs outputs) {
    comm.checkOnRoot(
        () -> {
          if (own.state() != stateWhenOpened) {
            throw new InputException(
                ("another run has written its results to " + options.output + " meanwhile;")
                    + " start this one again, and it will use its saved hits");
          }
          folder.claim(results);
        });
    outputs.commit();
  }

  @Override
  public void close() {
    folder.close();
  }

  /** Returns the earlier folders of FASTA files, with NULs between them. */
  private String prepare() {
    folder.open(results);
    folder.claim(List.of(SAVED));
    stateWhenOpened = own.state();
    try {
      Files.createDirectories(saved().get(0));
    } catch (IOException e) {
      throw new InputException("cannot write " + saved().get(0), e);
    }
    String named = options.fastaDir;
    return String.join(
        "\0",
        own.fastaFolders().stream()
            .filter(name -> named == null || !InputFiles.isSame(name, named))
            .toList());
  }
}
