package pclust.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 5 * Pages.BYTES, Long.MAX_VALUE})
  void tapesAgreeWithListsWhereverTheirPagesAre(long allowance) {
    Random random = new Random(1);
    try (Pages pages = new Pages(() -> {})) {
      Tape[] tapes = {new Tape(pages), new Tape(pages), new Tape(pages)};
      IntArrayList[] lists = {new IntArrayList(), new IntArrayList(), new IntArrayList()};
      for (int step = 0; step < 600; step++) {
        if (step == 100) {
          pages.limit(allowance);
        }
        int which = random.nextInt(tapes.length);
        int[] run = random.ints(random.nextInt(2 * Pages.INTS)).toArray();
        tapes[which].add(run, run.length);
        IntArrayList list = lists[which];
        list.addElements(list.size(), run);
        int from = random.nextInt(list.size());
        int[] part = new int[random.nextInt(list.size() - from)];
        tapes[which].read(from, part, 0, part.length);
        assertThat(IntArrayList.wrap(part).equals(list.subList(from, from + part.length))).isTrue();
        if (random.nextInt(30) == 0) {
          IntArrayList drained = new IntArrayList();
          tapes[which].drain((page, count) -> drained.addElements(drained.size(), page, 0, count));
          assertThat(drained.equals(list)).isTrue();
          list.clear();
        }
      }
      assertThat(pages.diskBytes() > 0).isEqualTo(allowance < Long.MAX_VALUE);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3 * Pages.BYTES, Long.MAX_VALUE})
  void aWindowShowsEachStretchEvenAsPagesGoToDisk(long allowance) {
    Random random = new Random(2);
    int[] all = random.ints(7 * Pages.INTS + 100).toArray();
    try (Pages pages = new Pages(() -> {})) {
      Tape tape = new Tape(pages);
      tape.add(all, all.length);
      Tape.Window window = tape.new Window();
      for (int step = 0, from = 0; step < 3000; step++) {
        if (step == 1000) {
          pages.limit(allowance);
        }
        int count = random.nextInt(step % 50 == 0 ? 2 * Pages.INTS : 100);
        from = from + count > all.length ? random.nextInt(all.length - count) : from;
        int at = window.show(from, count);
        assertThat(Arrays.equals(window.values(), at, at + count, all, from, from + count))
            .isTrue();
        from += count;
      }
    }
  }

  @Test
  void theFileReusesFreedPages() {
    try (Pages pages = new Pages(() -> {})) {
      pages.limit(0);
      Tape tape = new Tape(pages);
      for (int round = 0; round < 5; round++) {
        tape.add(new int[10 * Pages.INTS + 1], 10 * Pages.INTS + 1);
        tape.clear();
      }
      assertThat(pages.diskBytes()).isEqualTo(10L * Pages.BYTES);
    }
  }
}
