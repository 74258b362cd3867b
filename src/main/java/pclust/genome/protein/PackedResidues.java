package pclust.genome.protein;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import pclust.core.comm.Questions;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;

/**
 * A growing list of sequences, at five bits a residue. They lie in pages, so growing copies none,
 * and one read gives a <i>word</i> of {@link #WORD} residues, to be hashed or compared at once.
 */
public final class PackedResidues {
  public static final int BITS = 5;
  public static final int WORD = 11;

  private static final int PAGE_BYTES = 1 << 21;

  private final List<byte[]> pages = new ArrayList<>();
  private final LongArrayList places = new LongArrayList();
  private final IntArrayList lengths = new IntArrayList();
  private byte[] page = new byte[0];
  private int filled;
  private long bytes;

  /** One sequence. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Sequence(byte[] page, int offset, int length) {
    /** The word from a position on, its first residue lowest. Past the end it is arbitrary. */
    public long word(int position) {
      int bit = BITS * position;
      return Bytes.word(page, offset + (bit >>> 3)) >>> (bit & 7) & ((1L << (BITS * WORD)) - 1);
    }

    public char letter(int position) {
      return (char) ('A' - 1 + (word(position) & 31));
    }

    /** Adds the letters in {@code [from, to)} to a text. */
    public ByteBuilder appendTo(ByteBuilder out, int from, int to) {
      for (int at = from; at < to; at++) {
        out.add(letter(at));
      }
      return out;
    }

    /** Adds the record that {@link PackedResidues#sequence} takes to a list. */
    public void appendRecord(LongArrayList out) {
      out.add(length);
      for (int at = 0; at < bytesOf(length); at += Long.BYTES) {
        out.add(Bytes.word(page, offset + at));
      }
    }
  }

  /** The sequence whose record starts at {@code record[at]}. */
  public static Sequence sequence(long[] record, int at) {
    byte[] page = new byte[bytesOf((int) record[at]) + Bytes.SLACK];
    for (int i = 0; i < Bytes.words(page.length - Bytes.SLACK); i++) {
      Bytes.putWord(page, Long.BYTES * i, record[at + 1 + i]);
    }
    return new Sequence(page, 0, (int) record[at]);
  }

  public Sequence get(int index) {
    long place = places.getLong(index);
    return new Sequence(pages.get((int) (place >>> 32)), (int) place, length(index));
  }

  /** Collective. The answers to so many questions, whose subjects are other ranks' indices. */
  public Sequence[] fetch(Questions holders, int count) {
    Sequence[] fetched = new Sequence[count];
    holders.pullLists(
        (index, reply) -> get(index).appendRecord(reply),
        (question, words, from, to) -> fetched[question] = sequence(words, from));
    return fetched;
  }

  public int length(int index) {
    return lengths.getInt(index);
  }

  public int size() {
    return lengths.size();
  }

  /** Appends a sequence of capital letters, and returns its index. */
  public int add(ByteBuilder letters) {
    byte[] text = letters.withSlack();
    long place = reserve(letters.size());
    places.add(place);
    lengths.add(letters.size());
    int to = (int) place;
    for (int at = 0; at < letters.size(); at += 8, to += BITS) {
      long word = Bytes.word(text, at);
      word = (word & 0x001F001F001F001FL) | (word & 0x1F001F001F001F00L) >>> 3;
      word = (word & 0x000003FF000003FFL) | (word & 0x03FF000003FF0000L) >>> 6;
      Bytes.putWord(page, to, (word & 0xFFFFFL) | (word & 0x000FFFFF00000000L) >>> 12);
    }
    return size() - 1;
  }

  /** Keeps only the sequences at these rising indices, and numbers them anew. */
  void select(int[] indices) {
    for (int i = 0; i < indices.length; i++) {
      places.set(i, places.getLong(indices[i]));
      lengths.set(i, length(indices[i]));
    }
    places.size(indices.length);
    lengths.size(indices.length);
  }

  /** Frees the residues of all but some sequences. The others keep only their lengths. */
  public void retain(IntPredicate kept) {
    List<byte[]> before = List.copyOf(pages);
    pages.clear();
    page = new byte[0];
    filled = 0;
    bytes = 0;
    for (int index = 0; index < size(); index++) {
      long place = places.set(index, -1);
      if (kept.test(index)) {
        places.set(index, reserve(length(index)));
        int count = bytesOf(length(index));
        System.arraycopy(
            before.get((int) (place >>> 32)), (int) place, page, filled - count, count);
      }
    }
  }

  /** The heap that it takes. */
  long bytes() {
    return bytes + 12L * size();
  }

  private static int bytesOf(int residues) {
    return (BITS * residues + 7) >>> 3;
  }

  /**
   * Makes room for one more sequence, and returns its place: the last page, and its start there.
   */
  private long reserve(int length) {
    int needed = bytesOf(length) + Bytes.SLACK;
    if (needed > page.length - filled) {
      page = new byte[Math.max(needed, Math.min(PAGE_BYTES, 4 * page.length + 1024))];
      pages.add(page);
      bytes += page.length;
      filled = 0;
    }
    filled += bytesOf(length);
    return (pages.size() - 1L) << 32 | (filled - bytesOf(length));
  }
}
