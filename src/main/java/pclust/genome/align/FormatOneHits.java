package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.util.InputException;
import pclust.genome.fold.Groups;
import pclust.genome.protein.PackedResidues;
import pclust.io.text.TextReader;

/**
 * Brings the hits of release 1.1.0 to the present format, on rank 0. They cover all distinct
 * sequences in both directions, have no e-values, and do not show which table numbers them.
 */
final class FormatOneHits {
  static final String TABLE = "sequences.tsv.gz";

  /** What each letter from A to Z scores with itself in BLOSUM62, or at most. */
  private static final int[] SELF = {
    4, 4, 9, 6, 5, 6, 6, 8, 4, 4, 5, 4, 5, 6, 5, 7, 5, 5, 4, 5, 9, 4, 11, 0, 7, 4
  };

  /** DIAMOND's correction for composition lifts fewer than one self score in 100 by this much. */
  private static final double LEEWAY = 1.03;

  private final HitStore store;
  private final Roster roster;
  private final List<HitFile> files;

  // By number, on rank 0: the group, the length, and the raw score of the sequence with itself.
  private final int[] groupOf;
  private final int[] lengths;
  private final int[] scores;

  /** Collective. */
  FormatOneHits(
      Communicator comm, HitStore store, Groups groups, Roster roster, List<HitFile> files) {
    this.store = store;
    this.roster = roster;
    this.files = files;
    int size = comm.isRoot() ? roster.present.size() : 0;
    groupOf = new int[size];
    lengths = new int[size];
    scores = new int[size];
    long[] numbers = roster.ofOwn();
    Exchange exchange =
        Exchange.ofTriples(
            comm,
            (number, group, facts) -> {
              groupOf[(int) number] = (int) group;
              lengths[(int) number] = (int) (facts >>> 32);
              scores[(int) number] = (int) facts;
            });
    for (int own : groups.heldRepresentatives()) {
      PackedResidues.Sequence sequence = groups.sequences().residues().get(own);
      long facts = (long) sequence.length() << 32;
      for (int at = 0; at < sequence.length(); at++) {
        facts += SELF[sequence.letter(at) - 'A'];
      }
      exchange.send(0, numbers[own], groups.ofOwn(own), facts);
    }
    exchange.finish();
  }

  /**
   * Whether the hits belong to the table. If two runs have written into the folder, their blocks
   * overlap, or sequences hit themselves with scores that they cannot have.
   */
  boolean areSound() {
    List<Block> blocks = files.stream().map(HitFile::block).toList();
    if (!blocks.stream().allMatch(a -> blocks.stream().filter(a::overlaps).count() == 1)) {
      return false;
    }
    try {
      return files.stream().allMatch(this::hasPossibleSelfHits);
    } catch (InputException damaged) {
      return false;
    }
  }

  private boolean hasPossibleSelfHits(HitFile file) {
    long[] selfHits = new long[2];
    read(
        file,
        (query, target, bits, none) -> {
          if (query == target) {
            double most = (0.267 * scores[(int) query] - Math.log(0.041)) / Math.log(2);
            selfHits[bits > LEEWAY * most + 0.5 ? 1 : 0]++;
          }
        });
    return 50 * selfHits[1] <= selfHits[0];
  }

  /**
   * Writes the representatives' hits in one direction, with e-values that follow from the scores.
   */
  void convert(HitStore target, double foundBelow) {
    for (HitFile file : files) {
      new HitFile(roster.stamp, file.block())
          .write(
              target.folder(),
              roster.maxEvalue,
              sink ->
                  read(
                      file,
                      (query, other, bits, none) -> {
                        if (groupOf[(int) query] <= groupOf[(int) other]) {
                          double evalue = Aligner.plainEvalue(bits, lengths[(int) query]);
                          sink.hit(query, other, bits, Math.min(evalue, 0.99 * foundBelow));
                        }
                      }));
    }
  }

  private void read(HitFile file, HitParser.Sink sink) {
    HitParser parser =
        new HitParser(
            roster.present.size(),
            3,
            (query, target, bits, none) -> {
              if (roster.present.has(query) && roster.present.has(target)) {
                sink.hit(query, target, bits, none);
              }
            });
    TextReader.readAlone(List.of(store.file(file.name())), UTF_8, (name, head) -> parser);
  }
}
