package pclust.format.grouping;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.graph.Dictionary;
import pclust.core.graph.DistributedGraph;
import pclust.core.graph.Labels;
import pclust.core.graph.Lists;
import pclust.core.graph.Memberships;
import pclust.core.graph.Numbering;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.LongIndex;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.StringTable;

/**
 * One rank's share of an assignment of ids to groups: clusters, or known labels. An id may be in
 * several groups.
 *
 * <p>An id from a file lives on the rank that its hash picks. Groups are numbered by their names,
 * shorter ones first so that numbers keep their order, and are dealt to the ranks as vertices are.
 */
public final class Grouping {
  private final PackedStrings ids;
  private final GroupLists lists;
  private final Partition partition;

  /** For each owned group, the length of its name in one word, and then the name. */
  private final @Nullable PackedStrings keys;

  /** Where there are no keys, the number of each owned group. */
  private long[] numbers = LongArrays.EMPTY_ARRAY;

  private String hint = "";
  private boolean hasCutIds;
  private final long[] sizes;
  private final long idCount;
  private final long overlapping;
  private long unlisted;

  /** Collects memberships, on any ranks in any order. */
  public static final class Builder {
    private final PackedStrings members = new PackedStrings();
    private final IntArrayList memberGroups = new IntArrayList();
    private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    private final PackedStrings keys = new PackedStrings();

    public void add(String id, String group) {
      members.add(id);
      memberGroups.add(number(group));
    }

    private int number(String group) {
      int number = numbers.getOrDefault(group, -1);
      if (number < 0) {
        number = keys.add(HexFormat.of().toHexDigits(group.length()) + group);
        numbers.put(group, number);
      }
      return number;
    }
  }

  /** Collective. */
  public Grouping(Communicator comm, Builder builder) {
    Dictionary groups = Dictionary.of(comm, builder.keys);
    partition = groups.partition();
    keys = groups.names();
    StringTable table = new StringTable();
    IntArrayList pairRows = new IntArrayList();
    LongArrayList pairGroups = new LongArrayList();
    Exchange exchange =
        Exchange.ofStrings(
            comm,
            (source, group, words, at) -> {
              pairRows.add(table.intern(words, at));
              pairGroups.add(group);
            });
    PackedStrings members = builder.members;
    for (int i = 0; i < members.size(); i++) {
      long group = groups.ids()[builder.memberGroups.getInt(i)];
      exchange.send(home(comm, members, i), group, members, i);
    }
    exchange.finish();
    ids = table.strings();
    lists = new GroupLists(ids.size(), pairRows, pairGroups);
    sizes = new Labels(comm, partition, lists.groups(ids.size())).counts();
    idCount = comm.sum(ids.size());
    overlapping = comm.sum(lists.rowsWith(2, ids.size()));
  }

  /** Collective. The clusters that a run found, named by their numbers. */
  public Grouping(Communicator comm, DistributedGraph graph, Numbering numbering) {
    this(comm, graph.names(), graph.ones(), numbering);
  }

  /** Collective. Likewise, for ids that each stand for so many members. */
  public Grouping(Communicator comm, PackedStrings ids, long[] copies, Numbering numbering) {
    Memberships clusters = numbering.found();
    numbers = numbering.numbers();
    partition = clusters.clusters();
    keys = null;
    this.ids = ids;
    long[] groups = Lists.flatten(clusters.lists());
    int[] rows = Lists.owners(clusters.lists());
    lists = new GroupLists(ids.size(), IntArrayList.wrap(rows), LongArrayList.wrap(groups));
    sizes =
        new Labels(comm, partition, groups)
            .reduce(Arrays.stream(rows).mapToLong(row -> copies[row]).toArray(), Reduction.SUM);
    idCount = comm.sum(ids.size());
    unlisted = comm.sum(Arrays.stream(copies).sum()) - idCount;
    overlapping = clusters.overlapping(comm);
  }

  /** Which rank owns which group. */
  public Partition partition() {
    return partition;
  }

  /** The size of each owned group. */
  public long[] sizes() {
    return sizes;
  }

  /** The number of groups on all ranks. */
  public long groupCount() {
    return partition.vertices();
  }

  /** The number of distinct ids on all ranks. */
  public long idCount() {
    return idCount;
  }

  /** The members on all ranks for which another's id stands. They count in the sizes. */
  public long unlisted() {
    return unlisted;
  }

  /** How many ids are in more than one group. */
  public long overlapping() {
    return overlapping;
  }

  /** Why its ids may be spelled unlike those of other files, or empty. */
  public String hint() {
    return hint;
  }

  /** Whether CD-HIT may have kept only the start of its ids. */
  public boolean hasCutIds() {
    return hasCutIds;
  }

  void hint(String reason, boolean cut) {
    hint = reason;
    hasCutIds = cut;
  }

  /** The ids that live on this rank. */
  public PackedStrings ids() {
    return ids;
  }

  /** The groups of each of {@link #ids}. */
  public GroupLists lists() {
    return lists;
  }

  /** The name of an owned group. */
  public String name(int index) {
    return keys == null ? Long.toString(numbers[index]) : name(keys, index);
  }

  /** Collective. The groups of each of these ids. A run's clusters know only their own graph's. */
  public GroupLists lookUp(Communicator comm, PackedStrings wanted) {
    if (wanted == ids) {
      return lists;
    }
    requireNonNull(keys, "these ids do not lie where their hashes say");
    StringTable table = new StringTable();
    for (int row = 0; row < ids.size(); row++) {
      table.intern(ids.words(), ids.start(row));
    }
    Questions homes = Questions.of(comm, wanted, i -> home(comm, wanted, i), table::intern);
    return lists.answer(homes, wanted.size());
  }

  /** Collective. The name of each of these groups; that of -1 is empty. */
  public List<String> names(Communicator comm, long[] groups) {
    LongIndex distinct = new LongIndex();
    Arrays.stream(groups).filter(group -> group >= 0).forEach(distinct::add);
    Questions owners = partition.ask(comm, distinct.keys());
    String[] names = new String[distinct.size()];
    if (keys == null) {
      long[] arrived = owners.pull(numbers);
      Arrays.setAll(names, i -> Long.toString(arrived[i]));
    } else {
      PackedStrings arrived = owners.pullStrings(keys);
      Arrays.setAll(names, i -> name(arrived, i));
    }
    return Arrays.stream(groups)
        .mapToObj(group -> group < 0 ? "" : names[distinct.find(group)])
        .toList();
  }

  private static String name(PackedStrings keys, int index) {
    return keys.get(index).substring(Long.BYTES);
  }

  private static int home(Communicator comm, PackedStrings ids, int index) {
    return Hashing.bucket(ids.hash(index), comm.size());
  }
}
