package pclust.job;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import pclust.core.comm.ThreadCommunicator;
import pclust.core.util.InputException;
import pclust.format.fasta.Fasta;
import pclust.genome.download.Downloads;
import pclust.io.file.InputFiles;
import pclust.job.InspectJob.Reading;
import pclust.job.option.GraphFiles;

/**
 * The command that suits some files, and how each command would read them.
 *
 * @param inspections by command, as {@code pclust inspect} says it
 */
public record Preview(String command, Map<String, String> inspections) {
  private record Trial(String text, boolean refused, boolean isForMst) {}

  /** Tries each way of reading, on this thread alone. */
  public static Preview of(GraphFiles files) {
    Trial genomes = read(files, Reading.GENOMES, "genomes");
    Trial graph = read(files, Reading.GRAPH, "a graph");
    Trial points = read(files, Reading.POINTS, "points");
    List<String> names = InputFiles.regularFiles(files.names());
    // pClust's adjacency lists start like FASTA.
    boolean faultyFasta =
        names.stream()
            .anyMatch(
                name ->
                    Fasta.hasExtension(name)
                        || (graph.refused
                            && Downloads.seemsGenome(name, files.input().encoding())));
    boolean forMst = graph.isForMst || points.isForMst || (graph.refused && !points.refused);
    return new Preview(
        !genomes.refused || faultyFasta
            ? "families"
            : names.size() == 1 && forMst ? "mst" : "cluster",
        Map.of("families", genomes.text, "cluster", graph.text, "mst", points.text));
  }

  private static Trial read(GraphFiles files, Reading reading, String kind) {
    StringJoiner lines = new StringJoiner("\n");
    try {
      boolean isForMst =
          new InspectJob(files, reading).tell(ThreadCommunicator.alone(), lines::add);
      return new Trial(lines.toString().strip(), false, isForMst);
    } catch (InputException e) {
      lines.add("It cannot be read as " + kind + ": " + e.getMessage());
      return new Trial(lines.toString(), true, false);
    }
  }
}
