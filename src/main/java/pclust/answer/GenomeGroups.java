package pclust.answer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingLong;
import static pclust.core.util.InputException.require;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Text;
import pclust.io.file.InputFiles;
import pclust.io.table.Separator;
import pclust.io.text.LineException;
import pclust.io.text.TextReader;

/**
 * The genomes that a user means by a word: a genome's name, a value in a table of groups, or a file
 * that lists names. It is used by one rank.
 *
 * <pre>
 * strain,host,country     cow, or host=cow, is K12 and O157
 * K12,cow,US
 * O157,Cow,JP
 * </pre>
 *
 * The genomes' names show a file's separator and its column of genomes. A line of the wanted group
 * must name one genome, and no other line matters, so titles and headers need not be recognized.
 */
final class GenomeGroups {
  private static final Pattern CAPTION =
      Pattern.compile("(?i)((genome|strain|isolate|sample|species|accession|name|id)s?[ _]?)+");
  private static final int MOST_NAMED = 10;

  private final Results results;
  private final Charset encoding;
  private final @Nullable Sheet table;

  /** A line, counted from 1, and its cells. */
  private record Line(int number, List<String> cells) {
    String get(int column) {
      return column < cells.size() ? cells.get(column).replace('\u00a0', ' ').strip() : "";
    }

    boolean has(int column, String value) {
      return plain(get(column)).equals(plain(value));
    }

    boolean isComment() {
      return get(0).startsWith("#");
    }
  }

  /**
   * A file's lines.
   *
   * @param column that of the genomes
   * @param data the lines that have a genome there
   * @param width the most cells in one of those
   */
  private record Sheet(String file, List<Line> lines, int column, List<Line> data, int width) {
    String place(Line line) {
      return file + ", line " + line.number + ": ";
    }
  }

  GenomeGroups(Results results, @Nullable String file, Charset encoding) {
    this.results = results;
    this.encoding = encoding;
    table = file == null ? null : read(file);
  }

  /** Whether a word is a genome or a group. */
  boolean knows(String word) {
    return results.find(word) >= 0 || (table != null && columns(table, word).findAny().isPresent());
  }

  IntStream find(String typed) {
    String word = typed.strip();
    if (results.find(word) >= 0) {
      return IntStream.of(results.find(word));
    } else if (knows(word) || word.isEmpty() || !Files.exists(InputFiles.path(word))) {
      return table == null ? IntStream.of(results.genome(word)) : group(table, word);
    }
    Sheet list = read(word);
    return list.lines.stream()
        .filter(line -> !line.isComment())
        .filter(
            line -> !CAPTION.matcher(line.get(list.column)).matches() || list.data.contains(line))
        .mapToInt(line -> genome(list, line, -1));
  }

  private IntStream group(Sheet sheet, String word) {
    int sign = knows(word) ? -1 : word.indexOf('=');
    String value = word.substring(sign + 1).strip();
    int[] columns =
        (sign < 0 ? columns(sheet, value) : titled(sheet, word.substring(0, sign).strip()))
            .toArray();
    if (columns.length > 1) {
      throw new InputException(
          (sheet.file + " has " + LineException.quote(word) + " in several columns;")
              + (" name one by its header, as in TITLE=" + value));
    }
    if (columns.length == 0 || columns(sheet, value).noneMatch(column -> column == columns[0])) {
      List<String> values =
          sheet.data.stream()
              .flatMap(line -> others(sheet).mapToObj(line::get))
              .filter(cell -> !cell.isEmpty())
              .distinct()
              .toList();
      throw new InputException(
          (results.unknown(word) + ". Nor is it a group in " + sheet.file)
              + (values.isEmpty() ? "" : ", which has " + Text.list(values, MOST_NAMED)));
    }
    return sheet.lines.stream()
        .filter(line -> line.has(columns[0], value) && !line.isComment())
        .mapToInt(line -> genome(sheet, line, columns[0]));
  }

  /** The columns in which a genome has this value. */
  private static IntStream columns(Sheet sheet, String value) {
    return others(sheet)
        .filter(
            column ->
                !value.isEmpty() && sheet.data.stream().anyMatch(line -> line.has(column, value)));
  }

  /** The columns with this title. R writes none above the names of its rows. */
  private static IntStream titled(Sheet sheet, String title) {
    IntStream.Builder columns = IntStream.builder();
    for (Line line : sheet.lines.subList(0, sheet.lines.indexOf(sheet.data.get(0)))) {
      int lacking = Math.max(0, sheet.width - line.cells.size());
      for (int column = 0; column < line.cells.size(); column++) {
        if (line.get(column).replaceFirst("^# *", "").equalsIgnoreCase(title)) {
          require(
              lacking == 0
                  || (lacking == 1
                      && sheet.data.stream().allMatch(row -> row.cells.size() == sheet.width)),
              sheet.place(line) + "the header has fewer cells than the lines below it");
          columns.add(column + lacking);
        }
      }
    }
    return columns.build().distinct();
  }

  private static IntStream others(Sheet sheet) {
    return IntStream.range(0, sheet.width).filter(column -> column != sheet.column);
  }

  /** The genome of a line. Takes the column of its group, or -1. */
  private int genome(Sheet sheet, Line line, int group) {
    int genome = results.find(line.get(sheet.column));
    if (genome < 0) {
      throw new InputException(sheet.place(line) + results.unknown(line.get(sheet.column)));
    }
    require(
        others(sheet)
            .filter(column -> column != group)
            .map(column -> results.find(line.get(column)))
            .allMatch(other -> other < 0 || other == genome),
        sheet.place(line) + "it names several genomes; give each a line of its own");
    return genome;
  }

  private Sheet read(String file) {
    List<String> texts = new ArrayList<>();
    TextReader.readAlone(
        List.of(file),
        encoding,
        (name, head) -> (text, from, to) -> texts.add(new String(text, from, to - from, UTF_8)));
    Sheet best =
        Stream.of(Separator.values())
            .flatMap(separator -> sheets(InputFiles.label(file), texts, separator))
            .filter(sheet -> !sheet.data.isEmpty())
            .max(comparingLong(sheet -> 2L * sheet.data.size() + (sheet.width > 1 ? 1 : 0)))
            .orElseThrow(
                () ->
                    new InputException(
                        (InputFiles.label(file) + " names none of the genomes, which are ")
                            + Text.list(results.genomes(), MOST_NAMED)));
    for (Line line : best.lines) {
      require(
          line.isComment()
              || results.find(line.get(best.column)) >= 0
              || Stream.of(texts.get(line.number - 1).split("[\\s,;\"]+"))
                  .allMatch(word -> results.find(word) < 0),
          best.place(line) + "it names a genome, but is not laid out as the other lines are");
    }
    return best;
  }

  /** The ways to read some lines with one separator: one for each column. */
  private Stream<Sheet> sheets(String file, List<String> texts, Separator separator) {
    List<Line> lines =
        IntStream.range(0, texts.size())
            .mapToObj(i -> new Line(i + 1, separator.split(texts.get(i))))
            .filter(line -> !String.join("", line.cells).isBlank())
            .toList();
    return IntStream.range(0, width(lines))
        .mapToObj(
            column -> {
              List<Line> data =
                  lines.stream()
                      .filter(line -> !line.isComment() && results.find(line.get(column)) >= 0)
                      .toList();
              return new Sheet(file, lines, column, data, width(data));
            });
  }

  private static int width(List<Line> lines) {
    return lines.stream().mapToInt(line -> line.cells.size()).max().orElse(0);
  }

  /** "Cow." is "cow", and 1 is 1.0, which pandas writes in a column with gaps. */
  private static String plain(String value) {
    return Normalizer.normalize(value, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.0*$", "");
  }
}
