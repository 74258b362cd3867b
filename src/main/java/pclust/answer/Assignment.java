package pclust.answer;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.PerProcess;
import pclust.core.comm.Progress;
import pclust.core.comm.Questions;
import pclust.core.comm.SampleSort;
import pclust.core.util.ByteBuilder;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;
import pclust.core.util.Text;
import pclust.genome.align.AlignerSettings;
import pclust.genome.align.BestHits;
import pclust.genome.download.GenomeFile;
import pclust.genome.protein.PackedResidues;
import pclust.genome.protein.Proteomes;
import pclust.io.file.Outputs;
import pclust.job.Caller;
import pclust.result.pangenome.KeptNumbers;
import pclust.result.pangenome.NumbersFile;

/**
 * One rank's work for {@code pclust assign}. A known sequence has its family. Any other protein has
 * that of its best hit among the groups' representatives, unless it is a distant paralog.
 */
final class Assignment {
  private static final String HEADER = "protein\tgenome\tfamily\tbest_hit\thit_family\tscore\n";

  // Bits for each residue of the shorter protein, of which identical ones score about 2.
  private static final double CLOSE = 1.7;
  private static final double DISTANT = 1.3;

  private final Communicator comm;
  private final Progress progress;
  private final AssignRequest options;

  /** A sequence's best hit, with the length of the target. Without a hit, the family is 0. */
  private record Hit(long family, int length, double bits, String name) {
    static Hit of(String text) {
      String[] cells = text.split("\t", -1);
      return new Hit(
          Long.parseLong(cells[0]),
          Integer.parseInt(cells[1]),
          Double.parseDouble(cells[3]),
          cells[2]);
    }

    double perResidue(int queryLength) {
      return bits / Math.max(1, Math.min(length, queryLength));
    }
  }

  Assignment(Communicator comm, Progress progress, AssignRequest options) {
    this.comm = comm;
    this.progress = progress;
    this.options = options;
  }

  /** Collective. */
  void run(Caller caller) {
    progress.phase("genomes");
    Results results = new Results(comm, progress, options.results);
    SavedSequences saved = new SavedSequences(comm, results);
    results.spare(options.output, null);
    AlignerSettings settings = saved.settings();
    String aligner = comm.agree(() -> PerProcess.leads(comm) ? settings.describe() : "");
    Proteomes all = Proteomes.read(comm, progress, options.genomes, options.encoding.get(), null);
    List<String> inputs =
        all.genomes().stream().flatMap(one -> one.files().stream()).map(GenomeFile::path).toList();
    try (Outputs outputs = new Outputs(comm, List.of(options.output), inputs)) {
      KeptNumbers kept = NumbersFile.read(comm, results.file(NumbersFile.NAME), all.sequences());
      progress.phase("align");
      progress.info("aligning by " + AlignerSettings.describe(aligner, settings.maxEvalue()));
      Hit[] hits = search(saved, settings, all.sequences().residues());
      progress.phase("write");
      long[] families = families(all, kept, hits);
      PackedStrings lines = SampleSort.sort(comm, lines(all, families, hits));
      outputs.append(options.output, HEADER);
      outputs.append(
          options.output,
          out ->
              IntStream.range(0, lines.size())
                  .forEach(i -> out.add(lines.get(i).split("\t", 2)[1])));
      outputs.commit();
      progress.info(
          Text.count(comm.sum(Arrays.stream(families).filter(family -> family > 0).count()))
              + (" of " + Text.count(all.count(), "protein", "proteins"))
              + (" are in known families, after " + Text.seconds(caller.seconds())));
    }
  }

  /** Collective. For each own sequence. The first rank of each process aligns for the others. */
  private Hit[] search(SavedSequences saved, AlignerSettings settings, PackedResidues own) {
    try (BestHits search = new BestHits(settings, comm.ranksInProcess())) {
      PackedStrings targets = new PackedStrings();
      comm.check(
          () -> {
            if (PerProcess.leads(comm)) {
              saved.readAll(
                  group -> {
                    search.addTarget(group.residues());
                    targets.add(
                        group.family() + "\t" + group.residues().length() + "\t" + group.name());
                  });
            }
          });
      LongArrayList askers = new LongArrayList();
      Exchange queries =
          Exchange.ofTexts(
              comm,
              (source, index, residues) -> {
                search.addQuery(residues);
                askers.add((long) source << 32 | index);
              });
      int leader = comm.rank() - comm.rank() % comm.ranksInProcess();
      for (int i = 0; i < own.size(); i++) {
        queries.sendText(
            leader, i, own.get(i).appendTo(new ByteBuilder(), 0, own.length(i)).toString());
      }
      queries.finish();
      BestHits.Hit[] found = search.find();
      Hit[] hits = new Hit[own.size()];
      Exchange replies = Exchange.ofTexts(comm, (source, i, text) -> hits[(int) i] = Hit.of(text));
      for (int i = 0; i < found.length; i++) {
        String target = found[i].target() < 0 ? "0\t0\t" : targets.get(found[i].target());
        long asker = askers.getLong(i);
        replies.sendText((int) (asker >>> 32), asker, target + "\t" + found[i].bits());
      }
      replies.finish();
      return hits;
    }
  }

  /**
   * Collective. Each protein's family, or 0. Among orthogroups and genes, a distant hit does not
   * count if the same genome has a close one to that family, as a full run would part the two.
   */
  private long[] families(Proteomes all, KeptNumbers kept, Hit[] hits) {
    long[] known = all.sequences().fromHomes(kept.shownOfHoused());
    long[] families = new long[all.size()];
    long[] cells = new long[all.size()];
    long[] close = new long[all.size()];
    for (int protein = 0; protein < families.length; protein++) {
      Hit hit = hits[all.sequence(protein)];
      long same = known[all.sequence(protein)];
      families[protein] = same > 0 ? same : hit.family;
      cells[protein] = families[protein] * all.genomes().size() + all.genome(protein);
      close[protein] = hit.perResidue(all.length(protein)) >= CLOSE ? 1 : 0;
    }
    long[] rivalled = Questions.ofEqual(comm, cells).combine(close, Reduction.MAX);
    for (int protein = 0; protein < families.length && kept.showsOrthologs(); protein++) {
      int sequence = all.sequence(protein);
      boolean distant = hits[sequence].perResidue(all.length(protein)) < DISTANT;
      if (known[sequence] == 0 && distant && rivalled[protein] == 1) {
        families[protein] = 0;
      }
    }
    return families;
  }

  /** Each starts with one more cell, its genome, by which it is sorted. */
  private static PackedStrings lines(Proteomes all, long[] families, Hit[] hits) {
    PackedStrings lines = new PackedStrings();
    for (int protein = 0; protein < families.length; protein++) {
      Hit hit = hits[all.sequence(protein)];
      String genome = all.genomes().get(all.genome(protein)).name();
      String rest =
          (genome + "\t" + (families[protein] == 0 ? "none" : families[protein]) + "\t" + hit.name)
              + (hit.family == 0 ? "\t\t\n" : "\t" + hit.family + "\t" + hit.bits + "\n");
      String isoforms = all.isoforms().has(protein) ? all.isoforms().strings().get(protein) : "";
      Text.words(all.names().get(protein) + " " + isoforms)
          .forEach(name -> lines.add(genome + "\t" + name + "\t" + rest));
    }
    return lines;
  }
}
