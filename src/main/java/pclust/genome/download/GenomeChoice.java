package pclust.genome.download;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.genome.download.GenomeFile.Kind;
import pclust.io.text.LineException;

/** Sorts files into genomes by their names, and chooses each genome's best. */
final class GenomeChoice {
  private static final Comparator<Named> BEST_FIRST =
      Comparator.<Named, Boolean>comparing(file -> file.name().rank() == FileName.PART)
          .thenComparing(file -> file.file().kind())
          .thenComparingInt(file -> file.name().rank());

  private static final Pattern FORMAT =
      Pattern.compile(
          "(?i)((.*[._-])?(gff3?|faa|gbk|gbff)|genbank|fasta|pep|protein|proteome|annotation)s?([_-]files)?");

  final List<Genome> genomes = new ArrayList<>();

  /** The genomes' other files. */
  final List<GenomeFile> spare = new ArrayList<>();

  /** Nucleotide files that belong to no genome with genes. */
  final List<GenomeFile> assemblies = new ArrayList<>();

  /** Where two files are equally good. */
  final List<String> doubts = new ArrayList<>();

  private final Map<String, Long> keysInFolder;

  private record Named(GenomeFile file, FileName name) {}

  /** Takes files in the formats of genomes. */
  GenomeChoice(List<GenomeFile> files) {
    List<Named> all = files.stream().map(file -> new Named(file, FileName.of(file))).toList();
    keysInFolder =
        all.stream()
            .filter(GenomeChoice::hasGenes)
            .map(named -> List.of(named.file().folder(), named.name().key()))
            .distinct()
            .collect(groupingBy(pair -> pair.get(0), counting()));
    all.stream()
        .collect(groupingBy(named -> named.name().key(), LinkedHashMap::new, toList()))
        .values()
        .forEach(this::choose);
    adoptAssemblies();
  }

  /** Files of one name in several folders are one genome only if the folders stand for formats. */
  private void choose(List<Named> files) {
    Map<String, List<Named>> folders =
        files.stream()
            .filter(named -> hasGenes(named) && !isPlaceless(named))
            .collect(groupingBy(named -> named.file().folder(), LinkedHashMap::new, toList()));
    if (folders.size() < 2) {
      choose(files, named -> named.name().genome());
    } else if (folders.keySet().stream()
        .allMatch(folder -> keysInFolder.getOrDefault(folder, 0L) == 1)) {
      // An annotator gave the files of each folder the same name.
      files.stream()
          .collect(groupingBy(named -> named.file().folder(), LinkedHashMap::new, toList()))
          .values()
          .forEach(own -> choose(own, named -> FileName.folderName(named.file())));
    } else {
      doubt(folders.values().stream().map(own -> best(own).get(0)).toList());
    }
  }

  private void choose(List<Named> files, Function<Named, String> name) {
    List<Named> best = best(files.stream().filter(GenomeChoice::hasGenes).toList());
    if (best.isEmpty()) {
      assemblies.add(best(files).get(0).file());
    } else if (best.size() == 1) {
      add(name.apply(best.get(0)), best.get(0), files);
    } else if (best.stream().map(name).distinct().count() == files.size()) {
      best.forEach(main -> add(name.apply(main), main, List.of(main)));
    } else {
      doubt(best);
    }
  }

  private void doubt(List<Named> rivals) {
    doubts.add(
        rivals.stream().limit(2).map(named -> named.file().label()).collect(joining(" and "))
            + (" would both be the genome " + LineException.quote(rivals.get(0).name().genome())));
  }

  /** Whether its folder says nothing of which genome it is. */
  private static boolean isPlaceless(Named named) {
    return named.name().isAccession()
        || FORMAT.matcher(FileName.folderName(named.file())).matches();
  }

  private void add(String name, Named main, List<Named> files) {
    boolean isGff = main.file().kind() == Kind.GFF;
    Genome genome =
        new Genome(
            name,
            main.file(),
            isGff ? whole(files, Kind.DNA) : null,
            main.file().kind() == Kind.PROTEINS ? null : whole(files, Kind.PROTEINS),
            "",
            "");
    genomes.add(genome.named(name));
    files.stream()
        .map(Named::file)
        .filter(file -> !genome.files().contains(file))
        .forEach(spare::add);
  }

  /** A folder with one genome and one assembly of another name, as in NCBI's folders if renamed. */
  private void adoptAssemblies() {
    Map<String, List<GenomeFile>> byFolder =
        assemblies.stream().collect(groupingBy(GenomeFile::folder));
    genomes.replaceAll(
        genome -> {
          GenomeFile main = genome.main();
          List<GenomeFile> beside = byFolder.getOrDefault(main.folder(), List.of());
          boolean fits =
              main.kind() == Kind.GFF
                  ? genome.assembly() == null
                  : genome.name().equals(FileName.folderName(main));
          if (beside.size() != 1 || keysInFolder.getOrDefault(main.folder(), 0L) != 1 || !fits) {
            return genome;
          }
          assemblies.remove(beside.get(0));
          if (main.kind() != Kind.GFF) {
            spare.add(beside.get(0));
            return genome;
          }
          return new Genome(genome.name(), main, beside.get(0), genome.proteins(), "", "");
        });
  }

  /**
   * The best file of a kind that holds the whole genome. One with the proteins' own ids is first.
   */
  private static @Nullable GenomeFile whole(List<Named> files, Kind kind) {
    return files.stream()
        .filter(named -> named.file().kind() == kind && named.name().rank() < FileName.PART)
        .max(Comparator.comparingInt(named -> named.name().rank()))
        .map(Named::file)
        .orElse(null);
  }

  private static List<Named> best(List<Named> files) {
    return files.stream()
        .min(BEST_FIRST)
        .map(
            first -> files.stream().filter(other -> BEST_FIRST.compare(first, other) == 0).toList())
        .orElse(List.of());
  }

  private static boolean hasGenes(Named named) {
    return named.file().kind() != Kind.DNA;
  }
}
