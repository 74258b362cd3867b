package pclust.format.reader;

/** Whether the two ends of an edge are of one kind, or are an item and its feature. */
public enum Sides {
  ONE,
  TWO,
  /** Two if the files are domain tables. */
  AUTO
}
