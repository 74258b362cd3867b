package pclust.format.grouping;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file of clusters or labels.
 *
 * @param labels whether it holds the known groups, in which a line may lack its label
 * @param header whether its first row names the columns, or null
 */
public record GroupingInput(
    String file, boolean labels, GroupingFormat format, @Nullable Boolean header) {
  /** The name of this file's option for its {@code format} or its {@code header}. */
  String option(String what) {
    return (labels ? "--truth-" : "--clusters-") + what;
  }
}
