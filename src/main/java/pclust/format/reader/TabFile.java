package pclust.format.reader;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.io.file.InputFiles;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/**
 * MCL's tab file. Each name is stored on the rank that its index hashes to, where the others look
 * it up.
 */
public final class TabFile {
  private static final long NONE = Long.MAX_VALUE;

  private final String file;
  private final LongIndex kept = new LongIndex();
  private final PackedStrings keptNames = new PackedStrings();
  private long repeated = NONE;

  /** Collective. Reads the file, and shows each line's fields, an index and a name, to a viewer. */
  public TabFile(
      Communicator comm,
      Progress progress,
      String file,
      Charset encoding,
      Consumer<Fields> viewer) {
    this.file = file;
    LongArrayList numbers = new LongArrayList();
    PackedStrings names = new PackedStrings();
    Fields fields = new Fields();
    LineParser parser =
        (text, from, to) -> {
          fields.splitAtTabs(text, from, to);
          if (fields.count() == 1) {
            fields.splitAtRuns(text, from, to, ' ', ' ');
          }
          if (fields.isSkipped()) {
            return;
          }
          long number = Numbers.whole(text, fields.from(0), fields.to(0));
          if (number < 0 || fields.count() != 2) {
            throw new LineException(
                "expected an index, a tab and a name but found "
                    + LineException.quote(text, from, to));
          }
          fields.requireName(1);
          viewer.accept(fields);
          numbers.add(number);
          names.add(fields.text(1));
        };
    TextReader.read(comm, progress, List.of(file), encoding, (name, head) -> parser);
    Exchange exchange = Exchange.ofStrings(comm, this::keep);
    for (int i = 0; i < names.size(); i++) {
      exchange.send(keeper(comm, numbers.getLong(i)), numbers.getLong(i), names, i);
    }
    exchange.finish();
    refuse(comm.min(repeated), " names the index ", " twice");
  }

  /** Collective. The name of each index. */
  public PackedStrings names(Communicator comm, long[] numbers) {
    PackedStrings names =
        Questions.of(comm, numbers, number -> keeper(comm, number), kept::find)
            .pullStrings(keptNames);
    long missing = NONE;
    for (int i = 0; i < numbers.length; i++) {
      missing = names.length(i) == 0 ? Math.min(missing, numbers[i]) : missing;
    }
    refuse(
        comm.min(missing),
        " has no name for the matrix's index ",
        "; give the right --tab, or --tab none to keep the numbers");
    return names;
  }

  private void keep(int source, long number, long[] words, int at) {
    if (kept.add(number) == keptNames.size()) {
      keptNames.add(words, at);
    } else {
      repeated = Math.min(repeated, number);
    }
  }

  private void refuse(long number, String before, String after) {
    if (number != NONE) {
      throw new AgreedInputException(InputFiles.label(file) + before + number + after);
    }
  }

  private static int keeper(Communicator comm, long number) {
    return Hashing.bucket(Hashing.mix(number), comm.size());
  }
}
