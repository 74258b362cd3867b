package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.security.MessageDigest;
import java.util.BitSet;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;

/** The records that one rank has read. Those of one genome stand together. */
final class Records {
  // For each record. The keys of isoforms end with the last that is not 0.
  final PackedStrings ids = new PackedStrings();
  final IntArrayList genomeOf = new IntArrayList();
  final IntArrayList descriptionOf = new IntArrayList();
  final IntArrayList sequenceOf = new IntArrayList();
  final LongArrayList keys = new LongArrayList();
  final BitSet stops = new BitSet();
  final OptionalStrings places = new OptionalStrings();

  final StringTable descriptions = new StringTable();
  final PackedResidues residues = new PackedResidues();
  final Digests digests = new Digests();

  private final LongArrayList keysOfDescriptions = new LongArrayList();
  private final MessageDigest sha256 = Hashing.sha256();
  private long[] record = new long[0];

  /**
   * Adds the record whose id starts at {@code text[from]}, and which has a description after it.
   */
  void add(int genome, byte[] text, int from, int idEnd, int to, ByteBuilder letters) {
    ids.add(encode(text, from, idEnd), 0);
    genomeOf.add(genome);
    descriptionOf.add(describe(text, idEnd, to));
    sequenceOf.add(number(letters));
  }

  /** The key of {@link Isoforms} that the last record's header gives. */
  long keyOfHeader(byte[] text, int from, int idEnd) {
    long key = keysOfDescriptions.getLong(descriptionOf.getInt(size() - 1));
    return key != 0 ? key : Isoforms.keyOfId(text, from, idEnd);
  }

  /** Sets that of the last record. */
  void setKey(long key) {
    if (key != 0) {
      while (keys.size() < size() - 1) {
        keys.add(0);
      }
      keys.add(key);
    }
  }

  int size() {
    return ids.size();
  }

  /** The heap that they take. */
  long bytes() {
    long words =
        (long) ids.wordCount()
            + descriptions.strings().wordCount()
            + places.strings().wordCount()
            + keys.size();
    return residues.bytes() + Long.BYTES * words + 16L * size() + 56L * residues.size();
  }

  private int describe(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      text[at] = text[at] == '\t' ? (byte) ' ' : text[at];
      from += at == from && text[at] == ' ' ? 1 : 0;
    }
    int number = descriptions.intern(encode(text, from, to), 0);
    if (number == keysOfDescriptions.size()) {
      keysOfDescriptions.add(Isoforms.keyOfDescription(new String(text, from, to - from, UTF_8)));
    }
    return number;
  }

  private int number(ByteBuilder letters) {
    sha256.update(letters.elements(), 0, letters.size());
    byte[] digest = sha256.digest();
    int number =
        digests.add(
            Long.reverseBytes(Bytes.word(digest, 0)), Long.reverseBytes(Bytes.word(digest, 8)));
    return number < residues.size() ? number : residues.add(letters);
  }

  private long[] encode(byte[] text, int from, int to) {
    record = LongArrays.grow(record, PackedStrings.recordWords((long) to - from), 0);
    PackedStrings.encode(text, from, to, record, 0);
    return record;
  }
}
