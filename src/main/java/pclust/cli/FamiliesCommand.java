package pclust.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pclust.align.Aligner;
import pclust.align.AlignerSettings;
import pclust.cluster.Parameters;
import pclust.job.FamiliesJob;
import pclust.job.FamiliesOptions;
import pclust.job.Granularities;
import pclust.util.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code pclust families}: from proteomes to tables of gene families. */
@Command(
    name = "families",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Align the proteins of genomes, and write tables of their families.",
    footer = {
      "",
      "Examples:",
      "  pclust families genomes/ -o results",
      "  pclust families strains/*.faa.gz -o pangenome --granularity fine",
      "  pclust families genomes/ new.faa -o results",
      "  pclust families genomes/ -o results --aligner-args='--ultra-sensitive --id 30'",
      "",
      "A run that was stopped goes on from its finished blocks when it is started again."
    })
final class FamiliesCommand implements Subcommand {
  static final String DENSE_TABLES =
      "Write the tables that have a cell for each genome and family even above 50 million cells.";

  @CommandLine.Parameters(
      paramLabel = "GENOMES",
      arity = "1..*",
      description =
          "A protein FASTA file for each genome, plain or compressed, or folders of them.")
  private List<String> genomes = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results. If it has some, they are continued.")
  private String output = "";

  @Option(
      names = "--granularity",
      paramLabel = "G",
      completionCandidates = MethodOptions.LevelNames.class,
      description =
          "broad (homologs), medium (the default: orthogroups), fine (the genes of a pangenome), or"
              + " a number, which ignores the genomes; higher gives smaller families.")
  private String granularity = "medium";

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description =
          "Continue the results in another folder: use their hits, and keep their families'"
              + " numbers. GENOMES must name the old genomes too.")
  private @Nullable String previous;

  @Option(
      names = "--fresh",
      description =
          "Number the families anew, where the folder has results. Its saved hits are still used.")
  private boolean fresh;

  @Option(names = "--dense-tables", description = DENSE_TABLES)
  private boolean denseTables;

  @Option(
      names = "--fasta-dir",
      paramLabel = "DIR",
      description = "Write each family's sequences to DIR/NUMBER.fasta.")
  private @Nullable String fastaDir;

  @Option(
      names = "--aligner",
      paramLabel = "NAME",
      converter = Named.class,
      description = "diamond (the default) or mmseqs.")
  private Aligner aligner = Aligner.DIAMOND;

  @Option(
      names = "--aligner-args",
      paramLabel = "'ARGS'",
      description = "More arguments for the aligner's search, with blanks between them.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--max-evalue",
      paramLabel = "E",
      description =
          "Keep hits up to this e-value, in a database of 100 million residues. Default: 0.001.")
  private double maxEvalue = AlignerSettings.DEFAULT_MAX_EVALUE;

  @Option(
      names = "--block-size",
      paramLabel = "N",
      description =
          "Align about N sequences at a time. Default: " + AlignerSettings.DEFAULT_BLOCK_SIZE + ".")
  private int blockSize = AlignerSettings.DEFAULT_BLOCK_SIZE;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random choices. Default: 1.")
  private long seed = Parameters.DEFAULT_SEED;

  @Mixin private EncodingOption encoding = new EncodingOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(Session session) {
    List<String> words = Text.words(String.join(" ", arguments));
    FamiliesOptions options =
        new FamiliesOptions(
            genomes,
            encoding.get(),
            new AlignerSettings(aligner, words, maxEvalue, blockSize),
            Granularities.parse(granularity),
            seed,
            output,
            previous,
            fastaDir,
            fresh,
            denseTables);
    return session.run(run, new FamiliesJob(options));
  }

  static final class Named implements ITypeConverter<Aligner> {
    @Override
    public Aligner convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "diamond" -> Aligner.DIAMOND;
        case "mmseqs", "mmseqs2" -> Aligner.MMSEQS;
        default -> throw new TypeConversionException("expected diamond or mmseqs, not " + name);
      };
    }
  }
}
