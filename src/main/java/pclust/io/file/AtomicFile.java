package pclust.io.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written beside its name. Standard output, a device or a pipe cannot be, and is
 * written in place. A name such as {@code .gz} compresses it. The first write opens it.
 */
final class AtomicFile extends Destination {
  private static final String STANDARD_OUTPUT = "-";

  private @Nullable Path temporary;
  private @Nullable FileChannel channel;
  private @Nullable OutputStream stream;

  AtomicFile(String name, Temporaries temporaries) throws IOException {
    super(name, isFolder(name) || Outputs.isStream(name) ? null : resolve(name), temporaries);
    if (isFolder(name)) {
      throw new IOException("it is a folder");
    }
  }

  static boolean isFolder(String name) {
    return name.endsWith("/")
        || (!name.equals(STANDARD_OUTPUT) && Files.isDirectory(InputFiles.path(name)));
  }

  @Override
  void requireReplaceable(Path earlier) throws IOException {
    if (!Files.isRegularFile(earlier, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("something that is not a file has taken its name");
    }
    if (!Files.isWritable(earlier)) {
      throw new AccessDeniedException(name);
    }
  }

  @Override
  void write(byte[] bytes, int length) throws IOException {
    stream().write(bytes, 0, length);
  }

  @Override
  @Nullable Path finish() throws IOException {
    stream().close();
    if (temporary != null) {
      Disk.inheritAccess(temporary, target());
      channel().force(true);
      channel().close();
    }
    close();
    return temporary;
  }

  @Override
  public void close() {
    if (!name.equals(STANDARD_OUTPUT)) {
      IOUtils.closeQuietly(channel);
    }
  }

  private FileChannel channel() throws IOException {
    if (channel != null) {
      return channel;
    }
    if (!isInPlace()) {
      temporary = temporaries.beside(target());
      channel = temporaries.createFile(temporary, target());
    } else if (name.equals(STANDARD_OUTPUT)) {
      channel = new FileOutputStream(FileDescriptor.out).getChannel();
    } else {
      channel = new FileOutputStream(name, true).getChannel();
    }
    return channel;
  }

  /** A stream whose closing leaves the channel open. */
  private OutputStream stream() throws IOException {
    if (stream == null) {
      OutputStream raw = CloseShieldOutputStream.wrap(Channels.newOutputStream(channel()));
      Compression compression = Compression.ofName(name);
      stream = compression == Compression.NONE ? raw : Codecs.compress(compression, raw);
    }
    return stream;
  }
}
