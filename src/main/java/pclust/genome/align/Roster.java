package pclust.genome.align;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.Hashing;
import pclust.genome.fold.Groups;
import pclust.genome.protein.Digests;
import pclust.genome.protein.Sequences;
import pclust.io.file.Outputs;
import pclust.io.text.SavedTable;

/**
 * The numbers by which files of hits know a run's representatives. A saved roster never changes,
 * and its <i>stamp</i> is a checksum of all that it says. A run with other sequences saves a new
 * roster that <i>follows</i> an earlier one: the same sequences keep their numbers, and new ones
 * get the next, in the order of their digests. So the earlier roster's hits serve both.
 */
final class Roster {
  private static final SavedTable FORMAT_ONE = new SavedTable("sequences", 1);
  private static final SavedTable TABLE = new SavedTable("sequences", 2);

  /** The number of each of {@link Groups#housedRepresentatives}. */
  final long[] numbers;

  final Presence present;

  /** The stamps of the rosters whose hits it can use. */
  final List<String> lineage;

  /** The limit below which those hits are complete. */
  final double maxEvalue;

  /** Under which it is saved. */
  final String stamp;

  /** That of the saved roster that it was made from, or empty. */
  final String base;

  /** How many numbers that one had given. */
  final int inherited;

  private final Groups groups;
  private final List<String> follows;

  /** What a saved roster says beside its rows. */
  private record Head(int size, double maxEvalue, List<String> follows) {
    String text() {
      return ("numbers\t" + size + "\nevalue\t" + maxEvalue + "\nfollows")
          + follows.stream().map(stamp -> "\t" + stamp).collect(joining("", "", "\n"));
    }

    /** A damaged text gives one whose stamp cannot match. */
    static Head parse(String text) {
      if (!text.matches("numbers\t\\d{1,9}\nevalue\t\\d+\\.\\d+(E-\\d+)?\nfollows[\t\\w]*\n")) {
        return new Head(0, 0, List.of());
      }
      String[] words = text.split("\\s", -1);
      return new Head(
          Integer.parseInt(words[1]),
          Double.parseDouble(words[3]),
          List.of(words).subList(5, words.length - 1));
    }

    /** Takes the sum of the rows' checksums. */
    String stamp(long rows) {
      return HexFormat.of().toHexDigits(Hashing.draw(rows, text().hashCode()));
    }
  }

  /** Collective. Numbers the representatives that a saved roster lacks, whose numbers are -1. */
  private Roster(
      Communicator comm, Groups groups, long[] numbers, Head saved, String base, double maxEvalue) {
    this.groups = groups;
    this.numbers = numbers;
    this.base = base;
    inherited = saved.size();
    this.maxEvalue = maxEvalue;
    long lacking = Arrays.stream(numbers).filter(number -> number < 0).count();
    long size = saved.size() + comm.sum(lacking);
    if (size > 999_999_999) {
      throw new AgreedInputException("more than a billion sequences cannot be aligned");
    }
    long next = saved.size() + comm.sumBelow(lacking);
    long sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = numbers[i] < 0 ? next++ : numbers[i];
      sum += checksum(digests().high(groups.housedRepresentatives()[i]), numbers[i]);
    }
    present = new Presence(comm, (int) size, numbers);
    long rows = comm.sum(sum);
    boolean same = new Head((int) size, maxEvalue, saved.follows()).stamp(rows).equals(base);
    follows = new ArrayList<>(saved.follows());
    if (!same && !base.isEmpty()) {
      follows.add(base);
    }
    stamp = head().stamp(rows);
    lineage = Stream.concat(follows.stream(), Stream.of(stamp)).toList();
  }

  /** Collective. One that follows no other. */
  static Roster fresh(Communicator comm, Groups groups, double maxEvalue) {
    return new Roster(
        comm, groups, unknown(groups), new Head(0, maxEvalue, List.of()), "", maxEvalue);
  }

  /**
   * Collective. The one that is saved in a file if that has just these representatives, and else
   * one that follows it.
   *
   * @throws AgreedInputException if the file is damaged
   */
  static Roster after(Communicator comm, Groups groups, String file, double maxEvalue) {
    long[] numbers = unknown(groups);
    Exchange exchange = numbering(comm, groups, numbers);
    List<String> lines = new ArrayList<>();
    long[] rows = {0};
    TABLE.deal(
        comm,
        file,
        exchange,
        row -> {
          if (lines.size() < 3) {
            lines.add(String.join("\t", row) + "\n");
          } else {
            rows[0] += send(comm, exchange, row[0], Long.parseLong(row[1]));
          }
        });
    Head head = Head.parse(comm.broadcast(String.join("", lines), 0));
    String stamp = head.stamp(comm.sum(rows[0]));
    if (!file.endsWith(fileName(stamp))) {
      throw new AgreedInputException(file + " is damaged");
    }
    return head.maxEvalue() < maxEvalue
        ? fresh(comm, groups, maxEvalue)
        : new Roster(comm, groups, numbers, head, stamp, maxEvalue);
  }

  /**
   * Collective. One with the numbers of a table of format 1: a line's position, or none for "-".
   */
  static Roster afterFormatOne(Communicator comm, Groups groups, String file, double maxEvalue) {
    long[] numbers = unknown(groups);
    Exchange exchange = numbering(comm, groups, numbers);
    long[] rows = {0};
    FORMAT_ONE.deal(
        comm,
        file,
        exchange,
        row -> {
          if (!row[0].equals("-")) {
            send(comm, exchange, row[0], rows[0]);
          }
          rows[0]++;
        });
    Head head = new Head((int) comm.sum(rows[0]), maxEvalue, List.of());
    return new Roster(comm, groups, numbers, head, "", maxEvalue);
  }

  static String fileName(String stamp) {
    return "sequences." + stamp + ".tsv.gz";
  }

  /** Collective. For each own sequence that represents a group, its number. */
  long[] ofOwn() {
    long[] housed = new long[digests().size()];
    for (int i = 0; i < numbers.length; i++) {
      housed[groups.housedRepresentatives()[i]] = numbers[i];
    }
    return groups.sequences().fromHomes(housed);
  }

  /** Collective. */
  void save(Communicator comm, String file) {
    try (Outputs outputs = new Outputs(comm, List.of(file), List.of())) {
      outputs.append(file, TABLE.header() + head().text());
      outputs.append(
          file,
          out -> {
            for (int i = 0; i < numbers.length; i++) {
              digests().appendTo(out, groups.housedRepresentatives()[i]);
              out.add('\t').addNumber(numbers[i]).add('\n');
            }
          });
      outputs.commit();
    }
  }

  private Head head() {
    return new Head(present.size(), maxEvalue, follows);
  }

  private Digests digests() {
    return groups.sequences().housed();
  }

  private static long[] unknown(Groups groups) {
    long[] numbers = new long[groups.housedRepresentatives().length];
    Arrays.fill(numbers, -1);
    return numbers;
  }

  /**
   * Opens an exchange of digests and their numbers, which fills in those of the representatives.
   */
  private static Exchange numbering(Communicator comm, Groups groups, long[] numbers) {
    return Exchange.ofTriples(
        comm,
        (high, low, number) -> {
          int position = groups.housedRepresentative(high, low);
          if (position >= 0) {
            numbers[position] = number;
          }
        });
  }

  /** Sends a row to its sequence's home, and returns its checksum. */
  private static long send(Communicator comm, Exchange exchange, String digest, long number) {
    long high = Digests.high(digest);
    exchange.send(Sequences.home(comm, high), high, Digests.low(digest), number);
    return checksum(high, number);
  }

  private static long checksum(long high, long number) {
    return Hashing.draw(high, number);
  }
}
