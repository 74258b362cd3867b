package pclust.result.pangenome;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.Dictionary;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.genome.protein.Proteomes;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;
import pclust.io.text.TextReader;

/**
 * Reads back the numbers in {@code levels.tsv}, by the proteins' names. They serve for the levels
 * that have none saved: release 1.1.0 saved one level, and users may delete what was saved.
 */
public final class LevelsFile {
  private LevelsFile() {}

  /** Collective. Fills the named levels' columns that are empty. */
  public static void fill(Communicator comm, String file, Proteomes proteomes, KeptNumbers kept) {
    PackedStrings names = new PackedStrings();
    LongArrayList numbers = new LongArrayList();
    TextReader.read(
        comm,
        new Progress(comm, Progress.Display.NONE),
        List.of(file),
        UTF_8,
        (name, head) ->
            (text, from, to) -> parse(new String(text, from, to - from, UTF_8), names, numbers));
    for (int level = 0; level < KeptNumbers.CUSTOM; level++) {
      if (kept.living[level].isEmpty()) {
        int column = level;
        long[] listed =
            IntStream.range(0, names.size())
                .mapToLong(row -> numbers.getLong(KeptNumbers.CUSTOM * row + column))
                .toArray();
        long[] ofProteins = Dictionary.lookUp(comm, names, listed, proteomes.names());
        long[] ofOwn = new long[proteomes.sequences().residues().size()];
        for (int protein = 0; protein < ofProteins.length; protein++) {
          int own = proteomes.sequence(protein);
          ofOwn[own] = Math.max(ofOwn[own], ofProteins[protein]);
        }
        kept.ofHoused[level] = proteomes.sequences().toHomes(ofOwn, Reduction.MAX);
        kept.living[level] = union(comm, listed);
        kept.next[level] = Math.max(kept.next[level], kept.living[level].length());
      }
    }
  }

  private static void parse(String line, PackedStrings names, LongArrayList numbers) {
    String[] cells = line.split("\t", -1);
    if (!line.isEmpty() && !cells[0].equals("#id")) {
      long[] row = Arrays.stream(cells).skip(1).mapToLong(Numbers::whole).toArray();
      if (row.length != KeptNumbers.CUSTOM
          || Arrays.stream(row).anyMatch(n -> n < 1 || n > 1 << 30)) {
        throw new LineException("it is not as PClust wrote it");
      }
      names.add(cells[0]);
      numbers.addElements(numbers.size(), row);
    }
  }

  private static BitSet union(Communicator comm, long[] numbers) {
    BitSet all = new BitSet();
    Exchange exchange = Exchange.ofPairs(comm, (number, none) -> all.set((int) number));
    Arrays.stream(numbers).distinct().forEach(number -> exchange.send(0, number, 0));
    exchange.finish();
    return BitSet.valueOf(comm.broadcast(all.toLongArray(), 0));
  }
}
