package pclust.format.output;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.core.util.Text;
import pclust.format.fasta.Fasta;
import pclust.format.fasta.RepeatedIds;
import pclust.io.file.AtomicFolder;
import pclust.io.file.InputFiles;
import pclust.io.text.LineException;

/**
 * Sorts FASTA records into their families. A member and its record meet on the rank that the hash
 * of their id picks, and the record goes on to the rank that lists the member.
 */
public final class FamilySequences {
  private final Communicator comm;
  private final ClusterListing listing;

  /** The members that meet here, and for each the last of its places. */
  private final StringTable members = new StringTable();

  private final IntArrayList lastPlaces = new IntArrayList();

  /**
   * A place is a rank and an entry in its listing. A member's places form a linked list, which ends
   * in -1.
   */
  private final LongArrayList places = new LongArrayList();

  private final IntArrayList earlierPlaces = new IntArrayList();

  /** The records of this rank's entries, and for each entry its record's index or -1. */
  private final PackedStrings records = new PackedStrings();

  private final int[] recordOf;

  private FamilySequences(Communicator comm, ClusterListing listing) {
    this.comm = comm;
    this.listing = listing;
    recordOf = new int[listing.size()];
    Arrays.fill(recordOf, -1);
  }

  /** Collective. Refuses, before the clustering, FASTA files that {@link #text} could not use. */
  public static void requireFit(
      Communicator comm, Progress progress, List<String> fastas, Charset encoding) {
    if (comm.any(comm.isRoot() && fastas.stream().anyMatch(InputFiles::isPipe))) {
      throw new AgreedInputException(
          "--fasta-dir reads the FASTA a second time, so --vertices cannot be a pipe");
    }
    progress.phase("sequences");
    RepeatedIds.requireOneSequenceEach(comm, fastas, encoding);
  }

  /**
   * Collective. This rank's part of the text for an {@link AtomicFolder}: a file for each cluster,
   * named by its number, with the records in the listing's order. Of an id's several records it
   * takes the first in byte order, whatever the order of the input.
   */
  public static Content text(
      Communicator comm,
      Progress progress,
      ClusterListing listing,
      long firstNumber,
      List<String> fastas,
      Charset encoding) {
    FamilySequences families = new FamilySequences(comm, listing);
    families.sendMembers();
    families.forward(families.sendRecords(progress, fastas, encoding));
    families.requireRecords();
    return families.join(firstNumber);
  }

  private void sendMembers() {
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, entry, words, at) -> {
              int member = members.intern(words, at);
              if (member == lastPlaces.size()) {
                lastPlaces.add(-1);
              }
              earlierPlaces.add(lastPlaces.set(member, places.size()));
              places.add((long) source << 32 | entry);
            });
    ByteBuilder name = new ByteBuilder();
    for (int entry = 0; entry < listing.size(); entry++) {
      name.clear();
      listing.appendName(name, entry);
      long[] id = PackedStrings.encode(name, 0, name.size());
      exchange.send(meetingRank(id), entry, id, 0, id.length);
    }
    exchange.finish();
  }

  /** Records, each with a number. */
  private record Numbered(PackedStrings records, IntArrayList numbers) {
    Numbered() {
      this(new PackedStrings(), new IntArrayList());
    }
  }

  /** Returns the records that met a member here, with the member's number. */
  private Numbered sendRecords(Progress progress, List<String> fastas, Charset encoding) {
    PackedStrings read = new PackedStrings();
    PackedStrings ids = new PackedStrings();
    Fasta.read(
        comm,
        progress,
        fastas,
        encoding,
        entry -> {
          read.add(PackedStrings.encode(entry.text(), 0, entry.text().size()), 0);
          ids.add(entry.id(), 0);
        });
    Numbered met = new Numbered();
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (idWords, words, from, to) -> {
              int member = members.intern(words, from);
              if (member < lastPlaces.size()) {
                met.records().add(words, from + idWords);
                met.numbers().add(member);
              }
            });
    LongArrayList message = new LongArrayList();
    for (int i = 0; i < read.size(); i++) {
      message.clear();
      ids.appendRecord(message, i);
      int idWords = message.size();
      read.appendRecord(message, i);
      long[] words = message.elements();
      exchange.sendList(meetingRank(words), idWords, words, 0, message.size());
    }
    exchange.finish();
    return met;
  }

  private void forward(Numbered met) {
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, entry, words, at) -> {
              int earlier = recordOf[(int) entry];
              int added = records.add(words, at);
              if (earlier < 0 || records.compare(added, records, earlier) < 0) {
                recordOf[(int) entry] = added;
              }
            });
    for (int i = 0; i < met.numbers().size(); i++) {
      for (int at = lastPlaces.getInt(met.numbers().getInt(i));
          at >= 0;
          at = earlierPlaces.getInt(at)) {
        long place = places.getLong(at);
        exchange.send((int) (place >>> 32), place & 0xFFFFFFFFL, met.records(), i);
      }
    }
    exchange.finish();
  }

  private void requireRecords() {
    long missing = comm.sum(Arrays.stream(recordOf).filter(index -> index < 0).count());
    int first = IntArrayList.wrap(recordOf).indexOf(-1);
    comm.raise(
        first < 0
            ? null
            : "--fasta-dir: "
                + Text.count(missing, "id has", "ids have")
                + " no sequence in the FASTA that --vertices names, such as "
                + quote(first));
  }

  private Content join(long firstNumber) {
    return out -> {
      long place = listing.clustersBefore();
      for (int entry = 0; entry < recordOf.length; entry++) {
        if (listing.startsCluster(entry)) {
          AtomicFolder.startFile(out, listing.number(place++, firstNumber));
        }
        records.appendTo(out, recordOf[entry], 0);
      }
    };
  }

  private String quote(int entry) {
    ByteBuilder name = new ByteBuilder();
    listing.appendName(name, entry);
    return LineException.quote(name.elements(), 0, name.size());
  }

  private int meetingRank(long[] id) {
    return Hashing.bucket(PackedStrings.hash(id, 0), comm.size());
  }
}
