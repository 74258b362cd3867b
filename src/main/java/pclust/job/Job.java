package pclust.job;

import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;

/** A command's work, with all its options. */
@FunctionalInterface
public interface Job {
  /** Collective. */
  void run(Communicator comm, Progress progress, Caller caller);
}
