package pclust.result.pangenome;

import static java.util.stream.Collectors.joining;
import static pclust.result.pangenome.KeptNumbers.COLUMNS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Content;
import pclust.core.util.Hashing;
import pclust.core.util.Reduction;
import pclust.genome.protein.Digests;
import pclust.genome.protein.Sequences;
import pclust.io.text.SavedTable;

/**
 * {@link KeptNumbers} on disk. Format 2 has a few rows that start with a word, and then a row for
 * each distinct sequence: its digest and its number in each column. Format 1 had one column.
 */
public final class NumbersFile {
  public static final String NAME = "saved/numbers.tsv";

  private static final SavedTable TABLE = new SavedTable("families", 2);
  private static final SavedTable FORMAT_ONE = new SavedTable("families", 1);

  private final Communicator comm;
  private final KeptNumbers kept;
  private final Exchange exchange;
  private final long[] record = new long[1 + COLUMNS];
  private long announced;

  private NumbersFile(Communicator comm, Sequences sequences) {
    this.comm = comm;
    kept = new KeptNumbers(sequences, 0, 1);
    exchange =
        new Exchange(
            comm,
            (source, words, from, to) -> {
              for (int at = from; at < to; at += 2 + COLUMNS) {
                int housed = sequences.housed().find(words[at], words[at + 1]);
                for (int column = 0; column < COLUMNS && housed >= 0; column++) {
                  kept.ofHoused[column][housed] = words[at + 2 + column];
                }
              }
            });
  }

  /** Collective. */
  public static KeptNumbers read(Communicator comm, String file, Sequences sequences) {
    NumbersFile reader = new NumbersFile(comm, sequences);
    TABLE.deal(comm, file, reader.exchange, reader::take);
    boolean whole = reader.announced > 0 && reader.announced == reader.kept.sequences;
    comm.raise(whole || !comm.isRoot() ? null : file + " is cut short or damaged");
    return reader.share();
  }

  /** Collective. Takes the column that its numbers belong in. */
  public static KeptNumbers readFormatOne(
      Communicator comm, String file, Sequences sequences, int column) {
    NumbersFile reader = new NumbersFile(comm, sequences);
    reader.kept.shown = column;
    FORMAT_ONE.deal(comm, file, reader.exchange, reader::takeFormatOne);
    return reader.share();
  }

  /** This rank's part of the file. Rank 0 has the genomes' checksums by their names. */
  public static Content text(
      Communicator comm, KeptNumbers kept, Sequences sequences, Map<String, String> genomes) {
    // Gathered on all ranks at once, as the text is made by one at a time.
    int[] order = sequences.housed().sortedOrder();
    long[] highs = Arrays.stream(order).mapToLong(sequences.housed()::high).toArray();
    long[] lows = Arrays.stream(order).mapToLong(sequences.housed()::low).toArray();
    int[][] columns = new int[COLUMNS][];
    Arrays.setAll(
        columns, c -> Arrays.stream(order).map(housed -> (int) kept.ofHoused[c][housed]).toArray());
    return out -> {
      if (comm.isRoot()) {
        out.add(TABLE.header() + "sequences\t" + sequences.count() + "\nshown\t" + kept.shown);
        out.add("\norigin\t" + Long.toHexString(kept.origin) + "\nnext");
        out.add(
            Arrays.stream(kept.next).mapToObj(Long::toString).collect(joining("\t", "\t", "\n")));
        genomes.forEach((name, sum) -> out.add("genome\t" + name + "\t" + sum + "\n"));
      }
      for (int row = 0; row < order.length; row++) {
        out.addHex(highs[row]).addHex(lows[row]);
        for (int[] column : columns) {
          out.add('\t').addNumber(column[row]);
        }
        out.add('\n');
      }
    };
  }

  private void take(String[] row) {
    switch (row[0]) {
      case "sequences" -> announced = Long.parseLong(row[1]);
      case "shown" -> kept.shown = Objects.checkIndex(Integer.parseInt(row[1]), COLUMNS);
      case "origin" -> kept.origin = Long.parseUnsignedLong(row[1], 16);
      case "next" -> Arrays.setAll(kept.next, column -> Long.parseLong(row[1 + column]));
      case "genome" -> kept.genomes.put(row[1], row[2]);
      default -> {
        for (int column = 0; column < COLUMNS; column++) {
          record[1 + column] = Integer.parseInt(row[1 + column]);
        }
        send(row[0]);
      }
    }
  }

  /** Its genomes' checksums were computed in another way. */
  private void takeFormatOne(String[] row) {
    switch (row[0]) {
      case "next" -> kept.next[kept.shown] = Long.parseLong(row[1]);
      case "genome" -> kept.genomes.put(row[1], "");
      case "sequence" -> {
        record[1 + kept.shown] = Integer.parseInt(row[2]);
        send(row[1]);
      }
      default -> throw new IllegalArgumentException();
    }
  }

  private void send(String digest) {
    long high = Digests.high(digest);
    record[0] = Digests.low(digest);
    long hash = high;
    for (int column = 0; column < COLUMNS; column++) {
      kept.living[column].set((int) record[1 + column]);
      hash = Hashing.absorb(hash, record[1 + column]);
    }
    kept.checksum += hash;
    kept.sequences++;
    exchange.send(Sequences.home(comm, high), high, record, 0, record.length);
  }

  /** Collective. Tells all ranks what rank 0 has read. */
  private KeptNumbers share() {
    long[] facts =
        comm.broadcast(new long[] {kept.shown, kept.sequences, kept.checksum, kept.origin}, 0);
    kept.shown = (int) facts[0];
    kept.sequences = facts[1];
    kept.checksum = facts[2];
    kept.origin = facts[3];
    long[] next = comm.allReduce(kept.next, Reduction.MAX);
    for (int column = 0; column < COLUMNS; column++) {
      kept.living[column] = BitSet.valueOf(comm.broadcast(kept.living[column].toLongArray(), 0));
      kept.living[column].clear(0);
      kept.next[column] = Math.max(next[column], kept.living[column].length());
    }
    return kept;
  }
}
