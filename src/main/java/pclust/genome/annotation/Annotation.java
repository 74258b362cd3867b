package pclust.genome.annotation;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.util.ByteBuilder;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * The genes of one genome, as its files are read: first the GenBank or GFF3 file, and then perhaps
 * its assembly and its proteins.
 */
public final class Annotation {
  private static final int BACTERIAL_CODE = 11;

  /** A stop codon codes for an amino acid if more than one gene in so many has it inside. */
  private static final int RARE = 5;

  private static final int SAMPLED = 300;

  String organism = "";
  String strain = "";
  int pseudogenes;

  /** The contigs that are stated to be circles. */
  final Set<String> circles = new HashSet<>();

  private final Map<String, List<Gene>> byContig = new LinkedHashMap<>();
  private final Set<String> cut = new HashSet<>();
  private final BiConsumer<Long, String> faults;
  private int assumedCode = BACTERIAL_CODE;

  /** Takes what is to be told of each fault: its line, or 0, and its cause. */
  public Annotation(BiConsumer<Long, String> faults) {
    this.faults = faults;
  }

  public LineParser genBankParser() {
    return new GenBankParser(this);
  }

  public LineParser gffParser() {
    return new GffParser(this);
  }

  public LineParser assemblyParser() {
    return new AssemblyParser(this);
  }

  public String organism() {
    return organism;
  }

  public String strain() {
    return strain;
  }

  /** How many coding sequences the file marks as pseudogenes. They are left out. */
  public int pseudogenes() {
    return pseudogenes;
  }

  /** The code that was used for genes without a stated one, if that is not the usual one, or 0. */
  public int unusualCode() {
    return assumedCode == BACTERIAL_CODE ? 0 : assumedCode;
  }

  /** Whether the sequence of any contig has been read. */
  public boolean hasSequence() {
    return !cut.isEmpty();
  }

  /** Gives each gene the residues that a file of proteins has under one of its ids. */
  public void takeResidues(Map<String, byte[]> proteins) {
    genes()
        .forEach(
            gene ->
                Stream.of(gene.proteinId, gene.locusTag, gene.featureId)
                    .filter(proteins::containsKey)
                    .findFirst()
                    .ifPresent(id -> gene.residues = proteins.getOrDefault(id, gene.residues)));
  }

  /** Whether it has at least so many genes, and one, each with its residues or its codons. */
  public boolean covers(int proteins) {
    return genes().count() + pseudogenes >= proteins
        && !byContig.isEmpty()
        && genes().allMatch(Annotation::isKnown);
  }

  /** The genes of each contig from left to right, with their ids and residues. */
  public List<List<Gene>> finish() {
    genes()
        .filter(gene -> !isKnown(gene) && !cut.contains(gene.contig))
        .findFirst()
        .ifPresent(
            gene ->
                faults.accept(
                    gene.line,
                    ("found no sequence for "
                            + LineException.quote(gene.contig)
                            + ", in this file or")
                        + " in a FASTA file of the same name beside it"));
    genes()
        .filter(gene -> !isKnown(gene) && cut.contains(gene.contig) && gene.isOutside)
        .forEach(
            gene ->
                faults.accept(
                    gene.line,
                    "the gene lies past the end of " + LineException.quote(gene.contig)));
    chooseCode();
    genes().filter(gene -> gene.residues.length == 0).forEach(gene -> gene.translate(assumedCode));
    chooseIds();
    byContig.values().forEach(genes -> genes.sort(Comparator.comparingInt(Gene::start)));
    return List.copyOf(byContig.values());
  }

  void add(Gene gene) {
    byContig.computeIfAbsent(gene.contig, contig -> new ArrayList<>()).add(gene);
  }

  boolean hasContig(String contig) {
    return byContig.containsKey(contig) || cut.contains(contig);
  }

  /** Takes the sequence of a contig whose genes have all been added. */
  void cut(String contig, ByteBuilder dna) {
    if (!cut.add(contig) && byContig.containsKey(contig)) {
      throw new LineException("two sequences are called " + LineException.quote(contig));
    }
    byContig
        .getOrDefault(contig, List.of())
        .forEach(gene -> gene.cut(dna, circles.contains(contig)));
  }

  private Stream<Gene> genes() {
    return byContig.values().stream().flatMap(List::stream);
  }

  private static boolean isKnown(Gene gene) {
    return gene.residues.length + gene.codons.length > 0;
  }

  /** Prokka's GFF3 does not name its code, but under the wrong one most genes have stops inside. */
  private void chooseCode() {
    List<Gene> open = genes().filter(gene -> gene.code == 0 && gene.residues.length == 0).toList();
    long[] inner =
        IntStream.iterate(0, i -> i < open.size(), i -> i + 1 + open.size() / SAMPLED)
            .mapToLong(i -> open.get(i).innerCodons())
            .toArray();
    boolean opal = isCommon("TGA", inner);
    boolean ochre = isCommon("TAA", inner);
    boolean amber = isCommon("TAG", inner);
    if (opal && (ochre || amber)) {
      faults.accept(
          0L, "many of its genes have stops inside; is the sequence the one that was annotated?");
    }
    assumedCode = opal ? 4 : ochre ? 6 : amber ? 15 : BACTERIAL_CODE;
  }

  private static boolean isCommon(String bases, long[] inner) {
    int codon = GeneticCode.codon(bases);
    long having = Arrays.stream(inner).filter(seen -> (seen >>> codon & 1) == 1).count();
    return having > 1 && RARE * having > inner.length;
  }

  /** A gene's id is the first of its names that no other has, or else its place. */
  private void chooseIds() {
    Object2IntOpenHashMap<String> uses = new Object2IntOpenHashMap<>();
    genes().forEach(gene -> names(gene).forEach(name -> uses.addTo(name, 1)));
    genes()
        .forEach(
            gene ->
                gene.id =
                    names(gene).stream()
                        .filter(name -> uses.getInt(name) == 1)
                        .findFirst()
                        .orElseGet(
                            () ->
                                gene.contig
                                    + "_"
                                    + gene.start()
                                    + "_"
                                    + gene.end()
                                    + "_"
                                    + gene.line)
                        .replace(' ', '_'));
  }

  private static List<String> names(Gene gene) {
    List<String> names = new ArrayList<>(3);
    for (String name : List.of(gene.locusTag, gene.proteinId, gene.featureId)) {
      if (!name.isEmpty() && !names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
