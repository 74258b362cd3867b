package pclust.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.job.Preview.Trial;
import pclust.job.option.GraphOptions;
import pclust.testing.TestGenomes;

class PreviewTest {
  private static final String EDGE = "a\tb\t1\n";

  @TempDir Path folder;

  @Test
  void filesArePreviewedForTheCommandThatSuitsThem() throws IOException {
    String whole =
        IntStream.range(0, 60)
            .mapToObj(i -> 100 * i + " " + (7 + 100 * i) + "\n")
            .collect(joining());
    assertThat(preview("mst", "whole.txt", whole).refusal()).contains("give --ids or --no-ids");
    assertThat(preview("mst", "signed.csv", "x,y,z\n1.5,2.5,-3\n0.5,1.5,-2\n").text())
        .contains("a header on line 1", "2 points. The first starts with [1.5, 2.5, -3.0]");
    assertThat(preview("cluster", "edge.tsv", EDGE).text()).contains("an edge list");
    assertThat(
            preview("families", "one.faa", TestGenomes.fasta("a", 1, 1, 2), "edge.tsv", EDGE)
                .text())
        .contains("genome one, with 2 proteins", "edge.tsv is not FASTA");
    assertThat(preview("cluster", "lists.txt", ">p1:>p2;>p3\n>p2:>p1\n>p3:>p1\n").text())
        .contains("pClust");
    assertThat(preview("families", "faulty", ">a\nMK\n>a\nMR\n").refusal())
        .contains("faulty, line 3");
    assertThat(preview("families", "empty.faa", "").refusal()).contains("the file is empty");
  }

  /** Takes each file's name and then its text. */
  private Trial preview(String command, String... files) throws IOException {
    Path inputs = Files.createTempDirectory(folder, "inputs");
    for (int i = 0; i < files.length; i += 2) {
      Files.writeString(inputs.resolve(files[i]), files[i + 1]);
    }
    Preview preview = Preview.of(new GraphOptions().of(List.of(inputs.toString())));
    assertThat(preview.command()).isEqualTo(command);
    return preview.trials().get(command);
  }
}
