package pclust.io.file;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import pclust.core.comm.Communicator;

/** One input, as rank 0 found it: a file, a pipe, or a folder of parts. */
public final class Source {
  private final String name;
  private final Kind kind;
  private final List<StoredBytes.Part> parts;
  private final long size;
  private final Charset encoding;

  /** How an input can be shared among the ranks. */
  public enum Kind {
    /** Any rank can read any byte range. */
    PLAIN,
    /** It starts as bgzip's files do, so it may be cut between its {@link Frames}. */
    BGZF,
    /** It may have several {@link Frames}, and be cut between them. */
    ZSTD,
    /** Otherwise compressed, or not UTF-8: any one rank can read it, from its start. */
    ENCODED,
    /** Only rank 0 can read it, once. */
    PIPE;

    public boolean hasFrames() {
      return this == BGZF || this == ZSTD;
    }
  }

  public Source(String name, Kind kind, List<StoredBytes.Part> parts, Charset encoding) {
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

  public Kind kind() {
    return kind;
  }

  /** Its bytes on disk, or 0 for a pipe. */
  public long size() {
    return size;
  }

  /** The same input, to be read from its start. */
  public Source uncut() {
    return new Source(name, Kind.ENCODED, parts, encoding);
  }

  /** The text from its start, in UTF-8. */
  public InputStream openText() throws IOException {
    return TextStream.open(openRaw(), encoding);
  }

  /** A range of the bytes on disk. Not for a pipe. */
  public StoredBytes open(long from, long to) {
    return new StoredBytes(InputFiles.path(name), parts, from, to);
  }

  /** The text in a range of a plain file, or of whole frames. Closing it closes the range. */
  public InputStream unpack(StoredBytes range) throws IOException {
    if (kind == Kind.PLAIN) {
      return range;
    }
    try {
      return Codecs.decompress(kind == Kind.BGZF ? Compression.GZIP : Compression.ZSTD, range);
    } catch (IOException e) {
      range.close();
      throw e;
    }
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
