package pclust.genome.download;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.genome.download.GenomeFile.Kind;
import pclust.io.text.LineException;

/** The genomes in all that a user has named, and what was passed over. One rank finds them. */
public final class Downloads {
  private static final int MOST_NAMED = 3;

  private final List<Genome> genomes = new ArrayList<>();
  private final List<GenomeFile> spare = new ArrayList<>();
  private final List<GenomeFile> assemblies = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> results = new ArrayList<>();
  private final List<String> zips = new ArrayList<>();
  private final List<String> lacking = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final Opener opener;
  private final Charset encoding;
  private final boolean fastaOnly;

  private Downloads(Opener opener, Charset encoding, boolean fastaOnly) {
    this.opener = opener;
    this.encoding = encoding;
    this.fastaOnly = fastaOnly;
  }

  /**
   * Takes files, folders, zips and lists.
   *
   * @param fastaOnly whether annotations are passed over, as their ids may not be those of a graph
   * @throws InputException with all that keeps it from choosing
   */
  public static Downloads find(List<String> inputs, Charset encoding, boolean fastaOnly) {
    try (Opener opener = new Opener()) {
      Downloads found = new Downloads(opener, encoding, fastaOnly);
      GenomeSearch search = new GenomeSearch(opener, encoding);
      inputs.stream()
          .filter(input -> !search.add(input))
          .toList()
          .forEach(input -> found.addList(input, search));
      found.genomes.addAll(found.choose(search));
      found.genomes.sort(Comparator.comparing(Genome::name));
      found.refuseFaults(inputs);
      return found;
    }
  }

  /** Whether a file starts as one of a genome does, whatever faults it has. */
  public static boolean seemsGenome(String file, Charset encoding) {
    try (Opener opener = new Opener()) {
      return new GenomeSearch(opener, encoding).recognize(file).kind() != Kind.OTHER;
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** By name. */
  public List<Genome> genomes() {
    return genomes;
  }

  /** The genomes' files that are not read. */
  public List<GenomeFile> spare() {
    return spare;
  }

  /** As in "3 genomes from GFF3, and 2 from protein FASTA". */
  public String describe() {
    return "took "
        + genomes.stream()
            .collect(groupingBy(genome -> genome.main().kind(), TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(
                kind ->
                    Text.count(kind.getValue(), "genome", "genomes")
                        + " from "
                        + kind.getKey().words())
            .collect(joining(" and "))
        + (spare.isEmpty()
            ? ""
            : ", without " + Text.count(spare.size(), "other file", "other files") + " of theirs")
        + "; 'pclust inspect --genomes' lists the files";
  }

  /** What was left out that the user may have meant as genomes, naming so many of each kind. */
  public List<String> notices(boolean all) {
    int most = all ? Integer.MAX_VALUE : MOST_NAMED;
    List<String> notices = new ArrayList<>();
    List<String> proteins =
        spare.stream().filter(file -> file.kind() == Kind.PROTEINS).map(GenomeFile::label).toList();
    tell(
        notices,
        proteins,
        most,
        "holds proteins of a genome that has a better file",
        "hold proteins of genomes that have better files");
    tell(notices, others, most, "is not FASTA, GenBank or GFF3", "are not FASTA, GenBank or GFF3");
    tell(notices, results, most, "is another program's result", "are other programs' results");
    tell(notices, zips, most, "lies beside unpacked genomes", "lie beside unpacked genomes");
    tell(
        notices,
        lacking,
        most,
        "has no genes in NCBI's download",
        "have no genes in NCBI's download");
    return notices;
  }

  private static void tell(
      List<String> notices, List<String> files, int most, String one, String many) {
    if (!files.isEmpty()) {
      notices.add(
          Text.list(files, most)
              + " "
              + (files.size() == 1 ? one + ", and was" : many + ", and were")
              + " left out");
    }
  }

  private List<Genome> choose(GenomeSearch search) {
    search.addAssemblies();
    GenomeChoice choice =
        new GenomeChoice(
            search.files.stream()
                .filter(
                    file ->
                        file.kind() == Kind.PROTEINS
                            || file.kind() == Kind.DNA
                            || (file.kind() != Kind.OTHER && !fastaOnly))
                .toList());
    spare.addAll(choice.spare);
    spare.addAll(search.parts);
    results.addAll(search.results);
    choice.doubts.forEach(doubt -> faults.add(doubt + "; give only one, or name them in a list"));
    Set<String> keys = new HashSet<>();
    choice.genomes.forEach(genome -> keys.add(FileName.of(genome.main()).key()));
    for (GenomeFile file : choice.assemblies) {
      (hasTwin(FileName.of(file).key(), keys) ? spare : assemblies).add(file);
    }
    AssemblyReports reports = new AssemblyReports();
    for (GenomeFile file : search.files) {
      if (GenomeSearch.isZip(file.name())) {
        zips.add(file.label());
      } else if (file.kind() == Kind.OTHER && !reports.take(file, opener)) {
        if (belongs(file, keys)) {
          spare.add(file);
        } else {
          others.add(file.label());
        }
      }
    }
    reports.accessions().stream()
        .filter(accession -> !keys.contains(accession) && !hasTwin(accession, keys))
        .sorted()
        .forEach(lacking::add);
    return choice.genomes.stream().map(reports::describe).toList();
  }

  /** Whether RefSeq's annotated copy of an assembly of GenBank is among the genomes. */
  private static boolean hasTwin(String key, Set<String> keys) {
    return key.startsWith("GCA_") && keys.contains("GCF_" + key.substring(4));
  }

  /** Whether a file in another format is named after a genome, or is part of NCBI's download. */
  private static boolean belongs(GenomeFile file, Set<String> keys) {
    String name = file.name();
    for (int end = 1; end < name.length(); end++) {
      if ("._".indexOf(name.charAt(end)) >= 0 && keys.contains(name.substring(0, end))) {
        return true;
      }
    }
    return name.matches(".*\\.jsonl?|md5\\w+\\.txt|README\\.md")
        || keys.contains(FileName.folderName(file));
  }

  /** A file that is no list either is read as FASTA, which then tells what is wrong with it. */
  private void addList(String input, GenomeSearch rest) {
    GenomeFile file = rest.recognize(input);
    GenomeList list = new GenomeList(file, opener, encoding);
    if (!list.namesGenomes()) {
      rest.files.add(file.as(Kind.PROTEINS));
      return;
    }
    faults.addAll(list.faults);
    for (GenomeList.Row row : list.rows) {
      GenomeSearch search = row.name().isEmpty() ? rest : rest.another();
      if (!search.add(row.path())) {
        faults.add(
            input + ", line " + row.line() + ": " + row.path() + " is not FASTA, GenBank or GFF3");
      } else if (search != rest) {
        List<Genome> named = choose(search);
        named.stream().limit(1).forEach(genome -> genomes.add(genome.named(row.name())));
        if (named.size() != 1) {
          faults.add(
              input
                  + ", line "
                  + row.line()
                  + ": a name needs one genome, but "
                  + row.path()
                  + " has "
                  + named.size());
        }
      }
    }
  }

  private void refuseFaults(List<String> inputs) {
    Map<String, String> byFile = new HashMap<>();
    for (Genome genome : genomes) {
      String other = byFile.put(genome.main().label(), genome.name());
      if (other != null && !other.equals(genome.name())) {
        faults.add(
            genome.main().label() + " is listed twice, as " + other + " and " + genome.name());
      }
    }
    for (int i = 1; i < genomes.size(); i++) {
      Genome genome = genomes.get(i);
      if (genome.name().equals(genomes.get(i - 1).name())) {
        faults.add(
            (genomes.get(i - 1).main().label()
                    + " and "
                    + genome.main().label()
                    + " would both be the genome ")
                + (LineException.quote(genome.name()) + "; give each once, and a name of its own"));
      }
    }
    if (!assemblies.isEmpty()) {
      faults.add(
          Text.list(assemblies.stream().map(GenomeFile::label).toList(), MOST_NAMED)
              + (assemblies.size() == 1 ? " is" : " are")
              + " made of nucleotides, without genes. Call the genes of each first, as with"
              + " 'prodigal -i NAME.fna -a NAME.faa' for prokaryotes, and put the result beside"
              + " it; or give NCBI's datasets '--annotated --include gbff'");
    }
    if (faults.isEmpty() && genomes.isEmpty()) {
      faults.add(
          "found no genome in "
              + String.join(", ", inputs)
              + "; give protein FASTA, GenBank or GFF3");
    }
    if (!faults.isEmpty()) {
      throw new InputException(Text.faults(faults, faults.size()));
    }
  }
}
