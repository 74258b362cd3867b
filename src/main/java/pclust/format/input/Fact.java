package pclust.format.input;

import pclust.format.edge.WeightType;

/** A number that follows from a file's head. It is 0 on the ranks that did not open the file. */
public enum Fact {
  /** A hash of the {@link Schema}'s description. */
  SCHEMA,
  /** The file has only blank lines. */
  BLANK,
  /** Unless an option has settled the sides: 1 for a table of protein domains, 2 for other data. */
  SIDES,
  MCL_MATRIX,
  /** The file is a matrix of values, and some rank has a row of it. */
  MATRIX_ROWS,
  /** The vertices that a header declares, and the number of the first. */
  VERTICES,
  FIRST_VERTEX,
  /** The first rows have an id's hit to itself. */
  SELF_HITS,
  /** 1 if the values were taken for similarities since nothing says otherwise, 2 if it is known. */
  CERTAINTY,
  /** The {@link WeightType}, counted from 1. */
  TYPE,
  /** For identities as weights: 1 for percentages, 2 for fractions. */
  UNIT,
  /** A table's number of columns, a hash of what they are used for, and whether they lack names. */
  WIDTH,
  COLUMNS,
  UNNAMED,
  /** 2 for an adjacency list, and 1 for an edge list that could be a piece of one. */
  LISTS
}
