package pclust.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a reader that has left, as {@code head} does, from other failures to write. */
public final class ClosedPipe {
  private ClosedPipe() {}

  /**
   * Whether a failure is a broken pipe. Java gives no error code, only a message in the user's
   * language, so this breaks a pipe of its own and compares the messages.
   */
  public static boolean caused(@Nullable Throwable failure) {
    if (!(failure instanceof IOException)) {
      return false;
    }
    Pipe pipe;
    try {
      pipe = Pipe.open();
    } catch (IOException e) {
      return false;
    }
    try (Pipe.SinkChannel sink = pipe.sink()) {
      pipe.source().close();
      sink.write(ByteBuffer.allocate(1));
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
  }
}
