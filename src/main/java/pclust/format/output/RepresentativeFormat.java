package pclust.format.output;

import java.util.Arrays;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.core.util.Content;

/** MMseqs2's {@code representative<TAB>member} lines. The representative's own comes first. */
final class RepresentativeFormat {
  private RepresentativeFormat() {}

  /** Collective. This rank's lines, from a listing with each representative first. */
  static Content text(Communicator comm, ClusterListing listing) {
    ByteBuilder representative = inherited(comm, listing);
    return out -> {
      for (int i = 0; i < listing.size(); i++) {
        if (listing.startsCluster(i)) {
          representative.clear();
          listing.appendName(representative, i);
        }
        out.add(representative.elements(), 0, representative.size()).add('\t');
        listing.appendName(out, i);
        out.add('\n');
      }
    };
  }

  /** Collective. The name that starts the last cluster to start on a lower rank. */
  private static ByteBuilder inherited(Communicator comm, ClusterListing listing) {
    int last = listing.size() - 1;
    while (last >= 0 && !listing.startsCluster(last)) {
      last--;
    }
    long[] starts = new long[comm.size()];
    Arrays.fill(starts, last >= 0 ? 1 : 0);
    starts = comm.allToAll(starts);
    ByteBuilder inherited = new ByteBuilder();
    Exchange exchange =
        new Exchange(
            comm,
            (source, words, from, to) ->
                inherited.add(Bytes.unpack(words, from + 1), 0, (int) words[from + 1]));
    if (last >= 0) {
      ByteBuilder name = new ByteBuilder();
      listing.appendName(name, last);
      long[] packed = Bytes.pack(name.elements(), 0, name.size());
      for (int heir = comm.rank() + 1; heir < comm.size(); heir++) {
        exchange.send(heir, 0, packed, 0, packed.length);
        if (starts[heir] == 1) {
          break;
        }
      }
    }
    exchange.finish();
    return inherited;
  }
}
