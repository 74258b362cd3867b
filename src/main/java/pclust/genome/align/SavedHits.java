package pclust.genome.align;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import pclust.core.comm.AgreedInputException;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.genome.fold.Groups;
import pclust.io.file.OnRoot;

/** Finds, among all that earlier runs have saved, the hits that leave a run the least to align. */
final class SavedHits {
  private final Communicator comm;
  private final Progress progress;
  private final Groups groups;
  private final double maxEvalue;
  private final HitStore own;

  private Roster roster;
  private List<HitFile> finished = List.of();

  /** What brings those files into the run's own store, on rank 0. */
  private Runnable adoption = () -> {};

  private boolean converts;

  /**
   * Collective. Reads, and changes nothing.
   *
   * @param folders the run's own {@code saved}, and perhaps another's
   */
  SavedHits(
      Communicator comm,
      Progress progress,
      Groups groups,
      String setting,
      double maxEvalue,
      List<Path> folders) {
    this.comm = comm;
    this.progress = progress;
    this.groups = groups;
    this.maxEvalue = maxEvalue;
    own = HitStore.of(folders.get(0), setting);
    roster = Roster.fresh(comm, groups, maxEvalue);
    for (Path saved : folders) {
      HitStore store = HitStore.of(saved, setting);
      store.rosters(comm).forEach(file -> attempt(() -> consider(store, file)));
    }
    for (Path saved : folders) {
      for (double limit : formatOneLimits(saved, setting)) {
        attempt(() -> considerFormatOne(formatOne(saved, setting, limit), limit));
      }
    }
    if (finished.isEmpty() && comm.isRoot() && folders.stream().anyMatch(HitStore::anyIn)) {
      progress.info(
          "no saved hits serve this aligner, version, options and e-value, so all pairs are aligned"
              + " again; the saved hits stay");
    }
  }

  HitStore store() {
    return own;
  }

  Roster roster() {
    return roster;
  }

  List<HitFile> finished() {
    return finished;
  }

  List<Block> missing() {
    return missing(roster, finished);
  }

  /** Collective. Puts the finished files into the run's own store, with the roster for new ones. */
  void adopt() {
    comm.checkOnRoot(() -> own.take(own, List.of()));
    if (!roster.stamp.equals(roster.base) && (converts || !missing().isEmpty())) {
      roster.save(comm, own.file(Roster.fileName(roster.stamp)));
    }
    comm.checkOnRoot(adoption);
  }

  private void attempt(Runnable step) {
    try {
      if (!missing().isEmpty()) {
        step.run();
      }
    } catch (AgreedInputException e) {
      progress.notice(e.getMessage() + "; those saved hits are not used");
    }
  }

  private void consider(HitStore store, String file) {
    Roster found = Roster.after(comm, groups, file, maxEvalue);
    List<HitFile> files =
        store.hits(
            comm,
            hits ->
                found.lineage.contains(hits.stamp()) && hits.block().fits(found.present.size()));
    if (isBetter(found, files)) {
      List<String> names = new ArrayList<>(files.stream().map(HitFile::name).toList());
      if (!found.base.isEmpty()) {
        names.add(Roster.fileName(found.base));
      }
      roster = found;
      finished = files;
      adoption = () -> own.take(store, names);
    }
  }

  /**
   * Collective. Format 1 had a folder for each limit on the e-value, whose name hides the limit.
   */
  private double[] formatOneLimits(Path saved, String setting) {
    DoubleStream usual =
        IntStream.rangeClosed(-100, 1).mapToDouble(power -> Double.parseDouble("1e" + power));
    Supplier<List<String>> found =
        () ->
            DoubleStream.concat(
                    DoubleStream.of(maxEvalue), usual.filter(limit -> limit > maxEvalue))
                .filter(
                    limit ->
                        Files.exists(
                            Path.of(formatOne(saved, setting, limit).file(FormatOneHits.TABLE))))
                .mapToObj(Double::toString)
                .toList();
    return OnRoot.texts(comm, found).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static HitStore formatOne(Path saved, String setting, double limit) {
    return HitStore.of(saved, AlignerSettings.describe(setting, limit));
  }

  private void considerFormatOne(HitStore store, double limit) {
    String table = store.file(FormatOneHits.TABLE);
    Roster found = Roster.afterFormatOne(comm, groups, table, maxEvalue);
    List<HitFile> files = store.hits(comm, hits -> hits.stamp().isEmpty());
    boolean fit = files.stream().allMatch(file -> file.block().fits(found.inherited));
    if (fit && !isBetter(found, files)) {
      return;
    }
    FormatOneHits old = new FormatOneHits(comm, store, groups, found, files);
    if (!fit || comm.any(comm.isRoot() && !old.areSound())) {
      throw new AgreedInputException(
          store.folder() + " is damaged, or holds the hits of two runs that wrote at once");
    }
    roster = found;
    finished = files.stream().map(file -> new HitFile(found.stamp, file.block())).toList();
    adoption = () -> old.convert(own, limit);
    converts = true;
  }

  private boolean isBetter(Roster other, List<HitFile> files) {
    return Block.work(missing(other, files), other.present) < Block.work(missing(), roster.present);
  }

  private static List<Block> missing(Roster roster, List<HitFile> files) {
    return Block.missing(files.stream().map(HitFile::block).toList(), roster.present);
  }
}
