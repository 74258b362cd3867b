package pclust.core.comm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.StringTable;

/**
 * Looks up values that other ranks own. A rank sends each key, a <i>question</i>, to its owner
 * once. The owner resolves it to a <i>subject</i>, such as an index into its arrays, and remembers
 * that. The rank can then pull any number of values for the same keys, or push values to the
 * owners. A rank's questions are numbered from 0, in the order of asking.
 *
 * <pre>{@code
 * Questions owners = Questions.of(comm, ids, partition::owner, partition::index);
 * long[] sizes = owners.pull(ownedSizes); // one for each of the ids
 * PackedStrings names = owners.pullStrings(ownedNames);
 * }</pre>
 *
 * <p>Each side keeps 4 bytes a question. Replies come in the order of the questions, so only their
 * content travels. A question for a negative rank goes nowhere, and its reply is zero or empty.
 */
public final class Questions {
  private final Communicator comm;
  private final Exchange asking;
  private int size;
  private int subjects;

  /** For each owner, the numbers of the questions that it was asked. */
  private final IntArrayList[] asked;

  /** For each rank, the subjects of its questions, in the same order. */
  private final IntArrayList[] served;

  /** Adds the subject of each question in the block {@code words[from, to)} to a list. */
  public interface Reader {
    void read(long[] words, int from, int to, IntArrayList subjects);
  }

  /** Gives the subject of the string whose record starts at {@code words[at]}. */
  public interface StringSubject {
    int of(long[] words, int at);
  }

  /** Adds the words of a subject's reply to an empty list. */
  public interface ListReply {
    void write(int subject, LongArrayList reply);
  }

  /**
   * Starts collecting questions. Until {@link #finish}, the rules of an open {@link Exchange}
   * apply.
   *
   * @param fields the words in each question, or 0 if they vary
   */
  public Questions(Communicator comm, int fields, Reader reader) {
    this.comm = comm;
    asked = lists(comm.size());
    served = lists(comm.size());
    asking =
        Exchange.ofBlocks(
            comm,
            fields,
            (source, words, from, to) -> reader.read(words, from, to, served[source]));
  }

  /** Collective. Asks about each key. */
  public static Questions of(
      Communicator comm, long[] keys, LongToIntFunction owner, LongToIntFunction subject) {
    Questions questions = ofWords(comm, subject);
    for (long key : keys) {
      questions.ask(owner.applyAsInt(key), key);
    }
    return questions.finish();
  }

  /** Starts collecting questions of one word each. */
  public static Questions ofWords(Communicator comm, LongToIntFunction subject) {
    return new Questions(
        comm,
        1,
        (words, from, to, subjects) -> {
          for (int at = from; at < to; at++) {
            subjects.add(subject.applyAsInt(words[at]));
          }
        });
  }

  /** Collective. Asks about each string. Its owner is given by its index. */
  public static Questions of(
      Communicator comm, PackedStrings keys, IntUnaryOperator owner, StringSubject subject) {
    StringKeys strings = new StringKeys(subject);
    Questions questions = new Questions(comm, 0, strings);
    for (int i = 0; i < keys.size(); i++) {
      int target = owner.applyAsInt(i);
      if (questions.next(target)) {
        strings.send(questions.asking, target, keys, i);
      }
    }
    return questions.finish();
  }

  /** Collective. Asks about each key, so that the equal keys of all ranks have one subject. */
  public static Questions ofEqual(Communicator comm, long[] keys) {
    LongIndex index = new LongIndex();
    return of(comm, keys, key -> Hashing.bucket(Hashing.mix(key), comm.size()), index::add);
  }

  /** Collective. Likewise for strings. */
  public static Questions ofEqual(Communicator comm, PackedStrings keys) {
    StringTable table = new StringTable();
    return of(comm, keys, i -> Hashing.bucket(keys.hash(i), comm.size()), table::intern);
  }

  /** Asks a question of one word. */
  public void ask(int owner, long key) {
    if (next(owner)) {
      asking.send(owner, key);
    }
  }

  /** Asks a question of two words. */
  public void ask(int owner, long a, long b) {
    if (next(owner)) {
      asking.send(owner, a, b);
    }
  }

  /** Collective. Delivers the remaining questions. Call it before any pull or push. */
  public Questions finish() {
    asking.finish();
    for (int rank = 0; rank < comm.size(); rank++) {
      asked[rank].trim();
      served[rank].trim();
      for (int subject : served[rank].elements()) {
        subjects = Math.max(subjects, subject + 1);
      }
    }
    return this;
  }

  /** Collective. For each question, the word that its owner holds for the subject. */
  public long[] pull(long[] bySubject) {
    return pullAll(bySubject)[0];
  }

  /** Collective. As {@link #pull}, for several columns in one exchange. */
  public long[][] pullAll(long[]... bySubject) {
    long[][] replies = new long[bySubject.length][size];
    move(bySubject, served, rank -> served[rank].size(), replies, asked, Reduction.SUM);
    return replies;
  }

  /**
   * Collective. Sends a value for each question to its owner, which reduces it into {@code
   * bySubject}. If {@code byQuestion} is short, the later questions send nothing.
   */
  public void push(long[] byQuestion, long[] bySubject, Reduction reduction) {
    pushAll(new long[][] {byQuestion}, new long[][] {bySubject}, reduction);
  }

  /** Collective. As {@link #push}, for several columns of one length in one exchange. */
  public void pushAll(long[][] byQuestion, long[][] bySubject, Reduction reduction) {
    move(
        byQuestion,
        asked,
        rank -> askedBelow(rank, byQuestion[0].length),
        bySubject,
        served,
        reduction);
  }

  /** One more than the highest subject that this rank was asked about. */
  public int subjects() {
    return subjects;
  }

  /** Collective. For each question, the values of all questions with its subject, combined. */
  public long[] combine(long[] byQuestion, Reduction reduction) {
    long[] bySubject = reduction.identities(subjects);
    push(byQuestion, bySubject, reduction);
    return pull(bySubject);
  }

  /**
   * Collective. For each question, the candidate that has the highest priority among all questions
   * with its subject, or in a tie the highest candidate.
   *
   * @param priorities one for each question; a negative one stands for no candidate
   * @param candidate of a question, and not negative
   * @return -1 where the subject has no candidate
   */
  public long[] elect(long[] priorities, IntToLongFunction candidate) {
    long[] best = combine(priorities, Reduction.MAX);
    Arrays.setAll(
        best, i -> best[i] >= 0 && best[i] == priorities[i] ? candidate.applyAsLong(i) : -1);
    return combine(best, Reduction.MAX);
  }

  /** Collective. The questions for whose subject another question has another value. */
  public BitSet differ(long[] byQuestion) {
    long[] least = Reduction.MIN.identities(subjects);
    long[] most = Reduction.MAX.identities(subjects);
    push(byQuestion, least, Reduction.MIN);
    push(byQuestion, most, Reduction.MAX);
    Arrays.setAll(most, subject -> most[subject] == least[subject] ? 0 : 1);
    long[] differs = pull(most);
    BitSet found = new BitSet();
    IntStream.range(0, size).filter(question -> differs[question] != 0).forEach(found::set);
    return found;
  }

  /** Collective. Updates the replies that were pulled from {@code before}. Only changes travel. */
  public void pullChanges(long[] before, long[] after, long[] replies) {
    Exchange exchange =
        Exchange.ofBlocks(
            comm,
            2,
            (source, words, from, to) -> {
              int[] questions = asked[source].elements();
              for (int at = from; at < to; at += 2) {
                replies[questions[(int) words[at]]] = words[at + 1];
              }
            });
    for (int turn = 0; turn < comm.size(); turn++) {
      int target = target(turn);
      int[] subjects = served[target].elements();
      for (int place = 0; place < subjects.length; place++) {
        if (after[subjects[place]] != before[subjects[place]]) {
          exchange.send(target, place, after[subjects[place]]);
        }
      }
    }
    exchange.finish();
  }

  /** Collective. Hands over each reply that is not empty, with the number of its question. */
  public void pullLists(ListReply reply, Exchange.ListReceiver receiver) {
    Exchange exchange =
        new Exchange(
            comm,
            (source, words, from, to) -> {
              for (int at = from; at < to; at += 1 + (int) words[at]) {
                int question = asked[source].getInt((int) (words[at] >>> 32));
                receiver.receive(question, words, at + 1, at + 1 + (int) words[at]);
              }
            });
    LongArrayList list = new LongArrayList();
    for (int turn = 0; turn < comm.size(); turn++) {
      int target = target(turn);
      for (int place = 0; place < served[target].size(); place++) {
        list.clear();
        reply.write(served[target].getInt(place), list);
        if (!list.isEmpty()) {
          exchange.sendList(target, place, list.elements(), 0, list.size());
        }
      }
    }
    exchange.finish();
  }

  /** Collective. For each question, its subject's string; an empty one for a negative subject. */
  public PackedStrings pullStrings(PackedStrings bySubject) {
    PackedStrings arrived = new PackedStrings();
    arrived.add("");
    int[] order = new int[size];
    pullLists(
        (subject, reply) -> {
          if (subject >= 0) {
            bySubject.appendRecord(reply, subject);
          }
        },
        (question, words, from, to) -> order[question] = arrived.add(words, from));
    return arrived.select(order);
  }

  /** Numbers a question, and returns whether it is to be sent. */
  private boolean next(int owner) {
    if (owner >= 0) {
      asked[owner].add(size);
    }
    size++;
    return owner >= 0;
  }

  /** How many of the questions that an owner was asked have a number below this. */
  private int askedBelow(int owner, int number) {
    int place = Arrays.binarySearch(asked[owner].elements(), number);
    return place < 0 ? ~place : place;
  }

  private void move(
      long[][] from,
      IntArrayList[] read,
      IntUnaryOperator counts,
      long[][] into,
      IntArrayList[] write,
      Reduction reduction) {
    int[] arrived = new int[comm.size()];
    Exchange exchange =
        Exchange.ofBlocks(
            comm,
            from.length,
            (source, words, start, end) -> {
              int[] places = write[source].elements();
              for (int column = 0; column < into.length; column++) {
                long[] values = into[column];
                for (int at = start + column, i = arrived[source];
                    at < end;
                    at += into.length, i++) {
                  values[places[i]] = reduction.apply(values[places[i]], words[at]);
                }
              }
              arrived[source] += (end - start) / into.length;
            });
    for (int turn = 0; turn < comm.size(); turn++) {
      int target = target(turn);
      exchange.sendEach(target, from, read[target].elements(), counts.applyAsInt(target));
    }
    exchange.finish();
  }

  /**
   * The order in which this rank serves the others. It starts at itself, so that the ranks do not
   * all send to the same rank at once.
   */
  private int target(int turn) {
    return (comm.rank() + turn) % comm.size();
  }

  private static IntArrayList[] lists(int ranks) {
    IntArrayList[] lists = new IntArrayList[ranks];
    Arrays.setAll(lists, rank -> new IntArrayList());
    return lists;
  }
}
