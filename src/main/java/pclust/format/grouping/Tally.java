package pclust.format.grouping;

import java.util.function.Consumer;
import pclust.core.comm.Communicator;
import pclust.core.util.Text;

/** What a rank's parser has counted, for the checks that need the whole file. */
final class Tally {
  /** Records that each named a group with members. */
  long groups;

  long emptyGroups;

  /** Lines of a table that gave no label. */
  long unlabelled;

  /** Collective. Tells what was left out or joined. */
  void tell(Communicator comm, Grouping read, Consumer<String> notices) {
    long skipped = comm.sum(unlabelled);
    if (skipped > 0) {
      notices.accept(
          "left out "
              + Text.count(skipped, "line", "lines")
              + " with an empty label or a # in front");
    }
    long empty = comm.sum(emptyGroups);
    if (empty > 0) {
      notices.accept("left out " + Text.count(empty, "group", "groups") + " without members");
    }
    long joined = comm.sum(groups) - read.groupCount();
    if (joined > 0) {
      notices.accept(
          "joined "
              + Text.count(joined, "line", "lines")
              + " to an earlier group of the same name");
    }
  }
}
