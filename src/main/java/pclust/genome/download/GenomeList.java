package pclust.genome.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pclust.io.file.InputFiles;
import pclust.io.text.LineException;

/**
 * A list of genomes: a path on each line, alone or beside a name, with a tab, a comma or a
 * semicolon between them. A path counts from the list's folder, or else from the working folder.
 *
 * <pre>
 * K12     downloads/GCF_000005845.2/genomic.gbff
 * </pre>
 */
final class GenomeList {
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)((genome|sample|strain|isolate|file|fasta|gff|annotation|assembly|accession|species|organism|path|name|id)s?["
              + " _-]?)+");
  private static final Pattern CELL = Pattern.compile(" *\"[^\"]*\"|[^,;]+");

  private static final int MOST_FAULTS = 100;

  /** A line with a path that exists. Its name may be empty. */
  record Row(long line, String name, String path) {}

  final List<Row> rows = new ArrayList<>();
  final List<String> faults = new ArrayList<>();

  private final GenomeFile file;
  private long line;
  private boolean namesGenomes;

  /** A file that is no such list has no rows. */
  GenomeList(GenomeFile file, Opener opener, Charset encoding) {
    this.file = file;
    opener.read(
        file, encoding, (text, from, to) -> add(new String(text, from, to - from, UTF_8).strip()));
  }

  /** Whether it is meant as a list, even if none of its files exists. */
  boolean namesGenomes() {
    return namesGenomes || !rows.isEmpty();
  }

  private void add(String text) {
    line++;
    if (text.startsWith("#") || faults.size() >= MOST_FAULTS) {
      return;
    }
    List<String> cells = cells(text);
    namesGenomes |= cells.size() <= 2 && cells.stream().anyMatch(FileName::promisesGenome);
    List<String> paths = cells.stream().filter(cell -> !places(cell).isEmpty()).toList();
    if (cells.isEmpty() || isHeader(cells, paths)) {
      return;
    }
    // A name may also be that of the genome's folder.
    String path = paths.stream().max(Comparator.comparingInt(String::length)).orElse("");
    String place = file.label() + ", line " + line + ": ";
    if (paths.isEmpty()) {
      faults.add(place + "there is no file " + LineException.quote(text));
    } else if (cells.indexOf(path) > 1
        || paths.stream().filter(FileName::promisesGenome).count() > 1) {
      faults.add(place + "expected one path, alone or beside a name, in the first two columns");
    } else if (places(path).size() > 1) {
      faults.add(
          place
              + LineException.quote(path)
              + " is both beside the list and in the working folder; give its whole path");
    } else {
      String name = cells.size() == 1 ? "" : cells.get(1 - cells.indexOf(path));
      rows.add(new Row(line, name, places(path).get(0)));
    }
  }

  private boolean isHeader(List<String> cells, List<String> paths) {
    return rows.isEmpty()
        && paths.size() < cells.size()
        && cells.stream().anyMatch(TITLE.asMatchPredicate())
        && cells.stream().noneMatch(cell -> cell.contains("/") || FileName.promisesGenome(cell))
        && paths.stream().allMatch(TITLE.asMatchPredicate());
  }

  private List<String> cells(String text) {
    if (!text.isEmpty() && !places(text).isEmpty()) {
      return List.of(text);
    }
    return (text.contains("\t")
            ? Stream.of(text.split("\t", -1))
            : text.contains(",") || text.contains(";")
                ? CELL.matcher(text).results().map(MatchResult::group)
                : Stream.of(text.split(" +", 2)))
        .map(cell -> cell.strip().replaceFirst("^\"(.*)\"$", "$1"))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The different files that a path can mean. */
  private List<String> places(String path) {
    List<String> found = new ArrayList<>();
    for (String place : List.of(path.startsWith("/") ? path : file.folder() + path, path)) {
      if (new File(place).exists()
          && found.stream().noneMatch(other -> InputFiles.isSame(other, place))) {
        found.add(place);
      }
    }
    return found;
  }
}
