package pclust.genome;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pclust.comm.Communicator;
import pclust.comm.Progress;
import pclust.comm.ThreadCommunicator;
import pclust.io.InputFiles;
import pclust.util.Text;

/** How files are read as genomes, in words. Each is read whole, and alone. */
public final class GenomeInspection {
  private static final long LARGEST_BYTES = 50_000_000;

  private GenomeInspection() {}

  /**
   * Tells line by line of the first {@code most} genomes, and of as many files that are left out.
   * Returns the number of the other files.
   */
  public static int of(List<String> inputs, Charset encoding, int most, Consumer<String> lines) {
    List<String> leftOut = new ArrayList<>();
    List<Genome> genomes;
    try {
      genomes = Genome.find(inputs, encoding, leftOut::add);
    } finally {
      leftOut.stream().limit(most).forEach(text -> lines.accept("Notice: " + text + "."));
    }
    genomes.stream().limit(most).forEach(genome -> describe(genome, encoding, lines));
    return Math.max(0, genomes.size() - most) + Math.max(0, leftOut.size() - most);
  }

  private static void describe(Genome genome, Charset encoding, Consumer<String> lines) {
    String start = genome.file() + " is the genome " + genome.name();
    if (InputFiles.path(genome.file()).toFile().length() > LARGEST_BYTES) {
      lines.accept(start + ", too large to check.");
      return;
    }
    Communicator alone = ThreadCommunicator.alone();
    Progress progress =
        new Progress(
            alone, Progress.Display.ofNotices(text -> lines.accept("Notice: " + text + ".")));
    long proteins = Proteomes.read(alone, progress, List.of(genome.file()), encoding).count();
    lines.accept(start + ", with " + Text.count(proteins, "protein.", "proteins."));
  }
}
