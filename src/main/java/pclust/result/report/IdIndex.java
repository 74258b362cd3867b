package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.PackedStrings;
import pclust.core.util.StringTable;
import pclust.format.grouping.GroupLists;
import pclust.format.grouping.Grouping;

/**
 * Every id with its clusters, so that a page can look any up. It is JSON, packed with gzip and
 * written in Base64: {@code ids} lists them, and {@code clusters} has for each clustering and id
 * the names of its clusters, without singletons. Ids are in the order of their clusters, which
 * packs well.
 */
final class IdIndex {
  static final int MAX_BYTES = 1_900_000;

  /** More would not fit, and so they are not even gathered. */
  static final int MAX_IDS = 500_000;

  private static final int MAX_WORDS = 4_000_000;

  private final StringTable ids = new StringTable();
  private final List<GroupLists> lists = new ArrayList<>();
  private final List<Long2ObjectMap<String>> names = new ArrayList<>();

  private IdIndex() {}

  /** Collective. The index on rank 0; null on the others, and if it would be too long. */
  static @Nullable String of(
      Communicator comm, PackedStrings vertices, List<Grouping> clusterings, long idCount) {
    int words =
        clusterings.stream().mapToInt(clustering -> clustering.ids().wordCount()).max().orElse(0);
    if (idCount > MAX_IDS || comm.sum(Math.max(words, vertices.wordCount())) > MAX_WORDS) {
      return null;
    }
    IdIndex index = new IdIndex();
    Exchange exchange =
        Exchange.ofStrings(comm, (source, none, record, at) -> index.ids.intern(record, at));
    IntStream.range(0, vertices.size()).forEach(v -> exchange.send(0, 0, vertices, v));
    exchange.finish();
    clusterings.forEach(
        clustering -> index.gather(comm, clustering, comm.isRoot() ? (int) idCount : 0));
    String packed = comm.isRoot() ? index.pack() : null;
    return packed != null && packed.length() <= MAX_BYTES ? packed : null;
  }

  private void gather(Communicator comm, Grouping clustering, int rows) {
    Long2ObjectMap<String> named = new Long2ObjectOpenHashMap<>();
    Exchange naming = Exchange.ofTexts(comm, (source, group, name) -> named.put(group, name));
    for (int index = 0; index < clustering.sizes().length; index++) {
      if (clustering.sizes()[index] > 1) {
        naming.sendText(0, clustering.partition().id(index), Excerpt.of(clustering.name(index)));
      }
    }
    naming.finish();
    IntArrayList pairRows = new IntArrayList();
    LongArrayList pairGroups = new LongArrayList();
    Exchange members =
        Exchange.ofStrings(
            comm,
            (source, group, record, at) -> {
              int row = ids.intern(record, at);
              if (named.containsKey(group)) {
                pairRows.add(row);
                pairGroups.add(group);
              }
            });
    GroupLists own = clustering.lists();
    for (int row = 0; row < own.rows(); row++) {
      for (int at = own.from(row); at < own.to(row); at++) {
        members.send(0, own.group(at), clustering.ids(), row);
      }
    }
    members.finish();
    lists.add(new GroupLists(rows, pairRows, pairGroups));
    names.add(named);
  }

  private String pack() {
    int[] order = ids.strings().sortedOrder();
    for (int i = lists.size() - 1; i >= 0; i--) {
      GroupLists by = lists.get(i);
      IntArrays.mergeSort(order, (a, b) -> Long.compare(by.first(a), by.first(b)));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonWriter json =
        new JsonWriter(
            new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(bytes), UTF_8)))) {
      json.beginObject().name("ids").beginArray();
      for (int row : order) {
        json.value(ids.strings().get(row));
      }
      json.endArray().name("clusters").beginArray();
      for (int i = 0; i < lists.size(); i++) {
        write(json, order, lists.get(i), names.get(i));
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  private static void write(
      JsonWriter json, int[] order, GroupLists groups, Long2ObjectMap<String> named)
      throws IOException {
    json.beginArray();
    for (int row : order) {
      json.beginArray();
      for (int at = groups.from(row); at < groups.to(row); at++) {
        json.value(named.get(groups.group(at)));
      }
      json.endArray();
    }
    json.endArray();
  }
}
