package pclust.genome.download;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ChecksumInputStream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.io.file.InputFiles;
import pclust.io.text.LineParser;
import pclust.io.text.TextReader;

/** Opens files and the entries of zips. It keeps the last zip open. */
public final class Opener implements AutoCloseable {
  private @Nullable ZipFile zip;

  /** Gives all lines of a file to a parser. */
  public void read(GenomeFile file, Charset encoding, LineParser parser) {
    try {
      TextReader.readStream(file.label(), open(file), encoding, (name, head) -> parser);
    } catch (IOException e) {
      throw new InputException("cannot read " + file.label(), e);
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(zip);
  }

  ZipFile zip(String path) throws IOException {
    if (zip == null || !zip.getName().equals(Path.of(path).toString())) {
      close();
      zip = new ZipFile(Path.of(path).toString());
    }
    return zip;
  }

  /** An entry gives no more than the size that its zip states, and must have its checksum. */
  InputStream open(GenomeFile file) throws IOException {
    if (file.entry().isEmpty()) {
      return Files.newInputStream(InputFiles.path(file.path()));
    }
    ZipEntry entry = requireNonNull(zip(file.path()).getEntry(file.entry()));
    return ChecksumInputStream.builder()
        .setInputStream(
            BoundedInputStream.builder()
                .setInputStream(zip(file.path()).getInputStream(entry))
                .setMaxCount(file.bytes())
                .get())
        .setChecksum(new CRC32())
        .setExpectedChecksumValue(entry.getCrc())
        .setCountThreshold(-1)
        .get();
  }
}
