package pclust.method.checkpoint;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pclust.core.graph.Memberships;
import pclust.core.graph.Partition;
import pclust.method.checkpoint.Store.Decoder;

/**
 * The stages of work on one graph under some options. Each collective method returns the saved
 * stage if there is one, and else computes and saves it.
 */
public final class Stages {
  private final @Nullable Store store;
  private final Partition partition;
  private final Map<String, String> origin;

  /**
   * The state after a phase.
   *
   * @param number belongs to no vertex, and is the same on all ranks
   * @param columns each has a word for each owned vertex
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record State(long number, long[]... columns) {}

  Stages(@Nullable Store store, Partition partition, Map<String, String> origin) {
    this.store = store;
    this.partition = partition;
    this.origin = origin;
  }

  /** The stages that depend on one more option. */
  public Stages with(String option, Object value) {
    Map<String, String> more = new TreeMap<>(origin);
    more.put(option, value.toString());
    return new Stages(store, partition, more);
  }

  /** The stages whose rows are those of the first vertices only. */
  public Stages over(Partition first) {
    return new Stages(store, first, origin);
  }

  /** Collective. */
  public Memberships memberships(String stage, Supplier<Memberships> compute) {
    Memberships saved = store == null ? null : store.load(stage, origin, this::listDecoder);
    Memberships result = saved == null ? compute.get() : saved;
    if (store != null && saved == null) {
      long[] header = {result.clusters().vertices()};
      store.save(
          stage,
          origin,
          partition,
          header,
          (v, out) -> out.addElements(out.size(), result.lists()[v]));
    }
    return result;
  }

  /** Collective. A label for each owned vertex. */
  public long[] labels(String stage, Supplier<long[]> compute) {
    return state(stage, () -> new State(0, compute.get())).columns()[0];
  }

  /** Collective. */
  public State state(String stage, Supplier<State> compute) {
    State saved = store == null ? null : store.load(stage, origin, this::stateDecoder);
    State state = saved == null ? compute.get() : saved;
    if (store != null && saved == null) {
      store.save(
          stage,
          origin,
          partition,
          new long[] {state.columns().length, state.number()},
          (v, out) -> Arrays.stream(state.columns()).forEach(column -> out.add(column[v])));
    }
    return state;
  }

  private Decoder<Memberships> listDecoder(Partition saved, long[] header) {
    long[][] lists = new long[partition.owned()][];
    return new Decoder<>(
        (turn, words, from, to) ->
            lists[partition.indexAt(turn)] = Arrays.copyOfRange(words, from, to),
        () ->
            new Memberships(new Partition(header[0], partition.ranks(), partition.rank()), lists));
  }

  private Decoder<State> stateDecoder(Partition saved, long[] header) {
    long[][] columns = new long[(int) header[0]][partition.owned()];
    return new Decoder<>(
        (turn, words, from, to) -> {
          for (int i = 0; i < columns.length; i++) {
            columns[i][partition.indexAt(turn)] = words[from + i];
          }
        },
        () -> new State(header[1], columns));
  }
}
