package pclust.io.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.util.Bytes;
import pclust.core.util.InputException;
import pclust.core.util.Reduction;
import pclust.io.file.Source;

/** Spreads the parsing of a stream that cannot be split: a team's leader deals out its blocks. */
final class StreamDealer {
  private static final int BLOCKS_PER_RANK = 4;
  private static final int MAX_BLOCKS_PER_ROUND = 32;

  /**
   * One reader cannot keep a team of this size busy. The user gets a notice once the stream is
   * large.
   */
  private static final int STARVED_TEAM = 8;

  private static final long LARGE_STREAM_BYTES = 1 << 26;

  /** Stands for the line count in the message that carries the head. */
  private static final long HEAD = -1;

  private final Communicator comm;
  private final Progress progress;
  private final List<Source> sources;
  private final LineParser.Factory factory;
  private final List<ReadAhead.Block> arrived = new ArrayList<>();
  private @Nullable ReadAhead reader;
  private @Nullable Lines lines;
  private @Nullable Fault fault;
  private boolean failedToParse;
  private long dealt;
  private long dealtBytes;
  private boolean noticed;

  StreamDealer(
      Communicator comm, Progress progress, List<Source> sources, LineParser.Factory factory) {
    this.comm = comm;
    this.progress = progress;
    this.sources = sources;
    this.factory = factory;
  }

  /** Collective. Runs all teams at once, until all have ended or one has met a fault. */
  @Nullable Fault run(ReadPlan.@Nullable Team team) {
    try {
      boolean first = true;
      do {
        round(team, first);
        first = false;
      } while (goesOn(team));
    } finally {
      if (reader != null) {
        reader.close();
      }
    }
    return fault;
  }

  private boolean goesOn(ReadPlan.@Nullable Team team) {
    long starved =
        team != null && team.size() >= STARVED_TEAM && dealtBytes > LARGE_STREAM_BYTES
            ? team.file()
            : -1;
    long[] any =
        comm.allReduce(
            new long[] {reader == null ? 0 : 1, fault == null ? 0 : 1, starved}, Reduction.MAX);
    if (any[2] >= 0 && !noticed) {
      noticed = true;
      progress.advise(
          sources.get((int) any[2]).label()
              + " is a stream, which one rank must read while the others wait;"
              + " a plain file, many compressed ones, or one from bgzip or pzstd"
              + " would be read by all at once");
    }
    return any[0] == 1 && any[1] == 0;
  }

  private void round(ReadPlan.@Nullable Team team, boolean first) {
    Exchange exchange = new Exchange(comm, this::receive);
    if (team != null && team.leader() == comm.rank()) {
      if (first) {
        open(team, exchange);
      }
      deal(team, exchange);
    }
    exchange.finish();
    if (team != null) {
      for (int i = 0; i < arrived.size() && !failedToParse; i++) {
        parse(team.file(), arrived.get(i));
      }
    }
    arrived.clear();
  }

  private void open(ReadPlan.Team team, Exchange exchange) {
    Source source = sources.get(team.file());
    Head head;
    try {
      InputStream in = source.openText();
      try {
        head = Head.read(team.file(), in);
        lines = new Lines(factory.open(source.name(), head));
      } catch (IOException | InputException e) {
        in.close();
        throw e;
      }
      reader = new ReadAhead(head.rejoin(in), lines.parser().layout());
    } catch (IOException | InputException e) {
      fault = Fault.of(team.file(), null, e);
      return;
    }
    long[] packed = head.pack();
    for (int i = 1; i < team.size(); i++) {
      send(exchange, team.leader() + i, HEAD, head.isWhole() ? 1 : 0, packed);
    }
  }

  private void deal(ReadPlan.Team team, Exchange exchange) {
    for (int i = 0;
        reader != null && i < Math.min(MAX_BLOCKS_PER_ROUND, BLOCKS_PER_RANK * team.size());
        i++) {
      ReadAhead.Block block = reader.take();
      long[] packed = block.packed();
      if (packed != null) {
        dealtBytes += packed[0];
        int target = team.leader() + (int) (dealt++ % team.size());
        if (target == comm.rank()) {
          arrived.add(block);
        } else {
          send(exchange, target, block.linesBefore(), block.countedBefore(), packed);
        }
        continue;
      }
      reader = null;
      if (block.failure() instanceof Error error) {
        throw error;
      }
      if (block.failure() instanceof Exception e) {
        fault = Fault.at(team.file(), block.linesBefore() + 1, e);
      }
    }
  }

  /** A message is the lines before a block, its packed text, and one more number. */
  private static void send(Exchange exchange, int target, long before, long last, long[] packed) {
    long[] message = Arrays.copyOf(packed, packed.length + 1);
    message[packed.length] = last;
    exchange.send(target, before, message, 0, message.length);
  }

  private void receive(int source, long[] words, int from, int to) {
    for (int at = from; at < to; ) {
      int end = at + 2 + Bytes.words((int) words[at + 1]);
      long[] packed = Arrays.copyOfRange(words, at + 1, end);
      arrived.add(new ReadAhead.Block(words[at], words[end], packed, null));
      at = end + 1;
    }
  }

  private void parse(int file, ReadAhead.Block block) {
    long[] packed = requireNonNull(block.packed());
    byte[] text = Bytes.unpack(packed, 0);
    int length = (int) packed[0];
    try {
      if (lines == null) {
        Source source = sources.get(file);
        Head head = new Head(file, text, length, block.countedBefore() == 1);
        lines = new Lines(factory.open(source.name(), head));
      } else {
        lines.begin(block.linesBefore(), true, block.countedBefore());
        lines.parse(text, length);
        lines.parser().end();
      }
    } catch (InputException e) {
      fault = Fault.of(file, lines, e);
      failedToParse = true;
    }
  }
}
