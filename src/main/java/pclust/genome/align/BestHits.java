package pclust.genome.align;

import java.nio.file.Path;
import java.util.Arrays;
import pclust.core.util.ByteBuilder;

/** Finds each query's best target, for one process. All targets are added before the queries. */
public final class BestHits implements AutoCloseable {
  private final BlockAligner aligner;
  private final AlignerSettings settings;
  private int targets;
  private int queries;

  /** Takes the target's position, which is -1 if there is no hit. */
  public record Hit(int target, double bits) {}

  public BestHits(AlignerSettings settings, int threads) {
    this.settings = settings;
    aligner = new BlockAligner(settings, "", Path.of(""), threads);
  }

  public void addTarget(String residues) {
    // A pair's query must be in the lower group.
    aligner.add(targets++, 1, new ByteBuilder().add(residues));
  }

  public void addQuery(String residues) {
    aligner.add(targets + queries++, 0, new ByteBuilder().add(residues));
  }

  /** By query. Of equal hits, that to the earlier target counts. */
  public Hit[] find() {
    Hit[] best = new Hit[queries];
    Arrays.fill(best, new Hit(-1, 0));
    for (int from = 0; from < queries; from += settings.blockSize()) {
      int to = Math.min(queries, from + settings.blockSize());
      aligner.align(
          new Block(targets + from, targets + to, 0, targets),
          (query, target, bits, evalue) -> {
            Hit known = best[(int) query - targets];
            if (evalue < settings.maxEvalue()
                && (bits > known.bits || (bits == known.bits && target < known.target))) {
              best[(int) query - targets] = new Hit((int) target, bits);
            }
          });
    }
    return best;
  }

  @Override
  public void close() {
    aligner.close();
  }
}
