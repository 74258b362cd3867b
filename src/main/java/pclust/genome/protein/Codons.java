package pclust.genome.protein;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pclust.core.store.TempFolder;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.genome.annotation.Gene;
import pclust.genome.annotation.GeneticCode;
import pclust.io.file.Scratch;
import pclust.io.text.SavedTable;

/**
 * The coding sequences that a rank has read, in a temporary file until they are saved. A line has a
 * genome, an id and a character for each codon: that with the code 48 plus its number.
 */
public final class Codons implements AutoCloseable {
  public static final String NAME = "saved/codons.tsv";
  public static final SavedTable TABLE = new SavedTable("codons", 1);

  private static final String FILE = "codons";
  private static final int BUFFER_BYTES = 1 << 20;

  private final ByteBuilder text = new ByteBuilder(BUFFER_BYTES, this::spill);
  private @Nullable Scratch scratch;

  /** The bases of a saved gene's codon, which are N if it is unknown or past the end. */
  public static String bases(String saved, int position) {
    return GeneticCode.bases(position < saved.length() ? saved.charAt(position) - '0' : -1);
  }

  /**
   * Whether a saved gene has a codon for each residue. It may also have a stop, or lack its last
   * base. An annotator's protein can have another length, as after a frameshift.
   */
  public static boolean fit(String saved, int residues) {
    return Math.abs(saved.length() - residues) <= 1;
  }

  public boolean isEmpty() {
    return scratch == null && text.size() == 0;
  }

  /** Adds this rank's lines to a text. */
  public void addTo(ByteBuilder out) {
    if (scratch != null) {
      try (InputStream in = Files.newInputStream(scratch.resolve(FILE))) {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = in.read(buffer)) >= 0; ) {
          out.add(buffer, 0, count);
        }
      } catch (IOException e) {
        throw Scratch.failure("the coding sequences", e);
      }
    }
    out.add(text.elements(), 0, text.size());
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }

  void add(String genome, Gene gene) {
    int length = gene.codons().length;
    if (length > 0) {
      byte[] letters = Arrays.copyOf(gene.codons(), length + Bytes.SLACK);
      for (int at = 0; at < length; at += Long.BYTES) {
        Bytes.putWord(letters, at, Bytes.word(letters, at) + '0' * 0x0101010101010101L);
      }
      text.add(genome).add('\t').add(gene.id()).add('\t').add(letters, 0, length).add('\n');
    }
  }

  private void spill(ByteBuilder full) {
    try {
      scratch = scratch == null ? new Scratch(TempFolder.path()) : scratch;
      try (OutputStream out =
          Files.newOutputStream(
              scratch.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
        out.write(full.elements(), 0, full.size());
      }
      full.clear();
    } catch (IOException e) {
      throw Scratch.failure("the coding sequences", e);
    }
  }
}
