package pclust.format.output;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.NameMap;
import pclust.core.util.Content;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.format.fasta.Fasta;
import pclust.io.file.AtomicFolder;
import pclust.io.file.InputFiles;
import pclust.io.file.OnRoot;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Sorts FASTA records into their families. */
public final class FamilySequences {
  private FamilySequences() {}

  /** Collective. Refuses, before the clustering, FASTA files that {@link #text} could not use. */
  public static void requireFit(Communicator comm, List<String> fastas) {
    if (OnRoot.holds(comm, () -> fastas.stream().anyMatch(InputFiles::isPipe))) {
      throw new AgreedInputException(
          "--fasta-dir reads the FASTA a second time, so --vertices cannot be a pipe");
    }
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
    PackedStrings members = new PackedStrings();
    IntStream.range(0, listing.size()).forEach(entry -> members.add(listing.name(entry)));
    PackedStrings records = read(comm, progress, fastas, encoding).get(members);
    int[] missing =
        IntStream.range(0, members.size()).filter(i -> records.length(i) == 0).toArray();
    String count = Text.count(comm.sum(missing.length), "id has", "ids have");
    comm.raise(
        missing.length == 0
            ? null
            : "--fasta-dir: %s no sequence in the FASTA that --vertices names, such as %s"
                .formatted(count, LineException.quote(members.get(missing[0]))));
    return out -> {
      long place = listing.clustersBefore();
      for (int entry = 0; entry < records.size(); entry++) {
        if (listing.startsCluster(entry)) {
          AtomicFolder.startFile(out, listing.number(place++, firstNumber));
        }
        records.appendTo(out, entry, 0);
      }
    };
  }

  /** The records by their ids. Lists of ids are passed over. */
  private static NameMap read(
      Communicator comm, Progress progress, List<String> fastas, Charset encoding) {
    PackedStrings ids = new PackedStrings();
    PackedStrings records = new PackedStrings();
    Consumer<Fasta.Entry> sink =
        entry -> {
          ids.add(entry.id(), 0);
          records.add(PackedStrings.encode(entry.text(), 0, entry.text().size()), 0);
        };
    LineParser.Factory parsers =
        (name, head) -> Fasta.detects(head) ? Fasta.parser(sink) : (text, from, to) -> {};
    TextReader.read(comm, progress, fastas, encoding, parsers);
    return new NameMap(comm, ids, records);
  }
}
