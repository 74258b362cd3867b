package pclust.format.input;

import pclust.io.text.LineParser;

/** A format of graph files. A new one is a class like this and a line in {@link GraphFormat}. */
interface Format {
  /** Whether the file's name and head say that it is of this format. */
  boolean detects(GraphFile file);

  /** A parser that refuses any line that disagrees with what the head showed. */
  LineParser open(GraphFile file);
}
