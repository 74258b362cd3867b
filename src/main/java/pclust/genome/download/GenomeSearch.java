package pclust.genome.download;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.genome.download.GenomeFile.Kind;
import pclust.io.file.InputFiles;
import pclust.io.file.ResultFolder;

/** Lists and recognizes the files in what a user has named: files, folders and zips. */
final class GenomeSearch {
  /** Genomes shrink to about a quarter in a zip. */
  private static final int MOST_EXPANSION = 100;

  /**
   * What shows a folder to be the results of OrthoFinder, Roary, Panaroo, PPanGGOLiN or the like.
   */
  private static final List<String> MARKS =
      List.of(
          "Orthogroups",
          "WorkingDirectory",
          "gene_presence_absence.csv",
          "gene_presence_absence.Rtab",
          "pangenome.h5",
          "PIRATE.gene_families.tsv");

  /** What such programs write beside the genomes. */
  private static final Pattern RESULT =
      Pattern.compile(
          "(pan_genome_reference|accessory_binary_genes)\\.fa|.*\\.region\\d{3}\\.gbk|"
              + "core_gene_alignment\\w*\\.aln|combined_\\w+_CDS\\.fasta|.*_(rep_seq|all_seqs)\\.fasta");

  /** Where DFAST, NCBI and BRAKER keep a genome's parts or drafts. */
  private static final Pattern PARTS =
      Pattern.compile("ddbj|.*_assembly_structure|Augustus|GeneMark-E[A-Z]+");

  final List<GenomeFile> files = new ArrayList<>();

  /** The files and folders that were passed over as other programs' results. */
  final List<String> results = new ArrayList<>();

  /** The folders that were passed over as a genome's parts. */
  final List<GenomeFile> parts = new ArrayList<>();

  private final Opener opener;
  private final Charset encoding;
  private final Map<Path, Boolean> passedOver = new HashMap<>();

  /** The FASTA files of each folder, by their genome. */
  private Map<String, Map<String, List<GenomeFile>>> listed = new HashMap<>();

  GenomeSearch(Opener opener, Charset encoding) {
    this.opener = opener;
    this.encoding = encoding;
  }

  /** An empty search that lists no folder again. */
  GenomeSearch another() {
    GenomeSearch other = new GenomeSearch(opener, encoding);
    other.listed = listed;
    return other;
  }

  /** Returns false, and adds nothing, for a file that is in no format of genomes. */
  boolean add(String input) {
    if (InputFiles.namesDescriptor(input) || InputFiles.isPipe(input)) {
      throw new InputException(
          InputFiles.label(input) + " is a pipe, but a genome must be a file, which names it");
    }
    if (input.isEmpty() || Files.isDirectory(InputFiles.path(input))) {
      addFolder(input);
    } else if (isZip(input)) {
      addZip(input);
    } else {
      GenomeFile file = recognize(input);
      return file.kind() != Kind.OTHER && files.add(file);
    }
    return true;
  }

  /** Adds the assemblies beside GFF3 files that were named alone. */
  void addAssemblies() {
    Set<String> keys =
        files.stream()
            .filter(file -> file.kind() == Kind.DNA)
            .map(file -> FileName.of(file).key())
            .collect(toSet());
    for (GenomeFile gff : List.copyOf(files)) {
      String key = FileName.of(gff).key();
      if (gff.kind() == Kind.GFF && gff.entry().isEmpty() && !keys.contains(key)) {
        listed
            .computeIfAbsent(gff.folder(), GenomeSearch::fastaFiles)
            .getOrDefault(key, List.of())
            .stream()
            .map(file -> file.recognized(opener, encoding))
            .filter(file -> file.kind() == Kind.DNA)
            .forEach(files::add);
      }
    }
  }

  GenomeFile recognize(String file) {
    try {
      return new GenomeFile(file, "", Kind.OTHER, Files.size(InputFiles.path(file)))
          .recognized(opener, encoding);
    } catch (IOException e) {
      throw new InputException("cannot read " + file, e);
    }
  }

  /**
   * Zips in a folder count only if it has no other genome, as they may have been unpacked there.
   */
  private void addFolder(String folder) {
    Path top = InputFiles.path(folder);
    List<String> zips = new ArrayList<>();
    int first = files.size();
    for (String file : InputFiles.regularFiles(List.of(folder))) {
      Path path = InputFiles.path(file);
      if (ResultFolder.isOurs(path, top) || isResult(path, top)) {
        continue;
      }
      if (isZip(file)) {
        zips.add(file);
      } else {
        files.add(recognize(file));
      }
    }
    if (files.subList(first, files.size()).stream().allMatch(file -> file.kind() == Kind.OTHER)) {
      zips.forEach(this::addZip);
    } else {
      zips.forEach(zip -> files.add(new GenomeFile(zip, "", Kind.OTHER, 0)));
    }
  }

  private boolean isResult(Path file, Path top) {
    return isPassedOver(file.getParent(), top)
        || (RESULT.matcher(String.valueOf(file.getFileName())).matches()
            && results.add(file.toString()));
  }

  /** Only the outermost of such folders is listed. */
  private boolean isPassedOver(@Nullable Path folder, Path top) {
    return folder != null
        && folder.getNameCount() > top.getNameCount()
        && (isPassedOver(folder.getParent(), top)
            || passedOver.computeIfAbsent(folder, this::passOver));
  }

  private boolean passOver(Path folder) {
    if (PARTS.matcher(String.valueOf(folder.getFileName())).matches()) {
      return parts.add(new GenomeFile(folder.toString(), "", Kind.OTHER, 0));
    }
    return MARKS.stream().anyMatch(mark -> Files.exists(folder.resolve(mark)))
        && results.add(folder.toString());
  }

  private void addZip(String zip) {
    try {
      List<? extends ZipEntry> entries =
          opener.zip(zip).stream()
              .filter(
                  entry ->
                      !entry.isDirectory()
                          && !entry.getName().matches("(?s)(.*/)?(\\.[^./]|__MACOSX/).*"))
              .toList();
      double bytes = entries.stream().mapToDouble(ZipEntry::getSize).sum();
      if (bytes > MOST_EXPANSION * (1e6 + (double) Files.size(Path.of(zip)))) {
        throw new InputException(
            (zip + " would unpack to " + Text.bytes((long) bytes) + ", and the limit is ")
                + (MOST_EXPANSION + " times its size; if it holds genomes, unpack it yourself"));
      }
      for (ZipEntry entry : entries) {
        files.add(
            new GenomeFile(zip, entry.getName(), Kind.OTHER, entry.getSize())
                .recognized(opener, encoding));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          zip + " is not a whole zip file (" + e.getMessage() + "); download it again");
    }
  }

  private static Map<String, List<GenomeFile>> fastaFiles(String folder) {
    return Stream.ofNullable(new File(folder.isEmpty() ? "." : folder).listFiles())
        .flatMap(Stream::of)
        .filter(
            file ->
                file.isFile()
                    && file.getName().matches("(?i)[^.].*\\.(fa|fna|fas|fasta)(\\.\\w+)?"))
        .sorted()
        .map(file -> new GenomeFile(folder + file.getName(), "", Kind.OTHER, file.length()))
        .collect(groupingBy(file -> FileName.of(file).key()));
  }

  static boolean isZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }
}
