package pclust.format.reader;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.graph.Bipartite;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.core.util.Text;
import pclust.io.text.Comments;
import pclust.io.text.LineException;

/** Refuses two ids that are probably one protein, which the output would then list twice. */
final class LookAlikeIds {
  /** What programs add to an id or take off: a prefix, a version and a description. */
  private static final Pattern AFFIXES = Pattern.compile("^\\S*\\||(\\.\\d+)?(\\s.*)?$");

  private static final Pattern PUNCTUATION = Pattern.compile("\\p{Punct}");

  private LookAlikeIds() {}

  /**
   * Collective. Refuses an id of the graph that {@code --vertices} has in another spelling, and
   * tells of those that it lacks. Takes the names that this rank has met, and those that it has
   * read in lists.
   */
  static void checkUnlisted(
      Communicator comm, Progress progress, PackedStrings seen, PackedStrings listed) {
    StringTable table = new StringTable();
    meet(comm, listed, table);
    int known = table.strings().size();
    meet(comm, seen, table);
    PackedStrings names = table.strings();
    PackedStrings unlisted =
        names.select(
            IntStream.range(known, names.size())
                .filter(i -> names.word(i, 0) >>> 56 != Bipartite.FEATURE)
                .toArray());
    long count = comm.sum(unlisted.size());
    if (count == 0) {
      return;
    }
    // Only one of the two may lose its affixes, or the isoforms x.1 and x.2 would match.
    String pair =
        firstPair(
            comm,
            unlisted,
            id -> List.of(fold(id), fold(core(id)), "^" + fold(id)),
            listed,
            id -> List.of(fold(id), "^" + fold(core(id))));
    if (!pair.isEmpty()) {
      throw new AgreedInputException(
          (pair + " look like one id, spelled in one way by the graph and in another by")
              + " --vertices; spell them alike, or list both if they differ");
    }
    String example =
        comm.firstText(unlisted.size() == 0 ? "" : unlisted.get(unlisted.sortedOrder()[0]).strip());
    progress.notice(
        (Text.count(count, "id of the graph is", "ids of the graph are") + " not in --vertices,")
            + (" such as " + LineException.quote(example)));
  }

  /** Collective. Refuses the id {@code #a} beside {@code a}, as when a line was commented out. */
  static void checkMarked(Communicator comm, PackedStrings seen) {
    String pair =
        firstPair(
            comm, seen, id -> isMarked(id) ? List.of(id.substring(1)) : List.of(), seen, List::of);
    if (!pair.isEmpty()) {
      throw new AgreedInputException(
          (pair + " would be two ids. If the mark starts a comment, put a space after it;")
              + " if it is part of the id, give --format");
    }
  }

  private static boolean isMarked(String id) {
    return id.length() > 1 && Comments.isCommentMark(id.charAt(0));
  }

  private static String core(String id) {
    return AFFIXES.matcher(id).replaceAll("");
  }

  private static String fold(String id) {
    return PUNCTUATION.matcher(id).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  /** Collective. The first suspect and other id that have a key in common, in words; or "". */
  private static String firstPair(
      Communicator comm,
      PackedStrings suspects,
      Function<String, List<String>> suspectKeys,
      PackedStrings others,
      Function<String, List<String>> otherKeys) {
    Map<String, String> byKey = new HashMap<>();
    send(
        comm,
        suspects,
        suspectKeys,
        (key, id) -> byKey.merge(key, id, BinaryOperator.minBy(String::compareTo)));
    String[] first = {""};
    send(
        comm,
        others,
        otherKeys,
        (key, id) -> {
          String suspect = byKey.get(key);
          if (suspect != null) {
            String pair = LineException.quote(suspect) + " and " + LineException.quote(id);
            first[0] = first[0].isEmpty() || pair.compareTo(first[0]) < 0 ? pair : first[0];
          }
        });
    return comm.firstText(first[0]);
  }

  /** Collective. Brings each key, with its id, to the key's rank. */
  private static void send(
      Communicator comm,
      PackedStrings ids,
      Function<String, List<String>> keys,
      BiConsumer<String, String> sink) {
    Exchange exchange =
        Exchange.ofTexts(
            comm,
            (source, split, text) ->
                sink.accept(text.substring(0, (int) split), text.substring((int) split)));
    for (int i = 0; i < ids.size(); i++) {
      String id = ids.get(i).strip();
      for (String key : keys.apply(id)) {
        int rank = Hashing.bucket(Hashing.mix(key.hashCode()), comm.size());
        exchange.sendText(rank, key.length(), key + id);
      }
    }
    exchange.finish();
  }

  private static void meet(Communicator comm, PackedStrings names, StringTable table) {
    Exchange exchange =
        Exchange.ofStrings(comm, (source, head, words, at) -> table.intern(words, at));
    for (int i = 0; i < names.size(); i++) {
      exchange.send(Hashing.bucket(names.hash(i), comm.size()), 0, names, i);
    }
    exchange.finish();
  }
}
