package pclust.method.cluster;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A phase that runs when its result is first needed, which in a resumed run may be never. */
final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> phase;
  private @Nullable T result;

  Lazy(Supplier<T> phase) {
    this.phase = phase;
  }

  @Override
  public T get() {
    if (result == null) {
      result = phase.get();
    }
    return result;
  }
}
