package pclust.io.file;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;

/** Names the binary files that are given by mistake, and says how to get text from them. */
public final class Binary {
  /** A kind of file that has these bytes, written in hexadecimal, at this offset. */
  private record Kind(int offset, String bytes, String message) {}

  private static final String ZIP = "a zip archive or a spreadsheet; unpack it or save it as text";
  private static final String TAR = "a tar archive; unpack it with tar -xf, and give the folder";
  private static final String LZ4 = "compressed with lz4; unpack it with: lz4 -d FILE";
  private static final String SAVE = "; save the edges as a table of text";
  private static final String MCL =
      "MCL's binary format; convert it with: mcx convert FILE text.mci";

  private static final List<Kind> KINDS =
      List.of(
          new Kind(0, "504b0304", ZIP),
          new Kind(0, "d0cf11e0", ZIP),
          new Kind(
              0,
              "6be33e6d47530e3c",
              "DIAMOND's DAA format; convert it with: diamond view -a FILE -o hits.tsv"),
          new Kind(
              0,
              "6d18ee15a4f84a02",
              "a DIAMOND database (.dmnd), which holds no hits; search it first with:"
                  + " diamond blastp -q proteins.faa -d FILE -o hits.tsv"),
          new Kind(0, "1bc24de8", MCL),
          new Kind(0, "e84dc21b", MCL),
          new Kind(0, "04224d18", LZ4),
          new Kind(0, "02214c18", LZ4),
          new Kind(0, "4152524f57310000", "an Arrow or Feather file" + SAVE),
          new Kind(0, "934e554d5059", "a NumPy array; save it as text, with numpy.savetxt"),
          new Kind(0, "580a000000", "an R object; save it as text, with write.csv"),
          new Kind(0, "53514c69746520666f726d6174203300", "an SQLite database" + SAVE),
          new Kind(0, "377abcaf271c", "a 7-Zip archive; unpack it with: 7z x FILE"),
          new Kind(0, "42414d01", "BAM; ask the aligner for a table or for PAF"),
          new Kind(
              0,
              "5041523115",
              "a Parquet file; save it as text, in pandas with"
                  + " read_parquet(FILE).to_csv('edges.csv', index=False)"),
          new Kind(0, "894844460d0a", "an HDF5 file" + SAVE),
          new Kind(257, "757374617200", TAR),
          new Kind(257, "7573746172202000", TAR));

  /** A file that is whole, but not text. */
  public static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private Binary() {}

  static void refuse(Magic start) throws IOException {
    for (Kind kind : KINDS) {
      if (start.has(kind.offset(), HexFormat.of().parseHex(kind.bytes()))) {
        throw new Refusal("it is " + kind.message());
      }
    }
  }
}
