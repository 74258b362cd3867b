package pclust.genome.protein;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.core.util.StringTable;
import pclust.core.util.Text;
import pclust.genome.download.Genome;
import pclust.io.text.LineException;

/**
 * Refuses all faults of all genomes at once. Rank 0 reads the faulty genomes again, as only a rank
 * that reads a file from its top knows the numbers of its lines.
 */
final class GenomeFaults {
  private GenomeFaults() {}

  /** Collective. Takes combined findings, and the genomes in which an id has two sequences. */
  static void refuse(
      Communicator comm,
      List<Genome> genomes,
      Findings findings,
      BitSet clashing,
      Charset encoding,
      boolean forGraph) {
    int[] faulty =
        IntStream.range(0, genomes.size())
            .filter(i -> findings.get(i, Findings.Note.FAULTS) > 0 || clashing.get(i))
            .toArray();
    if (faulty.length == 0) {
      return;
    }
    comm.checkOnRoot(
        () -> {
          List<String> faults = new ArrayList<>();
          long count = 0;
          for (int genome : faulty) {
            count +=
                faults.size() < Findings.MOST_FAULTS
                    ? explain(genomes.get(genome), encoding, forGraph, faults)
                    : Math.max(1, findings.get(genome, Findings.Note.FAULTS));
          }
          throw new InputException(Text.faults(faults, count));
        });
  }

  /** Adds a genome's first faults to a list, and returns the number of all. */
  private static long explain(
      Genome genome, Charset encoding, boolean forGraph, List<String> faults) {
    Communicator alone = ThreadCommunicator.alone();
    GenomeReader reader =
        new GenomeReader(
            alone,
            new Progress(alone, Progress.Display.NONE),
            List.of(genome),
            encoding,
            forGraph,
            true);
    reader.read(null);
    Records read = reader.records;
    StringTable ids = new StringTable();
    int[] firsts = new int[read.size()];
    for (int i = 0; i < firsts.length; i++) {
      int known = ids.strings().size();
      int id = ids.intern(read.ids.words(), read.ids.start(i));
      firsts[id] = id == known ? i : firsts[id];
      if (read.sequenceOf.getInt(i) != read.sequenceOf.getInt(firsts[id])) {
        reader.findings.fault(
            0,
            reader.lines.getLong(i),
            (LineException.quote(read.ids.get(i))
                    + " has another sequence than in line "
                    + reader.lines.getLong(firsts[id]))
                + "; an id ends at the first blank, so make the ids differ before it");
      }
    }
    reader.findings.combine(alone);
    // A few of each genome leave room for the others'.
    faults.addAll(reader.findings.faults.stream().limit(5).toList());
    return reader.findings.get(0, Findings.Note.FAULTS);
  }
}
