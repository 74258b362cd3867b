package pclust.io.file;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.util.InputException;
import pclust.io.file.StoredBytes.Part;

/**
 * One input, as rank 0 found it: a file, a pipe, or a folder of parts.
 *
 * @param parts the files that hold its bytes, or none for a pipe
 */
public record Source(String name, Kind kind, List<Part> parts, Charset encoding) {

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

  /** Collective. Looks at the inputs and into folders on rank 0, and tells all ranks. */
  public static List<Source> survey(Communicator comm, List<String> names, Charset encoding) {
    Supplier<List<String>> look =
        () ->
            InputFiles.expand(names, true).stream()
                .flatMap(name -> of(name, encoding).fields())
                .toList();
    List<Source> sources = new ArrayList<>();
    for (Iterator<String> fields = OnRoot.texts(comm, look).iterator(); fields.hasNext(); ) {
      String name = fields.next();
      Kind kind = Kind.valueOf(fields.next());
      List<Part> parts = new ArrayList<>();
      for (int left = Integer.parseInt(fields.next()); left > 0; left--) {
        parts.add(new Part(fields.next(), Long.parseLong(fields.next())));
      }
      sources.add(new Source(name, kind, parts, encoding));
    }
    return sources;
  }

  /** Whether it is a file without a byte. */
  public boolean isEmpty() {
    return kind != Kind.PIPE && size() == 0;
  }

  /** The name for messages. */
  public String label() {
    return InputFiles.label(name);
  }

  /** Its bytes on disk, or 0 for a pipe. */
  public long size() {
    long size = 0;
    for (Part part : parts) {
      size += part.size();
    }
    return size;
  }

  /** The same input, to be read from its start. */
  public Source uncut() {
    return new Source(name, Kind.ENCODED, parts, encoding);
  }

  /** The text from its start, in UTF-8. */
  public InputStream openText() throws IOException {
    if (kind != Kind.PIPE) {
      return TextStream.open(open(0, size()), encoding);
    }
    boolean standard = name.equals(InputFiles.STANDARD_INPUT);
    return TextStream.open(
        standard ? new FileInputStream(FileDescriptor.in) : new FileInputStream(name), encoding);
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

  private Stream<String> fields() {
    return Stream.concat(
        Stream.of(name, kind.name(), "" + parts.size()),
        parts.stream().flatMap(part -> Stream.of(part.name(), "" + part.size())));
  }

  private static Source of(String name, Charset encoding) {
    if (InputFiles.isPipe(name)) {
      return new Source(name, Kind.PIPE, List.of(), encoding);
    }
    try {
      Path path = Path.of(name);
      List<Part> parts =
          FolderMark.PARTS.marks(path)
              ? FolderMark.parts(path)
              : List.of(new Part("", Files.size(path)));
      return new Source(
          name, new Source(name, Kind.ENCODED, parts, encoding).examine(), parts, encoding);
    } catch (IOException e) {
      throw new InputException("cannot read " + name, e);
    }
  }

  /** Tells its kind. Refuses the two kinds of cut file that unpack without a fault. */
  private Kind examine() throws IOException {
    if (isEmpty() && Compression.ofName(name) != Compression.NONE) {
      throw new IOException("it has no bytes, unlike any compressed file, so it is truncated");
    }
    try (var in = new PushbackInputStream(open(0, size()), Binary.START_BYTES)) {
      Compression compression = Compression.of(Binary.start(in));
      if (compression == Compression.NONE) {
        return TextStream.isDecoded(TextStream.decode(in, encoding)) ? Kind.ENCODED : Kind.PLAIN;
      } else if (Frames.isBgzf(in.readNBytes(Binary.START_BYTES), 0)) {
        Frames.requireBgzfEnd(this);
        return Kind.BGZF;
      }
      return compression == Compression.ZSTD ? Kind.ZSTD : Kind.ENCODED;
    }
  }
}
