package pclust.portal.web;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Refusal;
import pclust.result.report.IdSearch;

/** Finds a protein or a family in a job's results, which it streams. */
final class Lookup {
  private static final int MOST_MEMBERS = 1000;
  private static final int MOST_EXAMPLES = 3;
  private static final int MOST_CHARS = 1 << 18;

  private Lookup() {}

  /**
   * A family, with its first members and its line of {@code summary.tsv}.
   *
   * @param genomes that of each of those members, where the results tell
   */
  record Found(
      long family,
      long size,
      List<String> members,
      List<String> genomes,
      Map<String, String> summary) {}

  /** A protein is known as {@link IdSearch} says, and a family by its number. */
  static Found find(JobFolder folder, String protein, String number) throws IOException {
    Path list = folder.result("families.tsv");
    if (!Files.exists(list)) {
      throw new Refusal(Refusal.NOT_FOUND, "the job has no families");
    }
    String family = protein.isEmpty() ? number : familyOf(list, protein);
    // That list has one line for an id that genomes share, and one for each isoform.
    Path proteins = folder.result("proteins.tsv");
    boolean byGenome = Files.exists(proteins);
    List<String> members = new ArrayList<>();
    List<String> genomes = new ArrayList<>();
    long size = 0;
    long chars = 0;
    try (BufferedReader lines = Files.newBufferedReader(byGenome ? proteins : list)) {
      for (String line; (line = lines.readLine()) != null; ) {
        String[] cells =
            byGenome ? line.split("\t", 4) : new String[] {idOf(line), "", numberOf(line)};
        if (cells[2].equals(family)
            && size++ < MOST_MEMBERS
            && (chars += cells[0].length()) < MOST_CHARS) {
          members.add(cells[0]);
          genomes.add(cells[1]);
        }
      }
    }
    if (size == 0 || !family.matches("\\d+")) {
      throw new Refusal(
          Refusal.NOT_FOUND, "the result has no such " + (protein.isEmpty() ? "family" : "id"));
    }
    Map<String, String> summary = summaryOf(folder, family);
    // Release 1.1.0 wrote no proteins.tsv.
    size = summary.containsKey("proteins") ? Long.parseLong(summary.get("proteins")) : size;
    return new Found(Long.parseLong(family), size, members, genomes, summary);
  }

  private static String familyOf(Path list, String protein) throws IOException {
    List<Predicate<String>> ways = IdSearch.WAYS.stream().map(way -> way.of(protein)).toList();
    Map<String, String> idByFamily = new LinkedHashMap<>();
    int best = ways.size() - 1;
    try (BufferedReader lines = Files.newBufferedReader(list)) {
      for (String line; best > 0 && (line = lines.readLine()) != null; ) {
        String id = idOf(line);
        if (ways.get(ways.size() - 1).test(id)) {
          int way = (int) ways.stream().takeWhile(one -> !one.test(id)).count();
          if (way < best) {
            best = way;
            idByFamily.clear();
          }
          if (way == best && idByFamily.size() < MOST_EXAMPLES) {
            idByFamily.putIfAbsent(numberOf(line), id);
          }
        }
      }
    }
    if (idByFamily.size() > 1) {
      throw new Refusal(
          "there are ids with that part in several families; give a whole one, such as "
              + String.join(" or ", idByFamily.values()));
    }
    return idByFamily.keySet().stream().findFirst().orElse("");
  }

  /** The family's line of {@code summary.tsv} by its columns, where the job has that file. */
  private static Map<String, String> summaryOf(JobFolder folder, String family) throws IOException {
    Map<String, String> summary = new LinkedHashMap<>();
    if (Files.exists(folder.result("summary.tsv"))) {
      try (BufferedReader lines = Files.newBufferedReader(folder.result("summary.tsv"))) {
        String[] titles = lines.readLine().split("\t", -1);
        lines
            .lines()
            .filter(line -> line.startsWith(family + "\t"))
            .findFirst()
            .map(line -> line.split("\t", -1))
            .ifPresent(
                cells ->
                    IntStream.range(1, titles.length)
                        .forEach(i -> summary.put(titles[i], cells[i])));
      }
    }
    return summary;
  }

  private static String numberOf(String line) {
    return line.substring(line.lastIndexOf('\t') + 1);
  }

  private static String idOf(String line) {
    return line.substring(0, Math.max(0, line.lastIndexOf('\t')));
  }
}
