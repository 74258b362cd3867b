package pclust.portal.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import pclust.fasta.Fasta;
import pclust.genome.Genome;
import pclust.mst.TableReader;
import pclust.portal.run.Advice;
import pclust.portal.run.Installation;
import pclust.portal.run.Installation.Output;
import pclust.portal.store.JobFolder;

/** Asks {@code pclust inspect}, in processes of its own, so that no file can exhaust the server. */
final class Previews {
  private final Installation installation;
  private final Semaphore inspecting = new Semaphore(2, true);

  /** The command that suits some files, and how each command would read them. */
  record Preview(String command, Map<String, String> readings) {}

  Previews(Installation installation) {
    this.installation = installation;
  }

  Preview of(Path folder, List<String> files) throws IOException {
    inspecting.acquireUninterruptibly();
    try {
      Output genomes = inspect(folder, "--genomes");
      Output graph = inspect(folder);
      Output points = inspect(folder, "--points");
      return new Preview(
          suitedCommand(files, genomes, graph, points),
          Map.of(
              "families", text(genomes, "genomes"),
              "cluster", text(graph, "a graph"),
              "mst", text(points, "points")));
    } finally {
      inspecting.release();
    }
  }

  private static String suitedCommand(
      List<String> files, Output genomes, Output graph, Output points) {
    // pClust's adjacency lists start like FASTA.
    boolean faultyFasta =
        files.stream().anyMatch(Fasta::hasExtension)
            || (graph.status() != 0 && !genomes.text().contains(Genome.NO_FASTA));
    if (genomes.status() == 0 || faultyFasta) {
      return "families";
    }
    boolean saidToBeForMst =
        graph.text().contains("'pclust mst'") || points.text().contains(TableReader.SAVED_TREE);
    boolean onlyPoints = graph.status() != 0 && points.status() == 0;
    return files.size() == 1 && (saidToBeForMst || onlyPoints) ? "mst" : "cluster";
  }

  private Output inspect(Path folder, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(installation.launcher(), "inspect", JobFolder.INPUTS));
    command.addAll(List.of(options));
    return Installation.run(folder, command);
  }

  private static String text(Output output, String kind) {
    return Advice.reworded(
        output
            .text()
            .replaceFirst("(?s)\\s*To find the families, run:\n[^\n]*$", "")
            .replace("pclust: error: ", "It cannot be read as " + kind + ": "));
  }
}
