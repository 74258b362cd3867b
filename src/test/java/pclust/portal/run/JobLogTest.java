package pclust.portal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.core.comm.Event;
import pclust.portal.store.JobFolder;

class JobLogTest {
  @ParameterizedTest
  @CsvSource({"100, false", "50000, true"})
  void theFirstAndLastMessagesStayAndACutIsTold(int others, boolean cut, @TempDir Path path)
      throws IOException {
    JobFolder folder = new JobFolder(path);
    Files.writeString(
        folder.log(),
        "pclust: notice: first\n" + "pclust: other\n".repeat(others) + "pclust: error: last\n");
    JobLog log = JobLog.of(folder);
    assertThat(log.lines()).startsWith("notice: first").endsWith("other", "error: last");
    assertThat(log.lines().stream().distinct()).hasSize(cut ? 4 : 3);
    assertThat(log.lines().stream().anyMatch(line -> line.contains("left out"))).isEqualTo(cut);
  }

  @Test
  void eventsAreReadBesidePlainLinesAndOnlyOnceTheyAreWhole(@TempDir Path path) throws IOException {
    JobFolder folder = new JobFolder(path);
    Files.writeString(
        folder.log(),
        """
        \r\033[K[#--] 0.1 s  read\r\033[Kpclust: notice: old
        {"kind":"PHASE","text":"align","fraction":0.25}
        {"kind":"INFO","text":"error: a genome's name","fraction":0.0}
        {"kind":"ERROR","text":"two\\nlines","fraction":0.0}
        {"kind":"PHASE","text":"wri\
        """);
    JobLog log = JobLog.of(folder);
    assertThat(log.phase()).isEqualTo(new Event(Event.Kind.PHASE, "align", 0.25));
    assertThat(log.notices()).containsExactly("old");
    assertThat(log.error()).contains("two\nlines");
    assertThat(log.lines()).hasSize(3);
  }
}
