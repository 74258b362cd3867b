package pclust.format.reader;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.graph.Bipartite;
import pclust.core.graph.NameMap;
import pclust.core.util.PackedStrings;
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
    IntPredicate known = NameMap.among(comm, listed, seen);
    IntPredicate feature = i -> seen.word(i, 0) >>> 56 == Bipartite.FEATURE;
    PackedStrings unlisted =
        seen.select(IntStream.range(0, seen.size()).filter(known.or(feature).negate()).toArray());
    NameMap distinct = new NameMap(comm, unlisted, unlisted);
    NameMap.Entry example = distinct.first();
    if (example == null) {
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
    String count = Text.count(distinct.size(), "id of the graph is", "ids of the graph are");
    progress.notice(
        count + " not in --vertices, such as " + LineException.quote(example.key().strip()));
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
    Keyed offered = Keyed.of(suspects, suspectKeys);
    Keyed asked = Keyed.of(others, otherKeys);
    PackedStrings found = new NameMap(comm, offered.keys(), offered.ids()).get(asked.keys());
    return comm.firstText(
        IntStream.range(0, found.size())
            .filter(i -> found.length(i) > 0)
            .mapToObj(
                i ->
                    LineException.quote(found.get(i))
                        + " and "
                        + LineException.quote(asked.ids().get(i)))
            .min(String::compareTo)
            .orElse(""));
  }

  /** Pairs of a key and an id. */
  private record Keyed(PackedStrings keys, PackedStrings ids) {
    static Keyed of(PackedStrings names, Function<String, List<String>> keys) {
      Keyed pairs = new Keyed(new PackedStrings(), new PackedStrings());
      for (int i = 0; i < names.size(); i++) {
        String id = names.get(i).strip();
        for (String key : keys.apply(id)) {
          pairs.keys.add(key);
          pairs.ids.add(id);
        }
      }
      return pairs;
    }
  }
}
