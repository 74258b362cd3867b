package pclust.job.option;

import org.jspecify.annotations.Nullable;
import pclust.method.mst.Criteria;
import picocli.CommandLine.Option;

/** Which valleys {@code mst} reports. */
public final class ValleyOptions {
  @Option(
      names = "--min-size",
      paramLabel = "N",
      description = "The fewest points in a valley. Default: 2.")
  public int minSize = Criteria.DEFAULT.minSize();

  @Option(
      names = "--max-size",
      paramLabel = "N",
      description = "The most points in a valley. Default: no limit.")
  public int maxSize = Criteria.DEFAULT.maxSize();

  @Option(
      names = "--max-p",
      paramLabel = "P",
      description =
          "Select valleys as the paper does, up to this P value. By default they must stand out"
              + " from uniform noise, or have P <= 0.001 if the graph is disconnected.")
  public @Nullable Double maxP;

  @Option(
      names = "--max-rho",
      paramLabel = "RHO",
      description =
          "The greatest rho of a valley: its largest gap as a share of its wall."
              + " It also replaces the default selection.")
  public @Nullable Double maxRho;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "Report a valley and one inside it only if that has at most this share of its points."
              + " Default: 0.9.")
  public double alpha = Criteria.DEFAULT.alpha();

  public Criteria criteria() {
    return Criteria.of(minSize, maxSize, maxP, maxRho, alpha);
  }
}
