package pclust.io.file;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import pclust.core.comm.Communicator;

/**
 * Tells all ranks what rank 0 finds on the file system, so that they act alike. A step calls no
 * collective, and may refuse the input.
 */
public final class OnRoot {
  private OnRoot() {}

  /** Collective. No text may hold a NUL, as no file's name does. */
  public static List<String> texts(Communicator comm, Supplier<List<String>> step) {
    List<String> own = comm.agree(comm.isRoot() ? step : List::of);
    String all = comm.broadcast(own.stream().map(text -> text + "\0").collect(joining()), 0);
    List<String> texts = List.of(all.split("\0", -1));
    return texts.subList(0, texts.size() - 1);
  }

  /** Collective. */
  public static boolean holds(Communicator comm, BooleanSupplier step) {
    return comm.any(comm.agree(() -> comm.isRoot() && step.getAsBoolean()));
  }
}
