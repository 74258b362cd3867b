package pclust.method.checkpoint;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** What a stage saves: some words for each owned vertex, which do not depend on the rank count. */
@FunctionalInterface
interface RowSource {
  void append(int vertex, LongArrayList out);
}
