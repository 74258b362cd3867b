package pclust.io;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.comm.Communicator;

/** One input, as rank 0 found it: a file, a pipe, or a {@linkplain PartsFolder folder of parts}. */
public final class Source {
  private final String name;
  private final Kind kind;
  private final List<StoredBytes.Part> parts;
  private final long size;
  private final Charset encoding;

  /** How an input can be shared among the ranks. */
  enum Kind {
    /** Any rank can read any byte range. */
    PLAIN,
    /** It starts as bgzip's files do, so it may be cut between its {@link Frames}. */
    BGZF,
    /** It may have several {@link Frames}, and be cut between them. */
    ZSTD,
    /** Otherwise compressed, or UTF-16: any one rank can read it, from its start. */
    ENCODED,
    /** Only rank 0 can read it, once. */
    PIPE;

    boolean hasFrames() {
      return this == BGZF || this == ZSTD;
    }
  }

  Source(String name, Kind kind, List<StoredBytes.Part> parts, Charset encoding) {
    this.name = name;
    this.kind = kind;
    this.parts = parts;
    this.encoding = encoding;
    long bytes = 0;
    for (StoredBytes.Part part : parts) {
      bytes += part.size();
    }
    size = bytes;
  }

  /** Collective. Looks at the inputs and into folders on rank 0, and tells all ranks. */
  public static List<Source> survey(Communicator comm, List<String> names, Charset encoding) {
    return Survey.run(comm, names, encoding);
  }

  public String name() {
    return name;
  }

  /** Whether it is a file without a byte. */
  public boolean isEmpty() {
    return kind != Kind.PIPE && size == 0;
  }

  /** The name for messages. */
  public String label() {
    return InputFiles.label(name);
  }

  Kind kind() {
    return kind;
  }

  /** Its bytes on disk, or 0 for a pipe. */
  long size() {
    return size;
  }

  Charset encoding() {
    return encoding;
  }

  /** The same input, to be read from its start. */
  Source uncut() {
    return new Source(name, Kind.ENCODED, parts, encoding);
  }

  /** The text from its start, decompressed, with ASCII as single bytes. */
  InputStream openText() throws IOException {
    InputStream raw = openRaw();
    try {
      PushbackInputStream in = new PushbackInputStream(raw, Magic.BYTES);
      Compression compression = Compression.of(new Magic(in));
      if (compression != Compression.NONE) {
        // A file's end was checked by the survey.
        InputStream packed =
            kind == Kind.PIPE && compression == Compression.GZIP ? new BgzfEnd(in) : in;
        in = new PushbackInputStream(Codecs.decompress(compression, packed), Magic.BYTES);
      }
      Magic start = new Magic(in);
      Binary.refuse(start);
      Charset wide = wide(encoding, start);
      return wide == null ? in : new Utf8Stream(in, wide);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** A range of the bytes on disk. Not for a pipe. */
  StoredBytes open(long from, long to) {
    return new StoredBytes(InputFiles.path(name), parts, from, to);
  }

  /** Decompresses a range of whole frames. Closing the result closes the range. */
  InputStream unpack(StoredBytes frames) throws IOException {
    try {
      return Codecs.decompress(kind == Kind.BGZF ? Compression.GZIP : Compression.ZSTD, frames);
    } catch (IOException e) {
      frames.close();
      throw e;
    }
  }

  /** The encoding of a file whose lines cannot be found before it is decoded, such as UTF-16. */
  static @Nullable Charset wide(Charset named, Magic start) {
    if (start.is(0xFF, 0xFE, 0, 0) || start.is(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (start.is(0xFF, 0xFE) || start.is(Magic.ANY, 0, Magic.ANY, 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.is(0xFE, 0xFF) || start.is(0, Magic.ANY, 0, Magic.ANY)) {
      return StandardCharsets.UTF_16BE;
    }
    String ascii = "a\t1\n";
    boolean keepsAscii =
        !named.name().contains("2022")
            && ascii.equals(new String(ascii.getBytes(StandardCharsets.US_ASCII), named));
    return keepsAscii || start.is(0xEF, 0xBB, 0xBF) ? null : named;
  }

  private InputStream openRaw() throws IOException {
    if (kind != Kind.PIPE) {
      return open(0, size);
    }
    return name.equals(InputFiles.STANDARD_INPUT)
        ? new FileInputStream(FileDescriptor.in)
        : new FileInputStream(name);
  }
}
