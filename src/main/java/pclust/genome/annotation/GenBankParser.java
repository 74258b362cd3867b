package pclust.genome.annotation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Bytes;
import pclust.io.text.LineException;
import pclust.io.text.LineParser;

/**
 * GenBank's flat file: a record for each contig, from {@code LOCUS} to {@code //}. A feature's key
 * starts in column 6, and its location and qualifiers in column 22.
 *
 * <pre>
 *      CDS             complement(645..950)
 *                      /locus_tag="ST_003"
 *                      /translation="MGGYLQVVGVKPGEAKPECVLQPASLSSSSVDFIFDIATESKEY"
 * </pre>
 */
final class GenBankParser implements LineParser {
  private static final int KEY_COLUMN = 5;
  private static final int TEXT_COLUMN = 21;
  private static final int FULL_DNA_LINE = 75;
  private static final String LOCATION = "";
  private static final String IGNORED = "/";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G(?:(complement|join|order)\\(|\\)|,|([\\w.]+:)?[<>]?(\\d{1,10})(?:\\.\\.[<>]?(\\d{1,10}))?)");
  private static final Set<String> READ =
      Set.of(
          "locus_tag",
          "protein_id",
          "gene",
          "product",
          "translation",
          "codon_start",
          "transl_table",
          "transl_except",
          "pseudo",
          "pseudogene",
          "db_xref",
          "organism",
          "strain");

  private enum Part {
    BETWEEN,
    HEAD,
    FEATURES,
    ORIGIN
  }

  private final Annotation annotation;
  private final ByteBuilder dna = new ByteBuilder();
  private final ByteBuilder value = new ByteBuilder();
  private Part part = Part.BETWEEN;
  private String contig = "";
  private long line;
  private int records;

  // Of the feature in hand.
  private @Nullable Gene gene;
  private boolean isSource;
  private boolean isPseudo;
  private String qualifier = IGNORED;
  private boolean inQuotes;

  GenBankParser(Annotation annotation) {
    this.annotation = annotation;
  }

  @Override
  public void parse(byte[] text, int from, int to) {
    line++;
    while (to > from && text[to - 1] == ' ') {
      to--;
    }
    if (from == to) {
      return;
    }
    if (part == Part.ORIGIN && text[from] <= '9' && text[from] != '/') {
      addBases(text, from, to);
    } else if (text[from] != ' ') {
      endFeature();
      keyword(new String(text, from, to - from, UTF_8).split("\\s+", 3));
    } else if (part == Part.FEATURES && to - from > KEY_COLUMN) {
      feature(text, from, to);
    }
  }

  @Override
  public void end() {
    if (part != Part.BETWEEN) {
      throw new LineException("the last record does not end with //; is the file cut short?");
    }
  }

  private void keyword(String[] words) {
    String second = words.length > 1 ? words[1] : "";
    switch (words[0]) {
      case "LOCUS" -> {
        end();
        records++;
        contig = second.isEmpty() ? "record" + records : second;
        part = Part.HEAD;
      }
      case "VERSION" -> contig = second.startsWith(contig) ? second : contig;
      case "FEATURES" -> {
        // Some tools shorten the names until they are equal.
        contig += annotation.hasContig(contig) ? "_" + records : "";
        part = Part.FEATURES;
      }
      case "ORIGIN" -> part = Part.ORIGIN;
      case "//" -> {
        if (dna.size() > 0) {
          annotation.cut(contig, dna);
        }
        dna.clear();
        part = Part.BETWEEN;
      }
      default -> {
        if (part == Part.ORIGIN || (part == Part.FEATURES && !words[0].matches("[A-Z_]+"))) {
          throw new LineException(
              "expected a line of GenBank, not " + LineException.quote(words[0]));
        }
        part = part == Part.FEATURES ? Part.HEAD : part;
      }
    }
  }

  private void addBases(byte[] text, int from, int to) {
    if (to - from == FULL_DNA_LINE && text[from + 9] == ' ' && text[to - 11] == ' ') {
      for (int at = from + 10; at < to; at += 11) {
        dna.add(text, at, at + 10);
      }
      return;
    }
    for (int at = from; at < to; at++) {
      if (text[at] > '9') {
        dna.add((char) text[at]);
      }
    }
  }

  private void feature(byte[] text, int from, int to) {
    int start = Math.min(to, from + TEXT_COLUMN);
    if (text[from + KEY_COLUMN] != ' ') {
      endFeature();
      String key = new String(text, from, start - from, UTF_8).strip();
      gene = key.equals("CDS") ? new Gene(line, contig) : null;
      isSource = key.equals("source") && annotation.organism.isEmpty();
      qualifier = gene == null ? IGNORED : LOCATION;
    }
    if (start == to || (gene == null && !isSource)) {
      return;
    }
    if (!inQuotes && text[start] == '/') {
      endQualifier();
      int equals = Bytes.indexOfEither(text, start, to, '=', '=');
      String name = new String(text, start + 1, equals - start - 1, UTF_8);
      qualifier = READ.contains(name) ? name : IGNORED;
      start = Math.min(to, equals + 1);
    }
    addText(text, start, to);
  }

  private void addText(byte[] text, int from, int to) {
    for (int at = from; (at = Bytes.indexOfEither(text, at, to, '"', '"')) < to; at++) {
      inQuotes = !inQuotes;
    }
    if (!qualifier.equals(IGNORED)) {
      // NCBI breaks a line at a blank, or in a long word after a hyphen.
      boolean prose = !qualifier.equals(LOCATION) && !qualifier.equals("translation");
      if (prose && value.size() > 0 && value.elements()[value.size() - 1] != '-') {
        value.add(' ');
      }
      value.add(text, from, to);
    }
  }

  private void endQualifier() {
    int quote = value.size() > 1 && value.elements()[0] == '"' ? 1 : 0;
    if (gene != null && qualifier.equals("translation")) {
      gene.residues = Arrays.copyOfRange(value.elements(), quote, value.size() - quote);
    } else if (!qualifier.equals(IGNORED)) {
      take(
          new String(value.elements(), quote, value.size() - 2 * quote, UTF_8)
              .replace("\"\"", "\"")
              .strip());
    }
    value.clear();
    qualifier = IGNORED;
  }

  private void take(String text) {
    if (gene == null) {
      annotation.organism = qualifier.equals("organism") ? text : annotation.organism;
      annotation.strain = qualifier.equals("strain") ? text : annotation.strain;
      return;
    }
    switch (qualifier) {
      case LOCATION -> locate(gene, text);
      case "locus_tag" -> gene.locusTag = text;
      case "protein_id" -> gene.proteinId = text;
      case "gene" -> gene.name = text;
      case "product" -> gene.product = text;
      case "codon_start" -> gene.phase = Math.max(0, "123".indexOf(text));
      case "transl_table" -> gene.code = GeneticCode.number(text);
      case "transl_except" -> gene.hasSelenocysteine |= text.contains("aa:Sec");
      case "db_xref" -> gene.locus = text.startsWith("GeneID:") ? text : gene.locus;
      default -> isPseudo |= qualifier.startsWith("pseudo");
    }
  }

  private void endFeature() {
    endQualifier();
    if (gene != null && isPseudo && gene.residues.length == 0) {
      annotation.pseudogenes++;
    } else if (gene != null) {
      gene.locus = gene.locusTag.isEmpty() ? gene.locus : gene.locusTag;
      // A GenBank file that names no code has the standard one.
      gene.code = Math.max(1, gene.code);
      annotation.add(gene);
    }
    gene = null;
    isSource = false;
    isPseudo = false;
    inQuotes = false;
  }

  /** Reads a location such as {@code complement(join(1..20,<31..90))}. */
  private static void locate(Gene gene, String location) {
    Matcher token = TOKEN.matcher(location);
    readPieces(token, gene, 0);
    if (gene.pieces.isEmpty() || !token.hitEnd()) {
      throw new LineException(
          "cannot read the location "
              + LineException.quote(location)
              + " of the CDS in line "
              + gene.line);
    }
    gene.lacksStart = location.contains(gene.isReversed() ? ">" : "<");
  }

  /** Adds the pieces up to a closing bracket. Those of other records are passed over. */
  private static void readPieces(Matcher token, Gene gene, int depth) {
    while (depth < 5 && token.find() && !token.group().equals(")")) {
      if (token.group(1) != null) {
        int first = gene.pieces.size();
        boolean reverses = token.group(1).equals("complement");
        readPieces(token, gene, depth + 1);
        if (reverses) {
          gene.reversePieces(first);
        }
      } else if (token.group(3) != null && token.group(2) == null) {
        long start = Long.parseLong(token.group(3));
        long end = token.group(4) == null ? start : Long.parseLong(token.group(4));
        if (start < 1 || end < start || end > Integer.MAX_VALUE) {
          throw new LineException("the CDS in line " + gene.line + " ends before it starts");
        }
        gene.addPiece((int) start, (int) end, false);
      }
    }
  }
}
