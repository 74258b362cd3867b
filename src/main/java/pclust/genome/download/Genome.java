package pclust.genome.download;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.io.file.Cells;

/**
 * A genome and its files. What is not known of it is empty.
 *
 * @param main the file that says which genes it has
 * @param assembly its contigs, for GFF3 that lacks them
 * @param proteins its proteins, which spare an annotation their translation
 */
public record Genome(
    String name,
    GenomeFile main,
    @Nullable GenomeFile assembly,
    @Nullable GenomeFile proteins,
    String organism,
    String strain) {
  /** The files that may be read. */
  public List<GenomeFile> files() {
    return Stream.of(main, assembly, proteins).flatMap(Stream::ofNullable).toList();
  }

  /** The size of those files. */
  public long bytes() {
    return files().stream().mapToLong(GenomeFile::bytes).sum();
  }

  /** Whether all ranks can share its reading. Any other genome is read by one. */
  public boolean isPlainFasta() {
    return main.kind() == GenomeFile.Kind.PROTEINS && main.entry().isEmpty();
  }

  /** The same with an organism and a strain. */
  public Genome from(String otherOrganism, String otherStrain) {
    return new Genome(name, main, assembly, proteins, otherOrganism, otherStrain);
  }

  /** With _ for each blank, and before a first sign that a table could not hold as text. */
  Genome named(String other) {
    String safe = Cells.name(other.replaceAll("[\\s\\p{Cc}\\p{Z}]", "_"));
    return new Genome(safe, main, assembly, proteins, organism, strain);
  }
}
