package pclust.format.reader;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Bipartite;
import pclust.core.graph.NameMap;
import pclust.core.util.PackedStrings;
import pclust.core.util.Text;
import pclust.io.text.LineException;

/**
 * Joins the two forms of an id that an aligner shortened, as MMseqs2 and {@code makeblastdb
 * -parse_seqids} do from {@code sp|P12345|NAME} to {@code P12345}.
 */
final class ShortenedIds {
  private ShortenedIds() {}

  /**
   * Collective. This rank's names, with the two forms of an id made one: the form that {@code
   * --vertices} lists, or else the full one. Two forms that are both listed stay apart.
   */
  static PackedStrings join(
      Communicator comm, Progress progress, PackedStrings seen, PackedStrings listed) {
    int[] tagged = IntStream.range(0, seen.size()).filter(i -> mayBeFull(seen, i)).toArray();
    if (!comm.any(tagged.length > 0) || !comm.any(tagged.length < seen.size())) {
      return seen;
    }
    // Pairs of a short form and the index of its full id.
    PackedStrings shorts = new PackedStrings();
    IntArrayList fulls = new IntArrayList();
    for (int name : tagged) {
      for (String form : shortForms(seen.get(name))) {
        shorts.add(form);
        fulls.add(name);
      }
    }
    IntPredicate isUsed = NameMap.among(comm, seen, shorts);
    IntPredicate isListed = NameMap.among(comm, listed, seen);
    IntPredicate hasListedShort = NameMap.among(comm, listed, shorts);
    int[] pairs =
        IntStream.range(0, shorts.size())
            .filter(isUsed)
            .filter(pair -> !hasListedShort.test(pair) || !isListed.test(fulls.getInt(pair)))
            .toArray();
    NameMap joined =
        new NameMap(
            comm,
            shorts.select(pairs),
            seen.select(IntStream.of(pairs).map(fulls::getInt).toArray()));
    if (!tell(progress, joined)) {
      return seen;
    }
    Int2IntMap shortened = new Int2IntOpenHashMap();
    IntStream.of(pairs)
        .filter(hasListedShort)
        .forEach(pair -> shortened.put(fulls.getInt(pair), pair));
    PackedStrings lengthened = joined.get(seen);
    PackedStrings names = new PackedStrings();
    for (int i = 0; i < seen.size(); i++) {
      PackedStrings from =
          shortened.containsKey(i)
              ? shorts
              : lengthened.length(i) == 0 || isListed.test(i) ? seen : lengthened;
      names.add(from.words(), from.start(shortened.getOrDefault(i, i)));
    }
    return names;
  }

  /** Collective. Says what is joined, and returns whether anything is. Refuses a doubtful form. */
  private static boolean tell(Progress progress, NameMap joined) {
    NameMap.Entry clash = joined.firstAmbiguous();
    if (clash != null) {
      throw new AgreedInputException(
          "the aligner seems to have shortened both %s and %s to %s;"
                  .formatted(quote(clash.first()), quote(clash.last()), quote(clash.key()))
              + " give the sequences ids without |, and align them again");
    }
    NameMap.Entry example = joined.first();
    if (example != null) {
      progress.notice(
          "the aligner shortened %s, such as %s to %s; both forms were taken for one id"
              .formatted(
                  Text.count(joined.size(), "id", "ids"),
                  quote(example.first()),
                  quote(example.key())));
    }
    return example != null;
  }

  /** The accessions that aligners make of an id in NCBI's syntax. */
  private static List<String> shortForms(String id) {
    int mark = id.charAt(0) == Bipartite.ITEM ? 1 : 0;
    List<String> parts = List.of(id.substring(mark).split("\\|", 6));
    String third = parts.size() > 3 ? parts.get(3) : "";
    String second = parts.size() > 2 ? parts.get(2) : "";
    String first = parts.size() > 1 ? parts.get(1) : "";
    List<String> forms =
        switch (parts.get(0)) {
          case "sp", "tr", "gb", "emb", "dbj", "ref", "lcl", "bbs", "cl" -> List.of(first);
          case "pdb" -> List.of(first, first + "_" + second);
          case "gnl" -> List.of(second, first + ":" + second);
          case "pir", "prf" -> List.of(second);
          case "pat" -> List.of(second, first + second + "_" + third);
          case "gi" -> List.of(third);
          default -> List.of();
        };
    return forms.stream().filter(f -> !f.isEmpty()).map(f -> id.substring(0, mark) + f).toList();
  }

  /**
   * Whether the name starts with two or three characters and a {@code |}, after any item prefix.
   */
  private static boolean mayBeFull(PackedStrings names, int index) {
    long word = names.word(index, 0);
    word = word >>> 56 == Bipartite.ITEM ? word << 8 : word;
    return (byte) (word >>> 40) == '|' || (byte) (word >>> 32) == '|';
  }

  private static String quote(String id) {
    return LineException.quote(id.strip());
  }
}
