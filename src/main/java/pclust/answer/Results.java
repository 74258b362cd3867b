package pclust.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static pclust.core.util.InputException.require;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.io.file.Cells;
import pclust.io.file.InputFiles;
import pclust.io.file.ResultFolder;
import pclust.io.text.LineException;
import pclust.io.text.TextReader;

/**
 * One rank's view of a folder that {@code pclust families} has written. The members are in {@code
 * proteins.tsv}; release 1.1.0 had them only in OrthoFinder's layout.
 */
final class Results {
  private static final String SUMMARY = "summary.tsv";
  private static final String GENOMES = "genomes.tsv";
  private static final String PROTEINS = "proteins.tsv";
  private static final String ORTHOGROUPS = "Orthogroups.tsv";
  private static final String UNASSIGNED = "Orthogroups_UnassignedGenes.tsv";
  private static final int NEAREST = 3;
  private static final Pattern BLANK = Pattern.compile("[\\s\\p{Z}]");
  private static final Pattern EXTENSION =
      Pattern.compile("(?i)(\\.(fa|faa|fna|fasta|pep|aa|gb|gbk|gbff|gff3?|gz))+$");

  private final Communicator comm;
  private final Progress progress;
  private final String folder;
  private final boolean listsProteins;
  private final List<String> genomes;
  private final Map<String, Integer> positions = new HashMap<>();

  private interface MemberSink {
    void take(long family, int genome, String name);
  }

  /** Collective. Refuses a folder without results. */
  Results(Communicator comm, Progress progress, String folder) {
    this.comm = comm;
    this.progress = progress;
    this.folder = folder;
    listsProteins = comm.any(comm.isRoot() && has(PROTEINS));
    String names = comm.broadcast(comm.agree(() -> comm.isRoot() ? readGenomes() : ""), 0);
    genomes = List.of(names.split("\t", -1));
    genomes.forEach(name -> positions.put(name, positions.size()));
  }

  /** The path of one of its files. */
  String file(String name) {
    return folder + (folder.endsWith("/") ? "" : "/") + name;
  }

  boolean has(String name) {
    return Files.isRegularFile(InputFiles.path(file(name)));
  }

  List<String> genomes() {
    return genomes;
  }

  /** Collective. Refuses a table that would replace a result, and a folder among the results. */
  void spare(String table, @Nullable String fastaDir) {
    comm.checkOnRoot(
        () -> {
          Path path = canonical(table);
          require(
              !Files.isRegularFile(path) || !ResultFolder.isOurs(path, path.getRoot()),
              "--output " + table + " would replace a file of PClust's results");
          require(
              fastaDir == null || !canonical(fastaDir).startsWith(canonical(folder)),
              "--fasta-dir must be outside " + folder + ", whose own FASTA files it could replace");
        });
  }

  /** A genome's position, or -1. It may be named with blanks, or by its file. */
  int find(String name) {
    Integer exact = positions.get(name);
    if (exact != null) {
      return exact;
    }
    String plain = Cells.name(BLANK.matcher(name.replaceFirst(".*[/\\\\]", "")).replaceAll("_"));
    return positions.getOrDefault(
        plain, positions.getOrDefault(EXTENSION.matcher(plain).replaceFirst(""), -1));
  }

  /** As {@link #find}, but refuses an unknown name. */
  int genome(String name) {
    int position = find(name);
    if (position < 0) {
      throw new InputException(unknown(name));
    }
    return position;
  }

  /** Says that there is no such genome, and gives the nearest names. */
  String unknown(String name) {
    List<String> nearest =
        genomes.stream()
            .sorted(
                comparingLong((String other) -> -sharedPairs(name, other))
                    .thenComparing(comparingInt(other -> Math.abs(other.length() - name.length()))))
            .limit(NEAREST)
            .toList();
    return (folder + " has no genome " + LineException.quote(name))
        + ("; the nearest names are " + String.join(", ", nearest));
  }

  /** Collective. The titles of {@code summary.tsv}. */
  String summaryHeader() {
    return comm.agree(() -> comm.isRoot() ? firstLine(SUMMARY) : "");
  }

  /**
   * Collective. This rank's run of the wanted families, in the order of {@code summary.tsv}. The
   * runs follow each other as the ranks do, and have about equal numbers of proteins.
   *
   * @param wanted is asked before the members are known
   * @param ofGenomes the genomes whose members are read
   */
  List<SavedFamily> families(Predicate<SavedFamily> wanted, IntPredicate ofGenomes) {
    List<SavedFamily> all = readSummary();
    List<SavedFamily> run = deal(all.stream().filter(wanted).toList(), true);
    PackedStrings names = new PackedStrings();
    LongArrayList familyOf = new LongArrayList();
    IntArrayList genomeOf = new IntArrayList();
    long[] unread = {all.stream().mapToLong(family -> family.proteins).sum()};
    readMembers(
        (family, genome, name) -> {
          unread[0]--;
          if (ofGenomes.test(genome)) {
            names.add(name);
            familyOf.add(family);
            genomeOf.add(genome);
          }
        });
    boolean agrees = comm.sum(unread[0]) == 0;
    comm.raise(agrees ? null : file(SUMMARY) + " and " + members().get(0) + " do not agree");
    long[] homeOf = SavedFamily.homes(comm, run, familyOf.longStream());
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, head, words, at) -> {
              run.get((int) (head >>> 32)).names.add(words, at);
              run.get((int) (head >>> 32)).genomeOfMember.add((int) head);
            });
    for (int i = 0; i < homeOf.length; i++) {
      if (homeOf[i] >= 0) {
        exchange.send((int) (homeOf[i] >>> 32), homeOf[i] << 32 | genomeOf.getInt(i), names, i);
      }
    }
    exchange.finish();
    return run;
  }

  /**
   * Collective. This rank's share of the wanted families, without their members. They are dealt in
   * turn, so each rank gets some of every size.
   */
  List<SavedFamily> scattered(Predicate<SavedFamily> wanted) {
    return deal(readSummary().stream().filter(wanted).toList(), false);
  }

  private List<SavedFamily> readSummary() {
    List<SavedFamily> own = new ArrayList<>();
    read(List.of(SUMMARY), "family\tproteins\t", line -> own.add(new SavedFamily(line)));
    return own;
  }

  private List<SavedFamily> deal(List<SavedFamily> read, boolean inOrder) {
    long own = read.stream().mapToLong(family -> family.proteins + 1L).sum();
    long before = comm.sumBelow(own);
    long total = comm.sum(own);
    Map<Long, SavedFamily> run = new TreeMap<>();
    Exchange exchange =
        Exchange.ofTexts(comm, (source, place, line) -> run.put(place, new SavedFamily(line)));
    for (SavedFamily family : read) {
      long rank = inOrder ? before * comm.size() / total : family.number % comm.size();
      exchange.sendText((int) rank, before, family.line);
      before += family.proteins + 1L;
    }
    exchange.finish();
    return List.copyOf(run.values());
  }

  private List<String> members() {
    return listsProteins ? List.of(PROTEINS) : List.of(ORTHOGROUPS, UNASSIGNED);
  }

  private void readMembers(MemberSink sink) {
    if (listsProteins) {
      read(
          members(),
          "protein\tgenome\tfamily\t",
          line -> {
            String[] cells = line.split("\t", 4);
            sink.take(Long.parseLong(cells[2]), genome(cells[1]), cells[0]);
          });
      return;
    }
    read(
        members(),
        "Orthogroup\t",
        line -> {
          String[] cells = line.split("\t", -1);
          long family = Long.parseLong(cells[0].substring("OG".length()));
          for (int genome = 0; genome < genomes.size(); genome++) {
            for (String name : cells[genome + 1].split(", ", -1)) {
              if (!name.isEmpty()) {
                sink.take(family, genome, name);
              }
            }
          }
        });
  }

  private void read(List<String> files, String header, Consumer<String> sink) {
    TextReader.read(
        comm,
        progress,
        files.stream().map(this::file).toList(),
        UTF_8,
        (name, head) ->
            (text, from, to) -> {
              String line = new String(text, from, to - from, UTF_8);
              try {
                if (!line.isEmpty() && !line.startsWith(header)) {
                  sink.accept(line);
                }
              } catch (IllegalArgumentException | IndexOutOfBoundsException | InputException e) {
                throw new LineException("it is not as PClust wrote it");
              }
            });
  }

  /** Their names, with tabs between them. */
  private String readGenomes() {
    if (!has(SUMMARY) || !(listsProteins || has(ORTHOGROUPS))) {
      throw new InputException(
          (folder + " is not the folder of a finished 'pclust families' run: ")
              + (Files.isDirectory(InputFiles.path(folder))
                  ? "it has no " + (has(SUMMARY) ? PROTEINS : SUMMARY)
                  : "there is no such folder"));
    }
    if (!listsProteins) {
      return firstLine(ORTHOGROUPS).replaceFirst("^Orthogroup\t", "");
    }
    List<String> names = new ArrayList<>();
    TextReader.readAlone(
        List.of(file(GENOMES)),
        UTF_8,
        (name, head) ->
            (text, from, to) ->
                names.add(new String(text, from, to - from, UTF_8).split("\t", 2)[0]));
    return String.join("\t", names.stream().skip(1).filter(name -> !name.isEmpty()).toList());
  }

  private String firstLine(String name) {
    try (BufferedReader in = Files.newBufferedReader(InputFiles.path(file(name)))) {
      return String.valueOf(in.readLine());
    } catch (IOException e) {
      throw new InputException("cannot read " + file(name), e);
    }
  }

  private static Path canonical(String name) {
    return Uncheck.get(InputFiles.path(name).toFile()::getCanonicalFile).toPath();
  }

  /** How many of a typed name's pairs of letters another name has, in any case. */
  private static long sharedPairs(String typed, String other) {
    String one = " " + typed.toLowerCase(Locale.ROOT) + " ";
    String two = " " + other.toLowerCase(Locale.ROOT) + " ";
    return IntStream.range(1, one.length())
        .filter(end -> two.contains(one.substring(end - 1, end + 1)))
        .count();
  }
}
