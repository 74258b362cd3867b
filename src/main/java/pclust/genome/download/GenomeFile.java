package pclust.genome.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import pclust.core.util.InputException;
import pclust.io.file.Binary;
import pclust.io.file.Compression;
import pclust.io.file.InputFiles;
import pclust.io.file.TextStream;

/**
 * A file that may belong to a genome.
 *
 * @param entry its name inside the zip at the path, or empty if it is not in one
 * @param bytes its size, as it is in the folder or out of the zip
 */
public record GenomeFile(String path, String entry, Kind kind, long bytes) {
  private static final int HEAD_BYTES = 1 << 14;

  /** Damage that hides what a file is shows within so many unpacked bytes. */
  private static final long CHECKED_BYTES = 1 << 28;

  private static final Pattern GENBANK = Pattern.compile("(?m)^LOCUS +(?!.* aa )");
  private static final Pattern GFF =
      Pattern.compile(
          "(?m)^(##gff-version\\s+3|([^\t\n]*\t){3}\\d+\t\\d+\t[^\t\n]*\t[-+.?]\t[012.]\t\\w+=)");

  /** The features of InterProScan, RepeatMasker and the like, which are in no annotation alone. */
  private static final Pattern HITS =
      Pattern.compile("\t(protein_match|dispersed_repeat|similarity|signal_peptide)\t\\d");

  private static final Pattern GENES = Pattern.compile("\t(CDS|gene|mRNA|region|contig)\t\\d");
  private static final Pattern FASTA =
      Pattern.compile("\\A[^\\p{Graph}]*(?:[;#].*\\s+)*+>|(?m)^>.*\\R[A-Za-z]{30}");

  /** What a file holds. Of the first three, the earlier is a genome's better file. */
  public enum Kind {
    GENBANK("GenBank"),
    GFF("GFF3"),
    PROTEINS("protein FASTA"),
    DNA("nucleotide FASTA"),
    OTHER("another format");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** Its name for messages. */
  public String label() {
    return entry.isEmpty() ? path : path + "/" + entry;
  }

  /** Its name without any folder. */
  public String name() {
    return label().substring(label().lastIndexOf('/') + 1);
  }

  String folder() {
    return label().substring(0, label().lastIndexOf('/') + 1);
  }

  GenomeFile as(Kind other) {
    return new GenomeFile(path, entry, other, bytes);
  }

  /**
   * The same file with its kind, which its start tells unless it is named like proteins.
   *
   * @throws InputException if it is damaged or cannot be read, and so could be anything
   */
  GenomeFile recognized(Opener opener, Charset encoding) {
    if (Compression.stem(name()).matches("(?i).*\\.(faa|pep|aa)")) {
      return as(Kind.PROTEINS);
    }
    try (InputStream raw = opener.open(this);
        InputStream text = TextStream.open(raw, encoding)) {
      Kind found = kindOf(new String(text.readNBytes(HEAD_BYTES), ISO_8859_1));
      if (found == Kind.OTHER && Compression.ofName(name()) != Compression.NONE) {
        IOUtils.skip(text, CHECKED_BYTES);
        if (entry.isEmpty()
            && InputFiles.compressionOf(InputFiles.path(path)) == Compression.NONE) {
          throw new IOException("it is not compressed as its name says");
        }
      }
      return as(found);
    } catch (Binary.Refusal notText) {
      return as(Kind.OTHER);
    } catch (IOException e) {
      throw new InputException(
          (label()
                  + " may be a genome, but is damaged or cannot be read ("
                  + (e instanceof EOFException ? "it is truncated" : InputException.reason(e)))
              + "); replace it, or move it away");
    }
  }

  private Kind kindOf(String head) {
    if (GENBANK.matcher(head).find()) {
      return Kind.GENBANK;
    }
    if (GFF.matcher(head).find()) {
      return HITS.matcher(head).find() && !GENES.matcher(head).find() ? Kind.OTHER : Kind.GFF;
    }
    if (!FASTA.matcher(head).find()) {
      return FileName.promisesGenome(name()) ? Kind.PROTEINS : Kind.OTHER;
    }
    String letters = head.replaceAll("(?m)^[>;#].*|[^A-Za-z]", "");
    long bases = letters.chars().filter(letter -> "ACGTUNacgtun".indexOf(letter) >= 0).count();
    return bases > 0.9 * letters.length() ? Kind.DNA : Kind.PROTEINS;
  }
}
