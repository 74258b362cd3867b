package pclust.format.input;

import static pclust.format.input.Schema.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.format.edge.WeightType;
import pclust.io.table.Numbers;
import pclust.io.table.Table;

/** The names of a table's columns, and what they stand for. A name may be empty. */
public final class Columns {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

  /** The names of an edge's ends, best first. */
  private static final List<String> SOURCES =
      words(
          "source from src fromnodeid sourceid sourcenode qseqid qaccver qacc query queryid"
              + " queryaccver queryacc queryseqid qname queryfile queryname bait regulator tf");

  private static final List<String> TARGETS =
      words(
          "target to dst tonodeid targetid targetnode destination dest sseqid saccver sacc subject"
              + " subjectid subjectaccver subjectacc subjectseqid hit tname targetname ref"
              + " reference referenceid reffile refname prey");

  /** The names of the ends in a bipartite graph. */
  private static final List<String> ITEMS =
      words("item itemid protein proteinid proteinaccession gene geneid seqid sequence sequenceid");

  private static final List<String> FEATURES =
      words("feature featureid domain domainid domainaccession pfam pfamid interpro interproid");

  /** These name the ends with 1 and 2, or A and B, after them. */
  private static final List<String> STEMS =
      words(
          "node protein gene vertex id name seq sequence item v interactor preferredname proteinid"
              + " geneid nodeid officialsymbol officialsymbolinteractor");

  /**
   * Matches the name of a transformed value, such as {@code 1-distance} or {@code log_evalue}. Its
   * last word does not say whether higher is better.
   */
  private static final Pattern RECAST =
      Pattern.compile(
          "^1(00)? ?[-/]|(?<![a-z])(inv|neg|minus|[mn]?log(?![a-z]))"
              + "|(val|value|dist|distance)[^a-z]?(score|weight|sim)");

  /** What a column can hold, by the names that the aligners and databases give it, best first. */
  enum Role {
    WEIGHT("weight combinedscore edgeweight similarity"),
    BITSCORE("bitscore bits bitscoreab"),
    SCORE("score rawscore"),
    EVALUE("evalue expectedvalue expectvalue expect eval evalueab"),
    IDENTITY("pident identity fident percentageofidenticalmatches percentidentity pid ani"),
    QUERY_PERCENT("qcovhsp querycoverageperhsp qcovs querycoveragepersubject"),
    QUERY_COVERAGE("qcov querycoverage coverage alignfractionquery"),
    QUERY_START("qstart qoffset querystart startofalignmentinquery"),
    QUERY_END("qend queryend endofalignmentinquery"),
    QUERY_LENGTH("qlen querylength"),
    SUBJECT_PERCENT("scovhsp subjectcoverageperhsp"),
    SUBJECT_COVERAGE("tcov scov subjectcoverage targetcoverage alignfractionref"),
    SUBJECT_START("sstart tstart toffset subjectstart startofalignmentinsubject"),
    SUBJECT_END("send tend subjectend endofalignmentinsubject"),
    SUBJECT_LENGTH("slen tlen subjectlength targetlength");

    private final String keys;

    Role(String keys) {
      this.keys = keys;
    }
  }

  /** The columns of an edge's ends. */
  record Ends(int source, int target) {}

  private final List<String> names;

  /** The names in lower case, without spaces and punctuation. */
  private final List<String> keys = new ArrayList<>();

  /** Keeps as many names as a table of edges can have. */
  Columns(List<String> all) {
    names = List.copyOf(all.subList(0, Math.min(all.size(), Table.MAX_COLUMNS)));
    for (String name : names) {
      keys.add(key(name));
    }
  }

  /** Takes what the user typed: an aligner's list of columns, in which {@code std} is BLAST's. */
  static Columns typed(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words.subList(words.get(0).matches("6|7|10") ? 1 : 0, words.size())) {
      names.addAll(word.equals("std") ? KnownTable.BLAST.columns().names() : List.of(word));
    }
    return new Columns(names);
  }

  /** Reads the comment with which BLAST and DIAMOND name their columns, or returns null. */
  static @Nullable Columns ofComment(String line) {
    String mark = "# Fields:";
    int at = line.indexOf(mark);
    if (at < 0 || at > 1) {
      return null;
    }
    List<String> names = new ArrayList<>();
    for (String name :
        line.substring(at + mark.length()).replace("\"", "").split(",", Table.MAX_COLUMNS)) {
      names.add(name.replace(';', ' ').strip());
    }
    while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    return new Columns(names);
  }

  /** These names, with empty ones added up to a width. */
  Columns padded(int width) {
    return new Columns(
        IntStream.range(0, Math.max(width, size()))
            .mapToObj(i -> i < size() ? names.get(i) : "")
            .toList());
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }

  int find(Role role) {
    return findAny(words(role.keys));
  }

  /** The column that is the weight unless the user says otherwise, or {@link Schema#NONE}. */
  int weight() {
    for (Role role : List.of(Role.WEIGHT, Role.BITSCORE, Role.SCORE, Role.EVALUE, Role.IDENTITY)) {
      int column = find(role);
      if (column != NONE) {
        return column;
      }
    }
    return NONE;
  }

  /** What a column's name says that its values are, or null. */
  @Nullable WeightType type(int column) {
    String key = keys.get(column);
    String name = names.get(column).toLowerCase(Locale.ROOT);
    if (RECAST.matcher(name).find()) {
      return name.matches("1(00)? ?- ?(.*similarity|.*identity|ani|jaccard)")
          ? WeightType.DISTANCE
          : null;
    } else if (words(Role.EVALUE.keys).contains(key)
        || key.matches("i?evalues?|[pq]val(ue)?s?|padj(ust(ed)?)?|fdr")
        || name.matches("(.*[^a-z])?[ep][-_. ]?val(ue)?s?([^a-z].*)?")) {
      return WeightType.EVALUE;
    } else if (key.matches(".*(dist|distances?|dissimilarity|divergence)|rmsd|snps|hamming")
        || name.matches("(.*[^a-z])?(dist|distances?|dissimilarity|differences)([^a-z].*)?")) {
      return WeightType.DISTANCE;
    }
    if (key.equals("ani")) {
      return WeightType.ANI;
    }
    boolean rises =
        column == find(Role.BITSCORE)
            || column == find(Role.IDENTITY)
            || key.matches(".*(similarity|tmscore|identity)|sim|combinedscore|matches|lddt|aai");
    return rises ? WeightType.SIMILARITY : null;
  }

  /** The columns that name sequences where the ends name their files, or null. */
  @Nullable Ends sequenceEnds() {
    boolean both = keys.containsAll(words("reffile queryfile refname queryname"));
    return both ? new Ends(keys.indexOf("queryname"), keys.indexOf("refname")) : null;
  }

  boolean has(@Nullable String name) {
    return name != null && !key(name).isEmpty() && keys.contains(key(name));
  }

  /** The column that an option names, or numbers from 1. */
  int require(String option, String column) {
    long number = Numbers.whole(column);
    int found = number >= 1 && number <= size() ? (int) number - 1 : names.indexOf(column);
    found = found == NONE && has(column) ? keys.indexOf(key(column)) : found;
    if (found == NONE) {
      throw new InputException(option + " " + column + " is none of " + list());
    }
    return found;
  }

  @Nullable Ends ends() {
    Ends named = pair(SOURCES, TARGETS);
    named = named != null ? named : pair(ITEMS, FEATURES);
    return named != null ? named : numberedEnds();
  }

  /** Two names such as gene1 and gene2. */
  @Nullable Ends numberedEnds() {
    return keys.stream()
        .filter(
            key ->
                (key.endsWith("1") || key.endsWith("a"))
                    && STEMS.contains(key.substring(0, key.length() - 1)))
        .distinct()
        .flatMap(
            key ->
                Stream.ofNullable(
                    pair(
                        List.of(key),
                        List.of(key.replaceFirst("1$", "2").replaceFirst("a$", "b")))))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Ends pair(List<String> sources, List<String> targets) {
    return findAny(sources) == NONE || findAny(targets) == NONE
        ? null
        : new Ends(findAny(sources), findAny(targets));
  }

  /** Whether the first id is named as an aligner's query. */
  boolean isAligners() {
    Ends ends = ends();
    return ends != null && keys.get(ends.source()).startsWith("q");
  }

  /** Whether a column is named as a weight, or as a sequence or its description. */
  boolean holdsNoIds(int column) {
    return column == weight() || keys.get(column).matches("[qst](all)?(titles?|header|seq)");
  }

  /** Whether other names put all that is known in the same columns. */
  boolean agreesWith(Columns other) {
    boolean same = size() == other.size() && Objects.equals(ends(), other.ends());
    for (Role role : Role.values()) {
      same &= find(role) == other.find(role);
    }
    return same;
  }

  /** As in "column 12 (bitscore)". */
  public String describe(int column) {
    String name = names.get(column);
    return "column " + (column + 1) + (name.isEmpty() ? "" : " (" + plain(name) + ")");
  }

  /** For a message. */
  String list() {
    String all = String.join(", ", names.subList(0, Math.min(size(), 30)));
    return "its " + size() + " columns" + (key(all).isEmpty() ? "" : " (" + plain(all) + ")");
  }

  private static String plain(String text) {
    return text.substring(0, Math.min(text.length(), 500)).replaceAll("\\p{Cc}", " ");
  }

  private int findAny(List<String> candidates) {
    for (String candidate : candidates) {
      if (keys.contains(candidate)) {
        return keys.indexOf(candidate);
      }
    }
    return NONE;
  }

  /** A name without what R and spreadsheets change in it. */
  public static String key(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
