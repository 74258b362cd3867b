package pclust.genome.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Bytes;
import pclust.io.table.Numbers;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * GFF3: lines of nine fields with tabs between them, and perhaps FASTA after {@code ##FASTA}.
 *
 * <pre>
 * contig1  Prodigal  CDS  21  320  .  +  0  ID=ST_001;gene=gyrB;product=DNA gyrase subunit B
 * </pre>
 *
 * The {@code CDS} lines of one transcript are one coding sequence, and elsewhere those with one ID.
 * It holds the lines of genes, transcripts and coding sequences until the features end.
 */
final class GffParser implements LineParser {
  private static final Pattern PRODIGALS_CODE =
      Pattern.compile("^# Model Data:.*transl_table=(\\d+)");
  private static final Pattern PRODIGALS_ID = Pattern.compile("\\d+(_\\d+)");
  private static final Pattern PREFIX = Pattern.compile("(?:cds|rna)-|(?:CDS|transcript):");
  private static final Pattern PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Set<String> CONTIGS = Set.of("region", "chromosome", "contig", "plasmid");
  private static final Feature NONE = new Feature("", "");

  private final Annotation annotation;
  private final Map<String, Feature> parents = new HashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final int[] starts = new int[10];
  private @Nullable LineParser sequences;
  private String code = "";
  private long line;

  /** A line's type and its last field. */
  private record Feature(String type, String attributes) {
    /** A value as the file has it, or empty. */
    String raw(String key) {
      for (int at = attributes.indexOf(key); at >= 0; at = attributes.indexOf(key, at + 1)) {
        int value = at + key.length() + 1;
        boolean starts =
            at == 0 || attributes.charAt(at - 1) == ';' || attributes.startsWith("; ", at - 2);
        if (starts && attributes.startsWith("=", value - 1)) {
          int end = attributes.indexOf(';', value);
          return attributes.substring(value, end < 0 ? attributes.length() : end).strip();
        }
      }
      return "";
    }

    boolean isPseudo() {
      return type.startsWith("pseudogen")
          || raw("pseudo").equalsIgnoreCase("true")
          || !raw("pseudogene").isEmpty();
    }
  }

  private record Piece(
      long line,
      String contig,
      int start,
      int end,
      boolean reversed,
      int phase,
      String code,
      Feature feature) {}

  GffParser(Annotation annotation) {
    this.annotation = annotation;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    line++;
    if (sequences == null && from < to && text[from] == '>') {
      addGenes();
      sequences = annotation.assemblyParser();
    }
    if (sequences != null) {
      sequences.parse(text, from, to);
    } else if (from < to && text[from] == '#') {
      Matcher stated = PRODIGALS_CODE.matcher(new String(text, from, to - from, UTF_8));
      code = stated.find() ? stated.group(1) : code;
    } else {
      parseFeature(text, from, to);
    }
  }

  @Override
  public void end() {
    if (sequences == null) {
      addGenes();
    } else {
      sequences.end();
    }
  }

  private void parseFeature(byte[] text, int from, int to) {
    starts[0] = from;
    for (int field = 1; field < starts.length; field++) {
      starts[field] =
          Bytes.indexOfEither(text, Math.min(to, starts[field - 1]), to, '\t', '\t') + 1;
    }
    if (starts[8] > to) {
      if (!new String(text, from, to - from, UTF_8).isBlank()) {
        throw new LineException("expected the nine fields of GFF3, with tabs between them");
      }
      return;
    }
    String type = field(text, 2);
    if (type.equals("CDS")) {
      addPiece(text, new Feature(type, field(text, 8)));
    } else if (CONTIGS.contains(type)) {
      Feature region = new Feature(type, field(text, 8));
      annotation.strain =
          annotation.strain.isEmpty() ? decode(region.raw("strain")) : annotation.strain;
      if (region.raw("Is_circular").equalsIgnoreCase("true")) {
        annotation.circles.add(decode(field(text, 0)));
      }
    } else if (type.contains("gene") || type.endsWith("mRNA") || type.endsWith("transcript")) {
      Feature parent = new Feature(type, field(text, 8));
      parents.put(parent.raw("ID"), parent);
    }
  }

  private void addPiece(byte[] text, Feature feature) {
    long start = Numbers.whole(text, starts[3], starts[4] - 1);
    long end = Numbers.whole(text, starts[4], starts[5] - 1);
    int strand = starts[7] - starts[6] == 2 ? "+-".indexOf(text[starts[6]]) : -1;
    int phase = starts[8] - starts[7] == 2 ? ".012".indexOf(text[starts[7]]) : -1;
    if (start < 1 || end < start || end > Integer.MAX_VALUE || strand < 0 || phase < 0) {
      throw new LineException(
          "a CDS needs a start, an end that is not before it, a strand and a phase");
    }
    pieces.add(
        new Piece(
            line,
            decode(field(text, 0)),
            (int) start,
            (int) end,
            strand == 1,
            Math.max(0, phase - 1),
            code,
            feature));
  }

  private String field(byte[] text, int field) {
    return new String(text, starts[field], starts[field + 1] - 1 - starts[field], UTF_8);
  }

  private void addGenes() {
    Map<List<String>, List<Piece>> joined = new LinkedHashMap<>();
    for (Piece piece : pieces) {
      String id = piece.feature().raw("ID");
      for (String parent : piece.feature().raw("Parent").split(",", -1)) {
        boolean ofGene =
            parent.isEmpty() || parents.getOrDefault(parent, NONE).type().endsWith("gene");
        String own = !ofGene ? "" : id.isEmpty() && parent.isEmpty() ? "line " + piece.line() : id;
        joined
            .computeIfAbsent(List.of(piece.contig(), parent, own), key -> new ArrayList<>(1))
            .add(piece);
      }
    }
    joined.forEach((key, all) -> addGene(key.get(1), all));
  }

  private void addGene(String parentId, List<Piece> all) {
    Feature parent = parentId.isEmpty() ? NONE : parents.getOrDefault(parentId, NONE);
    String geneId = parent.raw("Parent");
    Feature top = geneId.isEmpty() ? parent : parents.getOrDefault(geneId, NONE);
    Piece first = all.get(0);
    List<Feature> lineage = List.of(first.feature(), parent, top);
    if (lineage.stream().anyMatch(Feature::isPseudo)) {
      annotation.pseudogenes++;
      return;
    }
    Gene gene = new Gene(first.line(), first.contig());
    all.forEach(piece -> gene.addPiece(piece.start(), piece.end(), piece.reversed()));
    if (first.feature().raw("part").isEmpty()) {
      gene.sortPieces();
    }
    Piece leading =
        all.stream()
            .filter(piece -> piece.start() == Math.abs(gene.pieces.getInt(0)))
            .findFirst()
            .orElse(first);
    describeStart(gene, leading);
    gene.locus = geneId.isEmpty() ? parentId : geneId;
    gene.locusTag = inherited(lineage, "locus_tag");
    gene.proteinId = decode(first.feature().raw("protein_id"));
    boolean ofTranscript = !parentId.isEmpty() && !parent.type().endsWith("gene");
    gene.featureId =
        plainId(gene.contig, decode(ofTranscript ? parentId : first.feature().raw("ID")));
    gene.name = inherited(lineage, "gene");
    gene.product = inherited(lineage, "product");
    annotation.add(gene);
  }

  /** NCBI marks an incomplete end by a range, and Prodigal by a digit for each side. */
  private static void describeStart(Gene gene, Piece leading) {
    Feature feature = leading.feature();
    String stated = feature.raw("transl_table");
    String code = stated.isEmpty() ? leading.code() : stated;
    gene.code = code.isEmpty() ? 0 : GeneticCode.number(code);
    gene.phase = leading.phase();
    gene.lacksStart =
        !feature.raw(leading.reversed() ? "end_range" : "start_range").isEmpty()
            || feature.raw("partial").startsWith("1", leading.reversed() ? 1 : 0);
    gene.hasSelenocysteine = feature.raw("transl_except").contains("aa:Sec");
  }

  /** The id under which the same tool lists the protein. */
  private static String plainId(String contig, String id) {
    Matcher prodigals = PRODIGALS_ID.matcher(id);
    Matcher prefix = PREFIX.matcher(id);
    return prodigals.matches()
        ? contig + prodigals.group(1)
        : prefix.lookingAt() ? id.substring(prefix.end()) : id;
  }

  private static String inherited(List<Feature> lineage, String key) {
    for (Feature feature : lineage) {
      String value = feature.raw(key);
      if (!value.isEmpty()) {
        return decode(value);
      }
    }
    return "";
  }

  /** Unlike in a URL, a plus stays, and so does a percent sign that starts no code. */
  private static String decode(String value) {
    return value.indexOf('%') < 0
        ? value
        : URLDecoder.decode(PERCENT.matcher(value).replaceAll("%25").replace("+", "%2B"), UTF_8)
            .replaceAll("\\p{Cc}", " ");
  }
}
