package pclust.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.testing.Run;
import pclust.testing.TestGraph;

class ClusterReportTest {
  @TempDir Path folder;

  @Test
  void thePageHoldsEachGranularityAndLeavesTheClustersAlone() throws IOException {
    TestGraph cliques = new TestGraph().clique("kinase", 6).clique("globin", 4);
    Path graph = Files.write(folder.resolve("g"), cliques.lines(1));
    Path page = folder.resolve("page.html");
    Path out = folder.resolve("out.tsv");
    Run.pclust("cluster", graph, "-o", out, "--granularity=0.2,2", "--report", page, "--threads=3")
        .succeeded();
    assertThat(page).content().contains("<html", "out.g0.2.tsv", "out.g2.tsv", "sheet-members1");
    assertThat(folder.resolve("out.g0.2.tsv")).hasContent(Run.clusters(graph));
  }

  @Test
  void overlappingClustersAreShown() throws IOException {
    Path page = folder.resolve("page.html");
    Path out = folder.resolve("out.tsv");
    Run.pclust("cluster", Run.SAMPLE, "-o", out, "--overlap", "--report", page).succeeded();
    long lines =
        Files.readAllLines(out).stream().map(line -> line.split("\t")[1]).distinct().count();
    assertThat(page).content().contains("\"clusters\":" + lines + ",", "\"ids_overlapping\":");
  }

  @Test
  void aPageThatCannotBeWrittenIsRefusedBeforeAnyWork() {
    Path out = folder.resolve("out");
    Run run = Run.pclust("cluster", Run.SAMPLE, "-o", out, "--report", folder.resolve("no/p.html"));
    run.refused("cannot write", "p.html");
    assertThat(run.err()).doesNotContain("] read");
    assertThat(out).doesNotExist();
  }
}
