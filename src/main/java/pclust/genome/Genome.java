package pclust.genome;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import pclust.fasta.Fasta;
import pclust.io.Cells;
import pclust.io.Compression;
import pclust.io.InputFiles;
import pclust.io.LineException;
import pclust.io.ResultFolder;
import pclust.util.InputException;

/** A protein FASTA file. */
public record Genome(String name, String file) {

  /** Damage that hides a FASTA file's start shows within so many unpacked bytes. */
  private static final long CHECKED_BYTES = 1 << 28;

  /**
   * The genome in a file. It has the file's name, without its folder and extensions, with _ for
   * each blank, and with _ before a first sign that a table could not hold as text.
   */
  static Genome of(String file) {
    String name = Compression.stem(file.substring(file.lastIndexOf('/') + 1));
    int dot = name.lastIndexOf('.');
    name = dot > 0 && Fasta.hasExtension(name) ? name.substring(0, dot) : name;
    boolean special = !name.isEmpty() && Cells.isSpecial(name.charAt(0));
    return new Genome((special ? "_" : "") + name.replaceAll("[\\s\\p{Cc}]", "_"), file);
  }

  /**
   * The genomes in files and folders, by name. In a folder, PClust's own results are passed over,
   * and so, with a notice, is a file that has neither the name nor the content of FASTA.
   */
  static List<Genome> find(List<String> inputs, Charset encoding, Consumer<String> notices) {
    List<Genome> found = new ArrayList<>();
    for (String input : inputs) {
      if (InputFiles.namesDescriptor(input) || InputFiles.isPipe(input)) {
        throw new InputException(
            InputFiles.label(input) + " is a pipe, but a genome must be a file, which names it");
      }
      for (String file : InputFiles.regularFiles(List.of(input))) {
        if (file.equals(input) || isGenome(file, input, encoding, notices)) {
          found.add(of(file));
        }
      }
    }
    if (found.isEmpty()) {
      throw new InputException("found no FASTA file in " + String.join(", ", inputs));
    }
    found.sort(Comparator.comparing(Genome::name));
    for (int i = 1; i < found.size(); i++) {
      found.get(i).requireOtherName(found.get(i - 1));
    }
    return found;
  }

  private void requireOtherName(Genome other) {
    if (other.name.equals(name)) {
      throw new InputException(
          (other.file + " and " + file + " would both be the genome ")
              + (LineException.quote(name) + "; give each file once, and a name of its own"));
    }
  }

  private static boolean isGenome(
      String file, String folder, Charset encoding, Consumer<String> notices) {
    if (ResultFolder.isOurs(InputFiles.path(file), InputFiles.path(folder))) {
      return false;
    }
    if (Fasta.hasExtension(file) || Fasta.hasRecord(file, encoding)) {
      return true;
    }
    requireIntact(file);
    notices.accept(file + " is not FASTA, and was left out");
    return false;
  }

  /** What a file that cannot be read or unpacked holds is unknown, and may be a genome. */
  private static void requireIntact(String file) {
    Path path = InputFiles.path(file);
    try {
      if (InputFiles.compressionOf(path) != Compression.NONE) {
        InputFiles.unpackedSize(path, CHECKED_BYTES);
      } else if (Compression.ofName(file) != Compression.NONE) {
        throw new IOException("it is not compressed as its name says");
      }
    } catch (IOException e) {
      throw new InputException(
          (file + " may be a genome, but is damaged or cannot be read (" + InputException.reason(e))
              + "); replace it, or move it out of the folder");
    }
  }
}
