package pclust.genome.align;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.PerProcess;
import pclust.core.comm.Progress;
import pclust.core.comm.World;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.genome.fold.Groups;
import pclust.genome.protein.PackedResidues;
import pclust.genome.protein.Proteomes;

/** Completes the hits among the representatives of all groups: aligns what no run has saved. */
public final class Alignment {
  private final Communicator comm;
  private final Groups groups;
  private final Roster roster;
  private final List<Block> blocks;

  private Alignment(Communicator comm, Groups groups, Roster roster, List<Block> blocks) {
    this.comm = comm;
    this.groups = groups;
    this.roster = roster;
    this.blocks = blocks;
  }

  /**
   * Collective.
   *
   * @param setting from {@link AlignerSettings#describe()}
   * @param saved the folder for the hits, and then any other that may have some
   */
  public static HitGraph complete(
      Communicator comm,
      Progress progress,
      AlignerSettings settings,
      String setting,
      Proteomes proteomes,
      Groups groups,
      List<Path> saved) {
    if (comm.min(setting.hashCode()) != comm.max(setting.hashCode())) {
      throw new AgreedInputException(
          "the hosts have different versions of the aligner; load the same modules on each");
    }
    SavedHits hits = new SavedHits(comm, progress, groups, setting, settings.maxEvalue(), saved);
    hits.adopt();
    HitStore store = hits.store();
    comm.raise(
        !PerProcess.leads(comm) || store.isVisible()
            ? null
            : World.host()
                + " cannot see "
                + store.folder()
                + ", so put it on a shared file system");
    Roster roster = hits.roster();
    List<Block> blocks =
        Block.cut(
            hits.missing(), roster.present, settings.blockSize(), pieces(comm, proteomes, groups));
    Alignment alignment = new Alignment(comm, groups, roster, blocks);
    progress.info(alignment.describe(AlignerSettings.describe(setting, settings.maxEvalue())));
    try (BlockAligner aligner =
        new BlockAligner(settings, roster.stamp, store.folder(), comm.ranksInProcess())) {
      alignment.supply(aligner);
      new BlockDealer(comm, progress, blocks, alignment.shares(), aligner).run();
    }
    Stream<HitFile> added = blocks.stream().map(block -> new HitFile(roster.stamp, block));
    return new HitGraph(
        groups,
        roster,
        Stream.concat(hits.finished().stream(), added)
            .map(file -> store.file(file.name()))
            .toList());
  }

  /**
   * In k pieces, a search of one direction does (k + 1) / 2k of the work on the hits, but builds k
   * indices. That pays as far as a representative has relatives, which is about one for each
   * genome's worth of representatives. Several processes need two pieces each, to end together.
   */
  private static int pieces(Communicator comm, Proteomes proteomes, Groups groups) {
    double relatives = (double) groups.count() * proteomes.genomes().size() / proteomes.count();
    int processes = comm.size() / comm.ranksInProcess();
    return (int) Math.max(processes > 1 ? 2 * processes : 1, Math.round(Math.sqrt(relatives / 2)));
  }

  /** Collective. Sends every representative to each process that will get a block. */
  private void supply(BlockAligner aligner) {
    long[] numbers = roster.ofOwn();
    ByteBuilder letters = new ByteBuilder();
    Exchange exchange =
        Exchange.ofLists(
            comm,
            (number, words, from, to) -> {
              PackedResidues.Sequence sequence = PackedResidues.sequence(words, from + 1);
              letters.clear();
              aligner.add(
                  number, (int) words[from], sequence.appendTo(letters, 0, sequence.length()));
            });
    int processes = Math.min(blocks.size(), comm.size() / comm.ranksInProcess());
    LongArrayList record = new LongArrayList();
    for (int own : groups.heldRepresentatives()) {
      record.clear();
      record.add(groups.ofOwn(own));
      groups.sequences().residues().get(own).appendRecord(record);
      for (int process = 0; process < processes; process++) {
        int leader = process * comm.ranksInProcess();
        exchange.sendList(leader, (int) numbers[own], record.elements(), 0, record.size());
      }
    }
    exchange.finish();
  }

  /** Collective. Each block's share of the work, which leaves out targets before its queries. */
  private double[] shares() {
    int[] starts = blocks.stream().mapToInt(Block::from).toArray();
    long[] firstGroups = Reduction.MIN.identities(starts.length);
    for (int i = 0; i < roster.numbers.length; i++) {
      int found = Arrays.binarySearch(starts, (int) roster.numbers[i]);
      int block = found < 0 ? ~found - 1 : found;
      if (block >= 0 && roster.numbers[i] < blocks.get(block).to()) {
        long group = groups.ofHoused()[groups.housedRepresentatives()[i]];
        firstGroups[block] = Math.min(firstGroups[block], group);
      }
    }
    long[] first = comm.allReduce(firstGroups, Reduction.MIN);
    double[] work = new double[starts.length];
    Arrays.setAll(
        work, i -> blocks.get(i).work(roster.present) * (double) (groups.count() - first[i]));
    double all = Arrays.stream(work).sum();
    return Arrays.stream(work).map(part -> part / all).toArray();
  }

  private String describe(String setting) {
    if (blocks.isEmpty()) {
      return "all pairs were aligned before, by " + setting;
    }
    double done =
        1 - Block.work(blocks, roster.present) / (double) groups.count() / (double) groups.count();
    return ("aligning " + Text.count(blocks.size(), "block", "blocks") + " by " + setting)
        + (done < 0.005
            ? ""
            : "; " + Math.min(99, Math.round(100 * done)) + "% of the pairs were aligned before");
  }
}
