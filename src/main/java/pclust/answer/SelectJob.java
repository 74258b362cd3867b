package pclust.answer;

import static pclust.core.util.InputException.require;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Progress;
import pclust.core.util.ByteBuilder;
import pclust.core.util.Content;
import pclust.core.util.Text;
import pclust.io.file.AtomicFolder;
import pclust.io.file.InputFiles;
import pclust.io.file.Outputs;
import pclust.job.Caller;
import pclust.job.Job;
import pclust.result.pangenome.SequencesFile.Protein;

/** Carries out a {@link SelectRequest}. */
record SelectJob(SelectRequest options) implements Job {
  private static final String OTHERS = "others";
  private static final int MOST_NAMED = 5;

  /** So that 0.28 of 25 genomes are 7, though their product is a little more. */
  private static final double ROUNDING = 1e-9;

  // The sides that a genome can be on.
  private static final long NEITHER = 0;
  private static final long IN = 1;
  private static final long NOT_IN = 2;

  @Override
  public void run(Communicator comm, Progress progress, Caller caller) {
    progress.phase("select");
    Results results = new Results(comm, progress, options.results);
    long[] sides =
        comm.broadcast(comm.agree(() -> comm.isRoot() ? sides(progress, results) : new long[0]), 0);
    String fastaDir = options.fastaDir;
    results.spare(options.output, fastaDir);
    List<String> inputs =
        Stream.of(options.in.stream(), options.notIn.stream(), Stream.ofNullable(options.groups))
            .flatMap(names -> names.map(String::strip))
            .filter(name -> Files.isRegularFile(InputFiles.path(name)))
            .toList();
    List<String> folders = Stream.ofNullable(fastaDir).toList();
    try (Outputs outputs = new Outputs(comm, List.of(options.output), Set.of(), folders, inputs)) {
      List<SavedFamily> chosen = choose(results, sides);
      if (fastaDir != null) {
        outputs.append(fastaDir, sequences(comm, progress, results, chosen));
      }
      if (options.pairs) {
        int[] two = on(IN, sides).toArray();
        outputs.append(
            options.output,
            ("family\t" + results.genomes().get(two[0]) + "\t")
                + (results.genomes().get(two[1]) + "\trelation\n"));
        outputs.append(options.output, out -> chosen.forEach(f -> addPairs(f, two, out)));
      } else {
        outputs.append(options.output, results.summaryHeader() + "\n");
        outputs.append(options.output, out -> chosen.forEach(f -> out.add(f.line).add('\n')));
      }
      outputs.commit();
      progress.info(
          ("selected " + Text.count(comm.sum(chosen.size()), "family", "families") + ", after ")
              + Text.seconds(caller.seconds()));
    }
  }

  /** Each genome's side. It runs on rank 0. */
  private long[] sides(Progress progress, Results results) {
    GenomeGroups names = new GenomeGroups(results, options.groups, options.encoding.get());
    long[] sides = new long[results.genomes().size()];
    long rest = NEITHER;
    for (long side : new long[] {IN, NOT_IN}) {
      for (String name : side == IN ? options.in : options.notIn) {
        if (name.strip().equalsIgnoreCase(OTHERS) && !names.knows(name.strip())) {
          require(rest == NEITHER, "'others' can be given only once");
          rest = side;
          continue;
        }
        for (int genome : names.find(name).toArray()) {
          require(
              sides[genome] == NEITHER || sides[genome] == side,
              results.genomes().get(genome) + " is in both --in and --not-in");
          sides[genome] = side;
        }
      }
    }
    for (int genome : on(NEITHER, sides).toArray()) {
      sides[genome] = rest;
    }
    require(
        !options.pairs || on(IN, sides).count() == 2,
        "--pairs needs two genomes in --in, not " + on(IN, sides).count());
    for (long side : new long[] {IN, NOT_IN}) {
      List<String> genomes = on(side, sides).mapToObj(results.genomes()::get).toList();
      if (!genomes.isEmpty()) {
        progress.info(
            (side == IN ? "in at least " + least(sides) : "in at most " + most(sides))
                + (" of " + Text.count(genomes.size(), "genome: ", "genomes: "))
                + Text.list(genomes, MOST_NAMED));
      }
    }
    return sides;
  }

  /** Collective. This rank's run of the chosen families. */
  private List<SavedFamily> choose(Results results, long[] sides) {
    long least = least(sides);
    long most = most(sides);
    // Where each genome has a side, the members of one side tell all.
    boolean rest = on(NEITHER, sides).findAny().isEmpty();
    return results
        .families(
            family -> family.genomes >= least,
            genome -> sides[genome] == IN || (!rest && sides[genome] == NOT_IN))
        .stream()
        .filter(
            family -> {
              BitSet having = new BitSet();
              family.genomeOfMember.forEach(having::set);
              long in = having.stream().filter(genome -> sides[genome] == IN).count();
              return in >= least && (rest ? family.genomes : having.cardinality()) - in <= most;
            })
        .toList();
  }

  private long least(long[] sides) {
    return options.pairs
        ? 2
        : (long) Math.ceil(options.minShare * (double) on(IN, sides).count() - ROUNDING);
  }

  private long most(long[] sides) {
    return (long) (options.maxShare * (double) on(NOT_IN, sides).count() + ROUNDING);
  }

  private static IntStream on(long side, long[] sides) {
    return IntStream.range(0, sides.length).filter(genome -> sides[genome] == side);
  }

  private static void addPairs(SavedFamily family, int[] genomes, ByteBuilder out) {
    List<SavedFamily.Member> members = family.members();
    List<List<String>> names =
        Arrays.stream(genomes)
            .mapToObj(
                genome ->
                    members.stream()
                        .filter(member -> member.genome() == genome)
                        .map(SavedFamily.Member::name)
                        .toList())
            .toList();
    String relation =
        (names.get(0).size() == 1 ? "one-to-" : "many-to-")
            + (names.get(1).size() == 1 ? "one" : "many");
    for (String one : names.get(0)) {
      for (String other : names.get(1)) {
        out.addNumber(family.number).add("\t" + one + "\t" + other + "\t" + relation + "\n");
      }
    }
  }

  /** Collective. A genome's several members are numbered, since their names must differ. */
  private static Content sequences(
      Communicator comm, Progress progress, Results results, List<SavedFamily> chosen) {
    IntFunction<List<Protein>> proteins = new SavedSequences(comm, results).of(progress, chosen);
    // Damage must show on all ranks at once, and the text is made by one at a time.
    long own =
        comm.agree(
            () -> IntStream.range(0, chosen.size()).mapToLong(i -> proteins.apply(i).size()).sum());
    progress.info("writing " + Text.count(comm.sum(own), "sequence", "sequences"));
    return out -> {
      for (int i = 0; i < chosen.size(); i++) {
        AtomicFolder.startFile(out, chosen.get(i).number);
        List<Protein> all = proteins.apply(i);
        for (int at = 0, copy = 0; at < all.size(); at++) {
          int genome = all.get(at).genome();
          copy = at > 0 && all.get(at - 1).genome() == genome ? copy + 1 : 1;
          boolean several = copy > 1 || (at + 1 < all.size() && all.get(at + 1).genome() == genome);
          out.add(">" + results.genomes().get(genome) + (several ? "|" + copy : ""));
          out.add(" " + all.get(at).name() + "\n" + all.get(at).residues() + "\n");
        }
      }
    };
  }
}
