package pclust.io.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.core.util.Content;

/**
 * Sends the texts of a group of consecutive ranks to the group's first rank, which writes them in
 * rank order, with bounded memory.
 *
 * <p>The writer writes its own text while each other rank generates up to one window of its text.
 * The ranks then exchange their lengths, and each works out the same schedule of <i>turns</i>. A
 * turn is one exchange. In it, one rank sends a text of any length, which is written as it arrives.
 * The following ranks join that turn if their texts fit in one window together; the writer holds
 * those until the turn ends.
 */
public final class Funnel {
  private static final int WINDOW_BYTES = 1 << 22;

  /** What a rank with a long text sends in one round, once it has its turn. */
  private static final int ROUND_BYTES = 1 << 24;

  private static final int WRITTEN_BYTES = 1 << 18;

  private final Communicator comm;
  private final int groupSize;
  private final ObjIntConsumer<byte[]> sink;
  private final Map<Integer, long[]> held = new TreeMap<>();
  private int turnsLeft;
  private boolean opensTurn;

  /** The exchange of this rank's turn, once that has come. */
  private @Nullable Exchange turn;

  private Funnel(Communicator comm, int groupSize, ObjIntConsumer<byte[]> sink) {
    this.comm = comm;
    this.groupSize = groupSize;
    this.sink = sink;
  }

  /** Collective. The first rank of each group calls the sink, with bytes and their number. */
  public static void pour(
      Communicator comm, int groupSize, Content content, ObjIntConsumer<byte[]> sink) {
    new Funnel(comm, groupSize, sink).pour(content);
  }

  private void pour(Content content) {
    boolean writes = comm.rank() % groupSize == 0;
    ByteBuilder text =
        writes
            ? new ByteBuilder(WRITTEN_BYTES, this::write)
            : new ByteBuilder(WINDOW_BYTES, this::spill);
    content.addTo(text);
    if (writes) {
      write(text);
    }
    if (groupSize == 1) {
      return;
    }
    if (turn == null) {
      awaitTurn(text.size());
    }
    if (turn != null) {
      send(turn, text);
      turn.finish();
    }
    attend(turnsLeft);
  }

  private void write(ByteBuilder text) {
    if (text.size() > 0) {
      sink.accept(text.elements(), text.size());
      text.clear();
    }
  }

  /** Called when the builder is full. If this does not send and clear it, the builder grows. */
  private void spill(ByteBuilder text) {
    if (turn == null) {
      awaitTurn(WINDOW_BYTES + 1);
    } else if (text.elements().length >= ROUND_BYTES) {
      send(turn, text);
    }
  }

  private void send(Exchange exchange, ByteBuilder text) {
    long[] packed = Bytes.pack(text.elements(), 0, text.size());
    text.clear();
    int writer = comm.rank() - comm.rank() % groupSize;
    exchange.send(writer, opensTurn ? 1 : 0, packed, 0, packed.length);
  }

  /** Collective. A rank without text has no turn, and returns at once. */
  private void awaitTurn(int length) {
    long[] lengths = new long[comm.size()];
    Arrays.fill(lengths, length);
    lengths = comm.allToAll(lengths);
    int own = 0;
    for (int writer = 0; writer < comm.size(); writer += groupSize) {
      int turns = 0;
      long room = 0;
      for (int rank = writer; rank < Math.min(writer + groupSize, comm.size()); rank++) {
        boolean opens = lengths[rank] > room;
        turns += opens ? 1 : 0;
        room = opens ? WINDOW_BYTES : room - lengths[rank];
        if (rank == comm.rank()) {
          own = turns;
          opensTurn = opens;
        }
      }
      turnsLeft = Math.max(turnsLeft, turns);
    }
    if (length > 0) {
      attend(own - 1);
      turnsLeft--;
      turn = new Exchange(comm, this::receive);
    }
  }

  /** Collective. Takes part in this many turns of other ranks. */
  private void attend(int turns) {
    for (int i = 0; i < turns; i++, turnsLeft--) {
      new Exchange(comm, this::receive).finish();
      held.values().forEach(packed -> write(packed, 0));
      held.clear();
    }
  }

  private void receive(int source, long[] words, int from, int to) {
    for (int at = from; at < to; ) {
      int end = at + 2 + Bytes.words((int) words[at + 1]);
      if (words[at] == 1) {
        write(words, at + 1);
      } else {
        held.put(source, Arrays.copyOfRange(words, at + 1, end));
      }
      at = end;
    }
  }

  /** Writes what {@link Bytes#pack} made, a little at a time. */
  private void write(long[] words, int at) {
    int length = (int) words[at];
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.min(WRITTEN_BYTES, Long.BYTES * Bytes.words(length)))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int done = 0; done < length; done += WRITTEN_BYTES) {
      int count = Math.min(WRITTEN_BYTES, length - done);
      bytes.asLongBuffer().put(words, at + 1 + done / Long.BYTES, Bytes.words(count));
      sink.accept(bytes.array(), count);
    }
  }
}
