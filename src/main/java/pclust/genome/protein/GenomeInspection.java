package pclust.genome.protein;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.genome.download.Downloads;
import pclust.genome.download.Genome;

/** Which files are taken as which genomes, in words. */
public final class GenomeInspection {
  private static final long LARGEST_BYTES = 50_000_000;

  private GenomeInspection() {}

  /** Tells line by line of every file, and reads the first {@code most} genomes that are small. */
  public static void of(List<String> inputs, Charset encoding, int most, Consumer<String> lines) {
    Downloads found = Downloads.find(inputs, encoding, false);
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < found.genomes().size(); i++) {
      Genome genome = found.genomes().get(i);
      String start = genome.main().label() + " is the genome " + genome.name();
      if (i < most && genome.bytes() <= LARGEST_BYTES) {
        try {
          describe(start, genome, encoding, lines);
        } catch (InputException e) {
          faults.add(String.valueOf(e.getMessage()));
        }
      } else {
        lines.accept(start + ", which was not read to check it.");
      }
      genome.files().stream()
          .skip(1)
          .forEach(
              file ->
                  lines.accept(
                      "  "
                          + file.label()
                          + " has its "
                          + (file.equals(genome.assembly()) ? "contigs." : "proteins.")));
    }
    found.spare().forEach(file -> lines.accept(file.label() + " is not needed."));
    found.notices(true).forEach(text -> lines.accept("Notice: " + text + "."));
    if (!faults.isEmpty()) {
      throw new InputException(String.join("\n", faults));
    }
  }

  private static void describe(
      String start, Genome genome, Charset encoding, Consumer<String> lines) {
    Communicator alone = ThreadCommunicator.alone();
    Progress progress =
        new Progress(
            alone, Progress.Display.ofNotices(text -> lines.accept("Notice: " + text + ".")));
    Proteomes read = Proteomes.of(alone, progress, List.of(genome), encoding, false, null);
    Genome known = read.genomes().get(0);
    String organism =
        known.organism().contains(known.strain())
            ? known.organism()
            : (known.organism() + " " + known.strain()).strip();
    lines.accept(
        (start + (organism.isEmpty() ? "" : " (" + organism + ")"))
            + (", with " + Text.count(read.count(), "protein.", "proteins.")));
  }
}
