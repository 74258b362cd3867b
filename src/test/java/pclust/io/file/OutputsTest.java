package pclust.io.file;

import static java.nio.file.attribute.PosixFilePermissions.fromString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.core.comm.Communicator;
import pclust.core.comm.World;

/** A run replaces the file "a", makes the file "b", and replaces the folders "c" and "d". */
class OutputsTest {
  @TempDir Path folder;
  @TempDir Path copy;
  private Map<String, String> earlier;

  /** Runs between the two renames of "d". */
  private IOConsumer<Path> midway = aside -> {};

  @FunctionalInterface
  private interface Step {
    void run() throws IOException;
  }

  @BeforeEach
  void writeEarlierResult() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
    write(List.of(), List.of("c", "d"), () -> {});
    earlier = contents(folder);
  }

  @Test
  void aLaterRenameThatFailsTakesBackTheEarlierOnes() throws IOException {
    midway =
        aside -> {
          assertThat(folder.resolve("a")).hasContent("new");
          throw new IOException("no");
        };
    assertThatThrownBy(() -> writeAll(() -> {})).isInstanceOf(UncheckedIOException.class);
    assertThat(contents(folder)).isEqualTo(earlier);
  }

  @Test
  void aFolderThatTookTheNameOfAFileStays() throws IOException {
    Path mine = folder.resolve("b/mine");
    assertThatThrownBy(
            () ->
                writeAll(
                    () -> {
                      Files.createDirectory(mine.getParent());
                      Files.writeString(mine, "mine");
                    }))
        .hasMessageContaining("cannot write " + mine.getParent());
    earlier.putAll(Map.of("b", "", "b/mine", "mine"));
    assertThat(contents(folder)).isEqualTo(earlier);
  }

  @Test
  void aFileThatIsEditedDuringTheRunStays() throws IOException {
    assertThatThrownBy(() -> writeAll(() -> Files.writeString(folder.resolve("c/1.fasta"), "mine")))
        .hasMessageContaining("1.fasta was changed");
    earlier.put("c/1.fasta", "mine");
    assertThat(contents(folder)).isEqualTo(earlier);
  }

  @Test
  void aSignalBeforeTheRenamesPreventsThem() throws IOException {
    assertThatThrownBy(() -> writeAll(Outputs::discardUnfinished)).hasMessageContaining("cannot");
    assertThat(contents(folder)).isEqualTo(earlier);
  }

  @Test
  void aSignalBetweenTwoRenamesWaitsForAll() throws Exception {
    Thread signal = new Thread(Outputs::discardUnfinished);
    midway =
        aside -> {
          signal.start();
          while (signal.isAlive() && signal.getState() != Thread.State.BLOCKED) {
            Thread.onSpinWait();
          }
        };
    writeAll(() -> {});
    signal.join();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "c", "d");
    assertThat(contents(folder)).containsEntry("a", "new").containsEntry("d/1.fasta", "new");
  }

  /** The copy is what a kill would leave, less the claim of this living process. */
  @Test
  void theNextRunPutsBackAFolderThatAKilledRunSetAside() throws IOException {
    midway =
        aside -> {
          for (String name : contents(folder).keySet()) {
            if (!name.endsWith(".run")) {
              Files.copy(folder.resolve(name), copy.resolve(name));
            }
          }
        };
    writeAll(() -> {});
    assertThat(copy.resolve("d")).doesNotExist();
    Temporaries.sweep(copy);
    assertThat(copy.toFile().list()).containsExactlyInAnyOrder("a", "b", "c", "d");
    assertThat(copy.resolve("d/1.fasta")).hasContent("old");
  }

  @Test
  void nothingIsEverWiderThanWhatItReplaces() throws IOException {
    Map<String, String> modes =
        Map.of("a", "rw-r-----", "c", "rwxr-x---", "c/1.fasta", "rw-------", "d", "rwx------");
    for (String name : modes.keySet()) {
      Files.setPosixFilePermissions(folder.resolve(name), fromString(modes.get(name)));
    }
    write(
        List.of("a"),
        List.of("c", "d"),
        () -> {
          List<String> hidden =
              Stream.of(folder.toFile().list()).filter(name -> name.endsWith(".tmp")).toList();
          assertThat(hidden).hasSize(3);
          for (String name : hidden) {
            assertThat(Files.getPosixFilePermissions(folder.resolve(name)))
                .isSubsetOf(fromString("rwx------"));
          }
        });
    for (String name : modes.keySet()) {
      assertThat(Files.getPosixFilePermissions(folder.resolve(name)))
          .isEqualTo(fromString(modes.get(name)));
    }
  }

  private void writeAll(Step beforeCommit) {
    write(List.of("a", "b"), List.of("c", "d"), beforeCommit);
  }

  private void write(List<String> files, List<String> folders, Step beforeCommit) {
    List<String> names = files.stream().map(name -> folder + "/" + name).toList();
    List<String> typed = folders.stream().map(name -> folder + "/" + name).toList();
    String text = files.isEmpty() ? "old" : "new";
    onRanks(
        1,
        comm -> {
          try (Outputs outputs = new Outputs(comm, names, List.of())) {
            typed.forEach(name -> outputs.add(name, hidden -> watched(name, hidden), List.of()));
            names.forEach(name -> outputs.append(name, text));
            typed.forEach(each -> outputs.append(each, "\0" + "1\n" + text));
            beforeCommit.run();
            outputs.commit();
          } catch (IOException e) {
            throw new AssertionError(e);
          }
        });
  }

  private Destination watched(String name, Temporaries hidden) throws IOException {
    return new AtomicFolder(name, FolderMark.FAMILIES, hidden) {
      @Override
      void requireReplaceable(Path aside) throws IOException {
        if (!Files.exists(folder.resolve("d"))) {
          midway.accept(aside);
        }
        super.requireReplaceable(aside);
      }
    };
  }

  private static void onRanks(int ranks, Consumer<Communicator> job) {
    World.alone().run(ranks, job, failure -> {});
  }

  /** The text of each file below a folder, and none for each folder. */
  private static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.skip(1).toList()) {
        contents.put(
            root.relativize(path).toString(),
            Files.isDirectory(path) ? "" : Files.readString(path));
      }
    }
    return contents;
  }
}
