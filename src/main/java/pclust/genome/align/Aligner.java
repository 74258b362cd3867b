package pclust.genome.align;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The command lines of an aligner. They make a pair's hit the same whatever else is searched with
 * it, which is what lets blocks be cut freely and genomes be added later.
 */
public enum Aligner {
  DIAMOND("diamond", "diamond-aligner", "diamond") {
    @Override
    List<String> fixed(Search search) {
      return List.of(
          "diamond",
          "blastp",
          "--query",
          search.queries(),
          "--db",
          search.targets(),
          "--out",
          search.hits(),
          "--outfmt",
          "6",
          "qseqid",
          "sseqid",
          "bitscore",
          "evalue",
          "--evalue",
          Double.toString(search.maxEvalue()),
          "--tmpdir",
          search.work(),
          "--threads",
          search.threads(),
          "--ignore-warnings");
    }

    @Override
    List<Default> defaults() {
      return List.of(
          new Default(SENSITIVITY, "--more-sensitive"),
          new Default("-k.*|--max-target-seqs|--top", "--max-target-seqs 0"),
          new Default("--dbsize", "--dbsize " + DATABASE_RESIDUES),
          // Ranking gives up on a query's weaker targets, and "auto" goes by the block's size.
          new Default("--no-ranking", "--no-ranking"),
          new Default("--algo", "--algo 0"),
          // One chunk is faster, and smaller blocks of targets make up for its memory.
          new Default("-c.*|--index-chunks", "--index-chunks 1"),
          new Default("-b.*|--block-size", "--block-size 0.4"));
    }

    /**
     * DIAMOND's first filter compares the 48 letters around a seed, even where they run into the
     * next sequence.
     */
    @Override
    String spacer() {
      return ">spacer\n" + "X".repeat(32) + "\n";
    }

    @Override
    Options options() {
      return new Options(
          "-[qdofetp].*|--(query|db|out|outfmt|evalue|tmpdir|threads|header|compress|daa)",
          SENSITIVITY
              + "|-[bcks].*|--(block-size|index-chunks|max-target-seqs|shapes|algo|masking)",
          new Limit("--(approx-)?id", "--id %s", 100),
          new Limit("--(query|subject)-cover", "--query-cover %1$s --subject-cover %1$s", 100));
    }

    /**
     * It searches with one shape of seed after another, which takes about two thirds of its time.
     */
    @Override
    double progress(String line) {
      Matcher shape = SHAPE.matcher(line);
      return shape.find()
          ? (Integer.parseInt(shape.group(1)) - 1) / 1.5 / Integer.parseInt(shape.group(2))
          : 0;
    }
  },

  MMSEQS("mmseqs", "mmseqs2", "mmseqs2") {
    /**
     * MMseqs2 cannot be given a database size, so it gets a looser limit on e-values, and the real
     * one is applied to what {@link #evalue} gives.
     */
    @Override
    List<String> fixed(Search search) {
      double loose = 4 * search.maxEvalue() * (double) search.targetResidues() / DATABASE_RESIDUES;
      return List.of(
          "mmseqs",
          "easy-search",
          search.queries(),
          search.targets(),
          search.hits(),
          search.work(),
          "--format-output",
          "query,target,bits,qlen",
          "--dbtype",
          "1",
          "-e",
          Double.toString(loose),
          "--threads",
          search.threads());
    }

    @Override
    List<Default> defaults() {
      return List.of(
          new Default("-s", "-s 5.7"),
          new Default("--max-seqs", "--max-seqs 1000000"),
          // The automatic length goes by the database's size.
          new Default("-k", "-k 6"),
          new Default("--alignment-mode", "--alignment-mode 2"),
          new Default("-v", "-v 2"));
    }

    /** Or it would plan for 90% of the node's memory, whatever the job is allowed. */
    @Override
    List<Default> limits(long bytes) {
      long mib = Math.max(LEAST_MMSEQS_MIB, (bytes >> 20) * 4 / 5);
      return List.of(new Default("--split-memory-limit", "--split-memory-limit " + mib + "M"));
    }

    @Override
    Options options() {
      return new Options(
          "-e|--(format-output|format-mode|dbtype|threads)",
          "-[skv]|--(max-seqs|split-memory-limit|split|cov-mode|mask|alignment-mode)",
          // In any other mode it would only estimate the identity, from the score.
          new Limit("--min-seq-id", "--min-seq-id %s --alignment-mode 3", 1),
          new Limit("-c", "-c %s --cov-mode 0", 1));
    }

    @Override
    double evalue(double bits, double queryLength) {
      return plainEvalue(bits, queryLength);
    }

    /** It stops if all targets are too short or too plain to have a seed. */
    @Override
    boolean foundNothing(String failure) {
      return failure.contains("No k-mer could be extracted");
    }
  };

  /** E-values are those of a database of this size, so that they do not change as it grows. */
  static final long DATABASE_RESIDUES = 100_000_000;

  private static final String SENSITIVITY =
      "--(faster|fast|(mid-|more-|very-|ultra-)?sensitive|shapes-\\d+x\\d+|linclust-\\d+)";
  private static final Pattern SHAPE = Pattern.compile(", shape (\\d{1,3})/([1-9]\\d{0,2})");

  /** MMseqs2 cannot split its table of words, which takes most of this. */
  private static final long LEAST_MMSEQS_MIB = 1536;

  private final String program;
  private final String debian;
  private final String bioconda;

  /** The files and numbers of one search. */
  record Search(
      String queries,
      String targets,
      String hits,
      String work,
      long targetResidues,
      double maxEvalue,
      String threads) {}

  /** Arguments that are left out if one of the user's matches a pattern. */
  record Default(String replacedBy, String arguments) {}

  /**
   * What PClust knows of the options that a user may give.
   *
   * @param reserved a pattern of those in {@link #fixed}
   * @param harmless a pattern of those that cannot drop the hit between near copies on purpose
   * @param coverage applies to either sequence
   */
  record Options(String reserved, String harmless, Limit identity, Limit coverage) {}

  /**
   * A least share that a hit must have.
   *
   * @param pattern matches the options that set it
   * @param arguments a format that sets it to a value
   * @param whole the value that stands for all of a sequence
   */
  record Limit(String pattern, String arguments, double whole) {}

  Aligner(String program, String debian, String bioconda) {
    this.program = program;
    this.debian = debian;
    this.bioconda = bioconda;
  }

  String program() {
    return program;
  }

  String version() {
    return Program.version(List.of(program, "version"), debian, bioconda);
  }

  /** The e-value of a score, without the aligners' corrections for the ends of sequences. */
  static double plainEvalue(double bits, double queryLength) {
    return queryLength * DATABASE_RESIDUES * StrictMath.pow(2, -bits);
  }

  /** The command that writes lines of query, target, bit score and what {@link #evalue} takes. */
  abstract List<String> fixed(Search search);

  abstract List<Default> defaults();

  /** Arguments that keep it within so much memory, and do not change the hits. */
  List<Default> limits(long bytes) {
    return List.of();
  }

  abstract Options options();

  /** The share of a search that is done when it prints this line, or 0 if that does not tell. */
  double progress(String line) {
    return 0;
  }

  /** A record without hits to put around each sequence, so that its neighbours do not matter. */
  String spacer() {
    return "";
  }

  /** Whether a failure with this message only means that there are no hits. */
  boolean foundNothing(String failure) {
    return false;
  }

  /** The e-value of a hit, given the last two fields of its line. */
  double evalue(double bits, double last) {
    return last;
  }
}
