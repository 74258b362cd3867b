package pclust.job;

import static pclust.core.util.InputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Text;
import pclust.genome.align.Aligner;
import pclust.genome.align.AlignerSettings;
import pclust.job.option.EncodingOption;
import pclust.job.option.Granularities;
import pclust.job.option.MethodOptions;
import pclust.method.cluster.Parameters;
import pclust.result.pangenome.Thresholds;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code pclust families}: from proteomes to tables of gene families. */
@Command(
    name = "families",
    description = "Align the proteins of genomes, and write tables of their families.",
    footer = {
      "",
      "Examples:",
      "  pclust families genomes/ -o results",
      "  pclust families strains/*.faa.gz -o pangenome --granularity fine",
      "  pclust families genomes/ new.faa -o results",
      "  pclust families genomes/ -o results --min-identity 30 --aligner-args=--ultra-sensitive",
      "",
      "A run that was stopped goes on from its finished blocks when it is started again."
    })
public final class FamiliesRequest extends Request {
  static final String DENSE_TABLES =
      "Write the tables that have a cell for each genome and family even above 50 million cells.";

  @CommandLine.Parameters(
      paramLabel = "GENOMES",
      arity = "1..*",
      description =
          "Genomes as protein FASTA, GenBank or GFF3, plain or compressed: files, folders, a zip"
              + " from NCBI Datasets, or a list of files.")
  List<String> genomes = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results. If it has some, they are continued.")
  String output = "";

  @Option(
      names = "--granularity",
      paramLabel = "G",
      completionCandidates = MethodOptions.LevelNames.class,
      description = {
        "broad (homologs), medium (the default: orthogroups) or fine (the genes of a pangenome).",
        "Or a number, which ignores the genomes; higher gives smaller families."
      })
  String granularity = "medium";

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description =
          "Continue the results in another folder: use their hits, and keep their families'"
              + " numbers. GENOMES must name the old genomes too.")
  @Nullable String previous;

  @Option(
      names = "--fresh",
      description =
          "Number the families anew, where the folder has results. Its saved hits are still used.")
  boolean fresh;

  @Option(
      names = "--thresholds",
      paramLabel = "A,B,C",
      description =
          "The percentages of the genomes from which a family is core, soft-core and shell."
              + " Default: 99,95,15, as in Roary.")
  String thresholds = Thresholds.DEFAULT;

  @Option(names = "--dense-tables", description = DENSE_TABLES)
  boolean denseTables;

  @Option(
      names = "--fasta-dir",
      paramLabel = "DIR",
      description = "Write each family's sequences to DIR/NUMBER.fasta.")
  @Nullable String fastaDir;

  @Option(
      names = "--aligner",
      paramLabel = "NAME",
      converter = Named.class,
      description = "diamond (the default) or mmseqs.")
  Aligner aligner = Aligner.DIAMOND;

  @Option(
      names = "--aligner-args",
      paramLabel = "'ARGS'",
      description = "More arguments for the aligner's search, with blanks between them.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--max-evalue",
      paramLabel = "E",
      description =
          "Keep hits up to this e-value, in a database of 100 million residues. Default: 0.001.")
  double maxEvalue = AlignerSettings.DEFAULT_MAX_EVALUE;

  @Option(
      names = "--min-identity",
      paramLabel = "PERCENT",
      description = "Leave out hits with a lower identity, in percent.")
  double minIdentity;

  @Option(
      names = "--min-coverage",
      paramLabel = "PERCENT",
      description = "Leave out hits that cover less of either sequence, in percent.")
  double minCoverage;

  @Option(
      names = "--block-size",
      paramLabel = "N",
      description =
          "Align about N sequences at a time. Default: " + AlignerSettings.DEFAULT_BLOCK_SIZE + ".")
  int blockSize = AlignerSettings.DEFAULT_BLOCK_SIZE;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random choices. Default: 1.")
  long seed = Parameters.DEFAULT_SEED;

  @Mixin EncodingOption encoding = new EncodingOption();

  @Override
  public Job job() {
    Granularities level = Granularities.parse(granularity);
    require(
        level.count() == 1, "--granularity takes one value here; levels.tsv has all three levels");
    requireFolder("--fasta-dir", fastaDir);
    requireFolder("--output", output);
    requireFolder("--previous", previous);
    MethodOptions.usual(granularity, seed).check(false);
    return new FamiliesJob(
        this,
        level,
        Thresholds.parse(thresholds),
        new AlignerSettings(aligner, Text.words(String.join(" ", arguments)), maxEvalue, blockSize)
            .atLeast(minIdentity, minCoverage));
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
