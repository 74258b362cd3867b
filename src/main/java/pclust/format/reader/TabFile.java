package pclust.format.reader;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.NameMap;
import pclust.core.util.PackedStrings;
import pclust.io.file.InputFiles;
import pclust.io.table.Fields;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** MCL's tab file, which names the indices of its matrices. It is read when it is first needed. */
public final class TabFile {
  public static final String UNUSED = "--tab applies to MCL's matrices, and no input is one";

  private final String file;
  private final Charset encoding;

  /** The names that this rank has read. */
  final PackedStrings names = new PackedStrings();

  private @Nullable NameMap byIndex;

  public TabFile(String file, Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  public String label() {
    return InputFiles.label(file);
  }

  public boolean isUsed() {
    return byIndex != null;
  }

  /** Collective. The name of each index. */
  public PackedStrings name(Communicator comm, Progress progress, long[] indices) {
    PackedStrings decimals = new PackedStrings();
    Arrays.stream(indices).forEach(index -> decimals.add(Long.toString(index)));
    return name(comm, progress, decimals);
  }

  /** Collective. Likewise for indices as text. */
  public PackedStrings name(Communicator comm, Progress progress, PackedStrings indices) {
    read(comm, progress);
    PackedStrings found = requireNonNull(byIndex).get(indices);
    int[] missing = IntStream.range(0, found.size()).filter(i -> found.length(i) == 0).toArray();
    String index =
        comm.firstText(
            IntStream.of(missing).mapToObj(indices::get).min(String::compareTo).orElse(""));
    if (!index.isEmpty()) {
      throw new AgreedInputException(
          label()
              + " has no name for the matrix's index "
              + index
              + "; give the right --tab, or --tab none to keep the numbers");
    }
    return found;
  }

  /** Collective. Reads the file, unless that was done. */
  public void read(Communicator comm, Progress progress) {
    if (isUsed()) {
      return;
    }
    progress.info("names from " + label());
    PackedStrings indices = new PackedStrings();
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
          long index = Numbers.whole(text, fields.from(0), fields.to(0));
          if (index < 0 || fields.count() != 2) {
            throw new LineException(
                "expected an index, a tab and a name but found "
                    + LineException.quote(text, from, to));
          }
          indices.add(Long.toString(index));
          names.add(fields.name(1));
        };
    TextReader.read(comm, progress, List.of(file), encoding, (name, head) -> parser);
    byIndex = new NameMap(comm, indices, names);
    NameMap.Entry twice = byIndex.firstAmbiguous();
    if (twice != null) {
      throw new AgreedInputException(label() + " names the index " + twice.key() + " twice");
    }
  }
}
