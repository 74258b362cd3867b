package pclust.format.grouping;

/**
 * The forms of a file of clusters or labels that a user can name. Files that say what they are, as
 * those of OrthoFinder, Roary and CD-HIT do, need no name.
 */
public enum GroupingFormat {
  AUTO,
  /** An id and its group on each line. */
  TSV,
  /** The members of one group on each line. */
  MCL,
  /** A representative, or another name of a group, and then a member on each line. */
  MMSEQS,
  /** A {@code {Cluster#}} line, and then a {@code {Member#}} line for each member. */
  PCLUST,
  /** The name of a group and then its members on each line. */
  LISTS,
  /** As {@link #LISTS}, where the name is a member too. */
  REPRESENTATIVES
}
