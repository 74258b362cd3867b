package pclust.genome.fold;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pclust.core.comm.Communicator;
import pclust.core.graph.Partition;
import pclust.core.util.ByteBuilder;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.genome.protein.PackedResidues;
import pclust.genome.protein.PackedResidues.Sequence;

/**
 * A sequence in terms of its representative. {@code 0-120,K121-300,} has the representative's first
 * 120 residues, a K, and then its residues after the 121st up to the 300th. An empty text stands
 * for the representative itself.
 */
public final class Edits {
  private static final Pattern PIECE = Pattern.compile("\\G(?:(\\d+)-(\\d+),|[A-Z]+)");

  /** Fewer residues are shorter as letters than as a range. */
  private static final int SHORTEST_RANGE = 8;

  private Edits() {}

  /** The sequence. Throws an {@link IllegalArgumentException} or the like for a damaged text. */
  public static String apply(String edits, String representative) {
    if (edits.isEmpty()) {
      return representative;
    }
    StringBuilder sequence = new StringBuilder();
    Matcher piece = PIECE.matcher(edits);
    for (int at = 0; at < edits.length(); at = piece.end()) {
      if (!piece.find()) {
        throw new IllegalArgumentException(edits);
      } else if (piece.group(1) == null) {
        sequence.append(edits, at, piece.end());
      } else {
        sequence.append(
            representative, Integer.parseInt(piece.group(1)), Integer.parseInt(piece.group(2)));
      }
    }
    return sequence.toString();
  }

  /** Collective. Those of each own sequence. Takes their representatives' addresses, or -1. */
  static PackedStrings of(
      Communicator comm, PackedResidues own, Partition addresses, long[] leaders) {
    LongIndex distinct = new LongIndex();
    int[] positions =
        Arrays.stream(leaders).mapToInt(leader -> leader < 0 ? -1 : distinct.add(leader)).toArray();
    Sequence[] fetched = own.fetch(addresses.ask(comm, distinct.keys()), distinct.size());
    PackedStrings all = new PackedStrings();
    ByteBuilder text = new ByteBuilder();
    for (int i = 0; i < positions.length; i++) {
      text.clear();
      if (positions[i] >= 0) {
        describe(own.get(i), fetched[positions[i]], text);
      }
      all.add(PackedStrings.encode(text, 0, text.size()), 0);
    }
    return all;
  }

  /** Tries the two sequences with their starts side by side, and with their ends. */
  private static void describe(Sequence sequence, Sequence representative, ByteBuilder out) {
    int length = sequence.length();
    int overhang = representative.length() - length;
    int both = Math.min(length, representative.length());
    for (int at = 0; at < length; ) {
      int left = Nearness.extend(sequence, representative, 0, at, both);
      int right =
          overhang == 0 || at + overhang < 0
              ? at
              : Nearness.extend(sequence, representative, overhang, at, length);
      int end = Math.max(left, right);
      if (end - at < SHORTEST_RANGE) {
        out.add(sequence.letter(at++));
      } else {
        int shift = left == end ? 0 : overhang;
        out.addNumber((long) at + shift).add('-').addNumber((long) end + shift).add(',');
        at = end;
      }
    }
  }
}
