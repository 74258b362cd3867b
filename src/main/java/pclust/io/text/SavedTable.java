package pclust.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.InputException;

/**
 * A table that PClust writes to read again: a line such as {@code # pclust sequences, format 1},
 * and then rows with tabs between their fields.
 */
public record SavedTable(String kind, int format) {
  public String header() {
    return "# pclust " + kind + ", format " + format + "\n";
  }

  /** Collective. Rank 0 gives each row to a sink, which may send through the open exchange. */
  public void deal(Communicator comm, String file, Exchange exchange, Consumer<String[]> sink) {
    String fault = null;
    try {
      if (comm.isRoot()) {
        read(file, sink);
      }
    } catch (InputException e) {
      fault = e.getMessage();
    }
    exchange.finish();
    comm.raise(fault);
  }

  /** Gives the sink each row, on this rank alone. A sink that cannot use one may throw. */
  public void read(String file, Consumer<String[]> sink) {
    boolean[] started = {false};
    LineParser parser =
        (text, from, to) -> {
          String line = new String(text, from, to - from, UTF_8);
          if (!started[0] && !header().equals(line + "\n")) {
            throw new LineException(
                "it is not a table of " + kind + " that this version of PClust wrote");
          }
          try {
            if (started[0] && !line.isEmpty()) {
              sink.accept(line.split("\t", -1));
            }
          } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new LineException("the line is damaged");
          }
          started[0] = true;
        };
    TextReader.readAlone(List.of(file), UTF_8, (name, head) -> parser);
    if (!started[0]) {
      throw new InputException(file + " is empty, but PClust wrote a table of " + kind + " there");
    }
  }
}
