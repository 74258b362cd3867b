package pclust.format.fasta;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.Hashing;
import pclust.core.util.InputException;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.io.text.LineException;

/** Finds an id that FASTA files give two sequences. The rank that an id's hash picks checks it. */
public final class RepeatedIds {
  private RepeatedIds() {}

  /** Collective. Refuses such an id, with the file and line of both records. Takes no pipes. */
  public static void requireOneSequenceEach(
      Communicator comm, List<String> files, Charset encoding) {
    PackedStrings ids = new PackedStrings();
    LongArrayList hashes = new LongArrayList();
    Fasta.read(
        comm,
        new Progress(comm, Progress.Display.NONE),
        files,
        encoding,
        entry -> {
          ids.add(entry.id(), 0);
          hashes.add(entry.sequenceHash());
        });
    String id = first(comm, ids, hashes);
    if (!id.isEmpty()) {
      comm.checkOnRoot(() -> refuse(id, files, encoding));
    }
  }

  /** Collective. The first id that comes with two hashes of sequences, or an empty text. */
  public static String first(Communicator comm, PackedStrings ids, LongArrayList hashes) {
    StringTable met = new StringTable();
    LongArrayList firstHashes = new LongArrayList();
    BitSet clashing = new BitSet();
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, hash, words, at) -> {
              int id = met.intern(words, at);
              if (id == firstHashes.size()) {
                firstHashes.add(hash);
              } else if (firstHashes.getLong(id) != hash) {
                clashing.set(id);
              }
            });
    for (int i = 0; i < ids.size(); i++) {
      exchange.send(Hashing.bucket(ids.hash(i), comm.size()), hashes.getLong(i), ids, i);
    }
    exchange.finish();
    return comm.firstText(
        clashing.stream().mapToObj(met.strings()::get).min(String::compareTo).orElse(""));
  }

  /** Reads the files again, since ranks that share a file do not know their lines' numbers. */
  private static void refuse(String id, List<String> files, Charset encoding) {
    record Place(String text, long hash) {}
    long[] wanted = PackedStrings.record(id);
    List<Place> places = new ArrayList<>();
    Fasta.readAlone(
        files,
        encoding,
        entry -> {
          if (PackedStrings.same(entry.id(), 0, wanted, 0)
              && (places.isEmpty() || places.get(0).hash() != entry.sequenceHash())) {
            places.add(new Place(entry.file() + ", line " + entry.line(), entry.sequenceHash()));
          }
        });
    if (places.size() > 1) {
      throw new InputException(
          places.get(1).text()
              + ": "
              + LineException.quote(id)
              + " has another sequence than in "
              + places.get(0).text()
              + "; rename or remove one of the two");
    }
  }
}
