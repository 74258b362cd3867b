package pclust.format.reader;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Progress;
import pclust.core.comm.Reduction;
import pclust.core.graph.Bipartite;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.core.util.Text;
import pclust.io.text.LineException;

/**
 * Joins the two forms of an id that an aligner shortened, as MMseqs2 and {@code makeblastdb
 * -parse_seqids} do from {@code sp|P12345|NAME} to {@code P12345}. The forms meet on the rank that
 * the hash of the short one picks.
 */
final class ShortenedIds {
  /** In place of a name's index: it is one that {@code --vertices} lists. */
  private static final long LISTED = -1;

  private final Communicator comm;

  /** The short forms that meet here, and which of them are ids, and listed ones. */
  private final StringTable shorts = new StringTable();

  private final BitSet used = new BitSet();
  private final BitSet listed = new BitSet();

  /** For each short form that is an id, the full ids that shorten to it; and the listed of them. */
  private final Map<Integer, TreeSet<String>> fulls = new HashMap<>();

  private final BitSet listedInFull = new BitSet();

  /**
   * Who holds each name, as triples: the rank, the name's index there, and the number of its short
   * form. That number is complemented if the name is the full id.
   */
  private final IntArrayList holders = new IntArrayList();

  private ShortenedIds(Communicator comm) {
    this.comm = comm;
  }

  /**
   * Collective. This rank's names, with the two forms of an id made one: the form that {@code
   * --vertices} lists, or else the full one. Two forms that are both listed stay apart.
   */
  static PackedStrings join(
      Communicator comm, Progress progress, PackedStrings seen, PackedStrings listed) {
    long[] kinds = new long[2];
    for (int i = 0; i < seen.size(); i++) {
      kinds[mayBeFull(seen, i) ? 1 : 0] = 1;
    }
    kinds = comm.allReduce(kinds, Reduction.MAX);
    if (kinds[0] == 0 || kinds[1] == 0) {
      return seen;
    }
    ShortenedIds ids = new ShortenedIds(comm);
    ids.meetShorts(seen, listed);
    ids.meetFulls(seen, listed);
    ids.fulls.keySet().removeIf(key -> ids.listed.get(key) && ids.listedInFull.get(key));
    ids.requireOneToOne();
    long joined = comm.sum(ids.fulls.size());
    if (joined == 0) {
      return seen;
    }
    progress.notice(
        ("the aligner shortened " + Text.count(joined, "id", "ids") + ", such as ")
            + (ids.example(1) + "; both forms were taken for one id"));
    return ids.rename(seen);
  }

  /** The accessions that aligners make of an id in NCBI's syntax. */
  static List<String> shortForms(String id) {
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

  private void meetShorts(PackedStrings seen, PackedStrings lists) {
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, index, words, at) -> {
              int key = shorts.intern(words, at);
              used.set(key);
              hold(source, index, key, listed, key);
            });
    for (boolean isList : new boolean[] {false, true}) {
      PackedStrings names = isList ? lists : seen;
      for (int i = 0; i < names.size(); i++) {
        if (!mayBeFull(names, i)) {
          exchange.send(rank(names, i), isList ? LISTED : i, names, i);
        }
      }
    }
    exchange.finish();
  }

  private void meetFulls(PackedStrings seen, PackedStrings lists) {
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, index, words, at) -> {
              PackedStrings text = new PackedStrings();
              String[] forms = text.get(text.add(words, at)).split("\0", -1);
              int start = text.start(text.add(forms[0]));
              int key = shorts.intern(text.words(), start);
              if (used.get(key)) {
                fulls.computeIfAbsent(key, same -> new TreeSet<>()).add(forms[1]);
                hold(source, index, key, listedInFull, ~key);
              }
            });
    for (boolean isList : new boolean[] {false, true}) {
      PackedStrings names = isList ? lists : seen;
      for (int i = 0; i < names.size(); i++) {
        for (String form : mayBeFull(names, i) ? shortForms(names.get(i)) : List.<String>of()) {
          PackedStrings text = new PackedStrings();
          int rank = rank(text, text.add(form));
          exchange.sendText(rank, isList ? LISTED : i, form + "\0" + names.get(i));
        }
      }
    }
    exchange.finish();
  }

  private void hold(int source, long index, int key, BitSet ifListed, int form) {
    if (index == LISTED) {
      ifListed.set(key);
    } else {
      holders.addElements(holders.size(), new int[] {source, (int) index, form});
    }
  }

  private void requireOneToOne() {
    String example = example(2);
    if (!example.isEmpty()) {
      throw new AgreedInputException(
          ("the aligner seems to have shortened ids, but several have one short form: " + example)
              + "; give the sequences ids without |, and align them again");
    }
  }

  /** Collective. The first short form with this many full ids, in words; or the empty string. */
  private String example(int least) {
    TreeSet<String> examples = new TreeSet<>();
    fulls.forEach(
        (key, ids) -> {
          if (ids.size() >= least) {
            String more = least > 1 ? " and " + quote(ids.last()) : "";
            examples.add(quote(ids.first()) + more + " to " + quote(shorts.strings().get(key)));
          }
          if (examples.size() > 1) {
            examples.pollLast();
          }
        });
    return comm.firstText(examples.isEmpty() ? "" : examples.first());
  }

  private PackedStrings rename(PackedStrings seen) {
    PackedStrings replies = new PackedStrings();
    Int2IntMap renamed = new Int2IntOpenHashMap();
    Exchange exchange =
        Exchange.ofStrings(
            comm, (source, index, words, at) -> renamed.put((int) index, replies.add(words, at)));
    for (int at = 0; at < holders.size(); at += 3) {
      boolean full = holders.getInt(at + 2) < 0;
      int key = full ? ~holders.getInt(at + 2) : holders.getInt(at + 2);
      TreeSet<String> ids = fulls.get(key);
      if (ids != null && full == listed.get(key)) {
        String name = full ? shorts.strings().get(key) : ids.first();
        exchange.sendText(holders.getInt(at), holders.getInt(at + 1), name);
      }
    }
    exchange.finish();
    PackedStrings names = new PackedStrings();
    for (int i = 0; i < seen.size(); i++) {
      PackedStrings from = renamed.containsKey(i) ? replies : seen;
      names.add(from.words(), from.start(renamed.getOrDefault(i, i)));
    }
    return names;
  }

  private int rank(PackedStrings names, int index) {
    return Hashing.bucket(names.hash(index), comm.size());
  }

  private static String quote(String id) {
    return LineException.quote(id.strip());
  }
}
