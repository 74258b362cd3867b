package pclust.result.report;

import java.util.List;
import java.util.stream.Stream;

/** The notices at the top of a page: the first few, and the number of all. */
record Notices(List<String> first, int count) {
  private static final int MAX_NOTICES = 50;
  private static final int MAX_CHARS = 600;

  /** Joins those of the run that a page describes with those of the command that writes it. */
  static Notices of(List<String> ofRun, List<String> own) {
    List<String> all = Stream.concat(ofRun.stream(), own.stream()).distinct().toList();
    return new Notices(
        all.stream().limit(MAX_NOTICES).map(text -> Excerpt.of(text, MAX_CHARS)).toList(),
        all.size());
  }
}
