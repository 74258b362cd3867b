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
 * @param trials by command
 */
public record Preview(String command, Map<String, Trial> trials) {
  /**
   * One way of reading.
   *
   * @param text as {@code pclust inspect} says it, up to any refusal
   * @param refusal empty if there is none
   */
  public record Trial(String text, String refusal, boolean isForMst) {
    boolean refused() {
      return !refusal.isEmpty();
    }
  }

  /** Tries each way of reading, on this thread alone. */
  public static Preview of(GraphFiles files) {
    Trial genomes = read(files, Reading.GENOMES);
    Trial graph = read(files, Reading.GRAPH);
    Trial points = read(files, Reading.POINTS);
    List<String> names = InputFiles.regularFiles(files.names());
    // pClust's adjacency lists start like FASTA.
    boolean faultyFasta =
        names.stream()
            .anyMatch(
                name ->
                    Fasta.hasExtension(name)
                        || (graph.refused()
                            && Downloads.seemsGenome(name, files.input().encoding())));
    boolean forMst = graph.isForMst || points.isForMst || (graph.refused() && !points.refused());
    return new Preview(
        !genomes.refused() || faultyFasta
            ? "families"
            : names.size() == 1 && forMst ? "mst" : "cluster",
        Map.of("families", genomes, "cluster", graph, "mst", points));
  }

  public static Trial read(GraphFiles files, Reading reading) {
    StringJoiner lines = new StringJoiner("\n");
    try {
      boolean isForMst =
          new InspectJob(files, reading).tell(ThreadCommunicator.alone(), lines::add);
      return new Trial(lines.toString().strip(), "", isForMst);
    } catch (InputException e) {
      return new Trial(lines.toString(), String.valueOf(e.getMessage()), false);
    }
  }
}
