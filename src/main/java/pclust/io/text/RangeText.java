package pclust.io.text;

import java.io.IOException;
import java.io.InputStream;
import pclust.io.file.BulkStream;
import pclust.io.file.Frames;
import pclust.io.file.Source;
import pclust.io.file.StoredBytes;

/**
 * The records that belong to a range of a plain file, or to a range of whole {@link Frames}.
 *
 * <p>A rank does not see the text before its range. So it skips up to the first record boundary in
 * it. The previous rank reads past the end of its own range, up to that same boundary.
 */
final class RangeText extends BulkStream {
  private final Source source;
  private final StoredBytes range;
  private final long end;
  private final Layout layout;
  private final Cut first;
  private final Cut last;
  private InputStream text;
  private long told;
  private boolean beyond;
  private boolean ended;

  /** Finds the first start of a record in a text that comes in pieces, but never at its start. */
  private final class Cut {
    private boolean found;
    private int before;
    private int visible;

    /**
     * The cut's position in this piece of text: {@code from} if it was in an earlier piece, and
     * {@code to} if it is still to come.
     */
    int in(byte[] bytes, int from, int to) {
      int at = from;
      while (!found && at < to) {
        int here = bytes[at] & 0xFF;
        found = Lines.endBetween(before, here) && layout.cutsBetween(visible, here);
        before = here;
        visible = here > ' ' ? here : visible;
        at += found ? 0 : 1;
      }
      return at;
    }
  }

  RangeText(Source source, long from, long to, Layout layout) throws IOException {
    this.source = source;
    this.layout = layout;
    end = to;
    told = from;
    first = new Cut();
    first.found = from == 0;
    last = new Cut();
    ended = from == to;
    range = source.open(from, to);
    text = ended ? range : source.unpack(range);
  }

  /** How many bytes of the range were read since the last call. */
  int takeProgress() {
    long bytes = range.position() - told;
    told += bytes;
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    while (length > 0 && !ended) {
      int count = text.read(into, at, length);
      if (count < 0) {
        goBeyond();
      } else if (count > 0) {
        int from = first.in(into, at, at + count);
        int to = beyond ? last.in(into, at, at + count) : at + count;
        // Within one huge record, both cuts will be the same. Only MCL's can look further back.
        ended = last.found || (beyond && !first.found && layout != Layout.MCL);
        if (from < to) {
          if (from > at) {
            System.arraycopy(into, from, into, at, to - from);
          }
          return to - from;
        }
      }
    }
    return length == 0 ? 0 : -1;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private void goBeyond() throws IOException {
    ended = beyond || end == source.size();
    if (!ended) {
      text.close();
      text = source.unpack(source.open(end, source.size()));
      beyond = true;
    }
  }
}
