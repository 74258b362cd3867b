package pclust.genome.download;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pclust.io.file.Compression;

/**
 * What a file's name says, as NCBI, Ensembl, Prokka, Bakta and their like name a genome's files.
 *
 * @param key what all files of one genome share
 * @param genome the genome's name, if this is its best file
 * @param rank of a genome's files of one kind, that with the lowest is the best
 */
record FileName(String key, String genome, int rank) {
  /** The rank of a file that holds only a part of a genome, or its transcripts. */
  static final int PART = 2;

  private static final String EXTENSIONS =
      "fa|faa|fna|ffn|frn|fas|fsa|fasta|codingseq|pep|aa|gb|gbk|gbff|gbf|genbank|gff|gff3";
  private static final Pattern EXTENSION = Pattern.compile("(?is)(.+)\\.(" + EXTENSIONS + ")");
  private static final String ACCESSION = "GC[AF]_\\d{9}\\.\\d+";
  private static final String PARTS =
      "(?:cds|rna)_from_genomic|hypotheticals|rna|cds|cdna|ncrna|genes?|wgsmaster|(?:cds|mrna)-transcripts"
          + "|(?:cds|cdna)\\.all|(?:(?:pep|cdna)\\.)?abinitio|dna_[rs]m\\.\\w+|pseudo_without_product"
          + "|(?:cds|transcript|protein)_primaryTranscriptOnly|region\\d{3}";
  private static final String WHOLES =
      "translated_cds|proteins?|genomic|genome|scaffolds|with_genomic_fasta|pep\\.all|dna\\.(?:toplevel|primary_assembly)";

  /** A genome's part, and then perhaps a role. Either may be absent. */
  private static final Pattern STEM =
      Pattern.compile("(?s)(.*?)(?:(?:^|[._])(?:(" + PARTS + ")|(" + WHOLES + ")))?");

  /** Ensembl's GFF3 has the number of the release, and then perhaps a part of the genome. */
  private static final Pattern RELEASED =
      Pattern.compile(
          "([A-Z][a-z]+_\\w+\\..{3,}?)\\.\\d{2,3}(\\.(?:chr\\w*|primary_assembly)(?:\\..+)?)?");

  /** Whether its extension is that of FASTA, GenBank or GFF3. */
  static boolean promisesGenome(String name) {
    return EXTENSION.matcher(Compression.stem(name)).matches();
  }

  static FileName of(GenomeFile file) {
    String plain = Compression.stem(file.name());
    Matcher extension = EXTENSION.matcher(plain);
    String stem = extension.matches() ? extension.group(1) : plain;
    Matcher parts = STEM.matcher(stem);
    parts.matches();
    String own = parts.group(1);
    boolean hasRole = own.length() < stem.length();
    boolean isPart = parts.group(2) != null || plain.matches("(?i).*\\.(ffn|frn|fsa|codingseq)");
    int rank = isPart ? PART : stem.matches("(.*_)?(translated_cds|with_genomic_fasta)") ? 0 : 1;
    if (own.isEmpty() || own.matches("annot|braker")) {
      // As in NCBI Datasets, DFAST, PGAP and BRAKER, whose folders have the names.
      String folder = folderName(file);
      return new FileName(folder, folder, rank);
    }
    if (hasRole && own.matches(ACCESSION + "(_.*)?")) {
      String accession = own.replaceFirst("(" + ACCESSION + ").*", "$1");
      return new FileName(accession, accession, rank);
    }
    Matcher released = RELEASED.matcher(own);
    return file.kind() == GenomeFile.Kind.GFF && released.matches()
        ? new FileName(released.group(1), stem, released.group(2) == null ? rank : PART)
        : new FileName(own, stem, rank);
  }

  boolean isAccession() {
    return key.matches(ACCESSION);
  }

  static String folderName(GenomeFile file) {
    return String.valueOf(Path.of(file.folder()).toAbsolutePath().normalize().getFileName());
  }
}
