package pclust.job;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.align.AlignerSettings;
import pclust.cluster.Level;
import pclust.input.GraphInput;
import pclust.pangenome.KeptNumbers;
import pclust.util.InputException;

/**
 * What {@link FamiliesJob} is to do.
 *
 * @param genomes FASTA files and folders of them
 * @param previous the output of an earlier run, whose hits and numbers are taken over
 * @param fastaDir the folder for each family's sequences
 * @param fresh whether the numbers of the results in the output folder are given up
 * @param denseTables whether to write the tables with a cell for each genome and family at any size
 */
public record FamiliesOptions(
    List<String> genomes,
    Charset encoding,
    AlignerSettings aligner,
    Granularities level,
    long seed,
    String output,
    @Nullable String previous,
    @Nullable String fastaDir,
    boolean fresh,
    boolean denseTables) {
  /** Refuses options that make no sense. */
  public FamiliesOptions {
    if (level.count() > 1) {
      throw new InputException(
          "--granularity takes one value here; levels.tsv has all three levels");
    }
    ClusterFiles.requireFolder("--fasta-dir", fastaDir);
    ClusterFiles.requireFolder("--output", output);
    ClusterFiles.requireFolder("--previous", previous);
    clustering(level, seed);
  }

  double granularity() {
    return level.values().get(0);
  }

  /** The column of {@link KeptNumbers} for the families in the tables. */
  int column() {
    return level.level().map(Level::ordinal).orElse(KeptNumbers.CUSTOM);
  }

  MethodSettings method() {
    return clustering(level, seed).method();
  }

  /** How the graph alone is clustered. The named levels start from its medium families. */
  ClusterOptions onGraph() {
    return clustering(level.level().isEmpty() ? level : Granularities.DEFAULT, seed);
  }

  private static ClusterOptions clustering(Granularities level, long seed) {
    return ClusterOptions.usual(new GraphFiles(List.of(), GraphInput.DEFAULT), level, seed);
  }
}
