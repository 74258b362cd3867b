package pclust.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.util.InputException;
import pclust.io.file.Source.Kind;
import pclust.io.file.StoredBytes.Part;

/** Finds on rank 0 what the inputs are, and tells all ranks of them or of a fault, in one text. */
final class Survey {
  /** No file's name holds this character, and none is empty, so a fault starts with it. */
  private static final String BETWEEN = "\0";

  private Survey() {}

  /** Collective. */
  static List<Source> run(Communicator comm, List<String> names, Charset encoding) {
    String found = comm.broadcast(comm.isRoot() ? describe(names, encoding) : "", 0);
    if (found.startsWith(BETWEEN)) {
      throw new AgreedInputException(found.substring(1));
    }
    String[] fields = found.split(BETWEEN, -1);
    List<Source> sources = new ArrayList<>();
    for (int at = 0; at + 2 < fields.length; ) {
      String name = fields[at++];
      Kind kind = Kind.values()[Integer.parseInt(fields[at++])];
      List<Part> parts = new ArrayList<>();
      for (int left = Integer.parseInt(fields[at++]); left > 0; left--, at += 2) {
        parts.add(new Part(fields[at], Long.parseLong(fields[at + 1])));
      }
      sources.add(new Source(name, kind, parts, encoding));
    }
    return sources;
  }

  private static String describe(List<String> names, Charset encoding) {
    try {
      StringJoiner found = new StringJoiner(BETWEEN);
      for (String name : InputFiles.expand(names, true)) {
        describe(name, encoding, found);
      }
      return found.toString();
    } catch (InputException e) {
      return BETWEEN + e.getMessage();
    }
  }

  private static void describe(String name, Charset encoding, StringJoiner found) {
    try {
      boolean pipe = InputFiles.isPipe(name);
      List<Part> parts = pipe ? List.of() : partsOf(Path.of(name));
      Kind kind = pipe ? Kind.PIPE : kindOf(Path.of(name), parts, encoding);
      if (!pipe) {
        requireWhole(new Source(name, kind, parts, encoding));
      }
      found.add(name).add(Integer.toString(kind.ordinal())).add(Integer.toString(parts.size()));
      for (Part part : parts) {
        found.add(part.name()).add(Long.toString(part.size()));
      }
    } catch (IOException e) {
      throw new InputException("cannot read " + name, e);
    }
  }

  /** Refuses the two kinds of cut file that unpack without a fault. */
  private static void requireWhole(Source source) throws IOException {
    if (source.isEmpty() && Compression.ofName(source.name()) != Compression.NONE) {
      throw new IOException("it has no bytes, unlike any compressed file, so it is truncated");
    } else if (source.kind() == Kind.BGZF) {
      Frames.requireBgzfEnd(source);
    }
  }

  private static List<Part> partsOf(Path path) throws IOException {
    return FolderMark.PARTS.marks(path)
        ? FolderMark.parts(path)
        : List.of(new Part("", Files.size(path)));
  }

  private static Kind kindOf(Path path, List<Part> parts, Charset encoding) throws IOException {
    InputStream raw =
        parts.get(0).name().isEmpty()
            ? Files.newInputStream(path)
            : new StoredBytes(path, parts, 0, parts.stream().mapToLong(Part::size).sum());
    try (var in = new PushbackInputStream(raw, Magic.BYTES)) {
      Magic start = new Magic(in);
      return switch (Compression.of(start)) {
        case NONE ->
            TextStream.isDecoded(TextStream.decode(in, encoding)) ? Kind.ENCODED : Kind.PLAIN;
        case GZIP -> Frames.isBgzf(in.readNBytes(Magic.BYTES), 0) ? Kind.BGZF : Kind.ENCODED;
        case ZSTD -> Kind.ZSTD;
        case BZIP2, XZ -> Kind.ENCODED;
      };
    }
  }
}
