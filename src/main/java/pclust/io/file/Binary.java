package pclust.io.file;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Names the binary files that are given by mistake, and says how to get text from them. */
public final class Binary {
  /** The bytes that tell what a file is: as far as the mark of a tar archive. */
  static final int START_BYTES = 265;

  private static final String SAVE = "; save the edges as a table of text";

  /** A kind of file whose start, in hexadecimal, matches a pattern. */
  private record Kind(String magic, String message) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "504b0304|d0cf11e0", "a zip archive or a spreadsheet; unpack it or save it as text"),
          new Kind(
              "6be33e6d47530e3c",
              "DIAMOND's DAA format; convert it with: diamond view -a FILE -o hits.tsv"),
          new Kind(
              "6d18ee15a4f84a02",
              "a DIAMOND database (.dmnd), which holds no hits; search it first with:"
                  + " diamond blastp -q proteins.faa -d FILE -o hits.tsv"),
          new Kind(
              "1bc24de8|e84dc21b",
              "MCL's binary format; convert it with: mcx convert FILE text.mci"),
          new Kind("04224d18|02214c18", "compressed with lz4; unpack it with: lz4 -d FILE"),
          new Kind("4152524f57310000", "an Arrow or Feather file" + SAVE),
          new Kind("934e554d5059", "a NumPy array; save it as text, with numpy.savetxt"),
          new Kind("580a000000", "an R object; save it as text, with write.csv"),
          new Kind("53514c69746520666f726d6174203300", "an SQLite database" + SAVE),
          new Kind("377abcaf271c", "a 7-Zip archive; unpack it with: 7z x FILE"),
          new Kind("42414d01", "BAM; ask the aligner for a table or for PAF"),
          new Kind(
              "5041523115",
              "a Parquet file; save it as text, in pandas with"
                  + " read_parquet(FILE).to_csv('edges.csv', index=False)"),
          new Kind("894844460d0a", "an HDF5 file" + SAVE),
          new Kind("89504e470d0a|ffd8ff|474946383[79]61|49492a00|4d4d002a", "a picture, not text"),
          new Kind("255044462d", "a PDF document, not text"),
          new Kind(
              ".{514}7573746172(2020)?00",
              "a tar archive; unpack it with tar -xf, and give the folder"));

  /** A file that is whole, but not text. */
  public static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private Binary() {}

  /** The first bytes in hexadecimal. It puts them back. */
  static String start(PushbackInputStream in) throws IOException {
    byte[] bytes = in.readNBytes(START_BYTES);
    in.unread(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  static boolean has(String start, String magic) {
    return Pattern.compile(magic).matcher(start).lookingAt();
  }

  static void refuse(String start) throws IOException {
    for (Kind kind : KINDS) {
      if (has(start, kind.magic())) {
        throw new Refusal("it is " + kind.message());
      }
    }
  }
}
