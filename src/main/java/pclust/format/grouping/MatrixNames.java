package pclust.format.grouping;

import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.PackedStrings;
import pclust.format.reader.TabFile;
import pclust.io.file.InputFiles;
import pclust.io.table.Numbers;

/** Names the indices in MCL's native output. The tab file is read once, when it is first needed. */
public final class MatrixNames {
  private final @Nullable String file;
  private final Charset encoding;
  private @Nullable TabFile tab;

  /** Without a tab file, the indices are the ids. */
  public MatrixNames(@Nullable String file, Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  /** Whether the tab file has named any clusters. */
  public boolean isUsed() {
    return tab != null;
  }

  String hint() {
    return file == null
        ? "MCL's native output holds numbers; give --tab and the file that names them"
        : "the names for MCL's native output came from " + InputFiles.label(file);
  }

  /** Collective. */
  PackedStrings of(Communicator comm, Progress progress, PackedStrings members) {
    if (file == null) {
      return members;
    }
    long[] indices =
        IntStream.range(0, members.size()).mapToLong(i -> Numbers.whole(members.get(i))).toArray();
    if (comm.any(IntStream.range(0, indices.length).anyMatch(i -> indices[i] < 0))) {
      throw new AgreedInputException(
          "a tab file cannot name OrthoFinder's pairs of numbers; give Orthogroups.tsv");
    }
    if (tab == null) {
      progress.info("names from " + InputFiles.label(file));
      tab = new TabFile(comm, progress, file, encoding, fields -> {});
    }
    return tab.names(comm, indices);
  }
}
