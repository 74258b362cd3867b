package pclust.genome.align;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A FASTA file for an aligner. An id is a sequence's group and then nine digits of its number. */
final class SearchInput implements AutoCloseable {
  static final long NUMBERS = 1_000_000_000;

  private final Path file;
  private final byte[] spacer;
  private final OutputStream out;
  private long letters;
  private long residues;
  private int firstGroup = Integer.MAX_VALUE;

  SearchInput(Path file, Aligner aligner) throws IOException {
    this.file = file;
    spacer = aligner.spacer().getBytes(US_ASCII);
    out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16);
    out.write(spacer);
  }

  void add(int number, int group, byte[] sequence) throws IOException {
    out.write((">" + (group * NUMBERS + number) + "\n").getBytes(US_ASCII));
    out.write(sequence);
    out.write('\n');
    out.write(spacer);
    letters += sequence.length + spacer.length;
    residues += sequence.length;
    firstGroup = Math.min(firstGroup, group);
  }

  String file() {
    return file.toString();
  }

  /** Its residues and its spacers. */
  long letters() {
    return letters;
  }

  long residues() {
    return residues;
  }

  int firstGroup() {
    return firstGroup;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
