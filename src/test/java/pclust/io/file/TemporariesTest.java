package pclust.io.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporariesTest {
  private static final String ELSEWHERE = ".pclust-otherhost-1-a.run";

  @TempDir Path folder;

  @Test
  void anotherMachinesFilesStayWhileItWritesButOlderOnesGo() throws IOException {
    file(".pclust-1.tmp", 40);
    file(ELSEWHERE, 30);
    file(".pclust-2.tmp", 1);
    Temporaries.sweep(folder);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(ELSEWHERE, ".pclust-2.tmp");
  }

  @Test
  void anotherMachinesFilesGoAfterADay() throws IOException {
    file(ELSEWHERE, 30);
    file(".pclust-2.tmp", 25);
    Temporaries.sweep(folder);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void onlyWhatPClustWroteIsDeleted() throws IOException {
    file(".pclust-notes.tmp", 99);
    Path mine = Files.createDirectory(folder.resolve("mine"));
    file("mine/1.fasta", 99);
    Files.createSymbolicLink(folder.resolve(".pclust-3.tmp"), mine);
    Files.createDirectory(folder.resolve(".pclust-4.tmp"));
    file(".pclust-4.tmp/1.fasta", 0);
    Temporaries.sweep(folder);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".pclust-notes.tmp", "mine");
    assertThat(mine.resolve("1.fasta")).exists();
  }

  private void file(String name, int hoursOld) throws IOException {
    FileTime time = FileTime.from(Instant.now().minus(Duration.ofHours(hoursOld)));
    Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), time);
  }
}
