package pclust.genome.align;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;
import pclust.core.comm.World;
import pclust.core.store.TempFolder;
import pclust.core.util.ByteBuilder;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.io.file.Scratch;
import pclust.io.text.TextReader;

/** Aligns one block after another for a process, in a temporary folder of its own. */
final class BlockAligner implements AutoCloseable {
  private static final String WORK = "work";

  /** DIAMOND would cut more targets than this, and part a sequence at the cut from its spacer. */
  private static final long MOST_LETTERS = 350_000_000;

  private final AlignerSettings settings;
  private final String stamp;
  private final Path folder;
  private final int threads;
  private @Nullable Scratch scratch;
  private @Nullable Spool spool;
  private volatile double progress;

  /** Takes the stamp of the roster, and the folder that the hits go to, or both empty. */
  BlockAligner(AlignerSettings settings, String stamp, Path folder, int threads) {
    this.settings = settings;
    this.stamp = stamp;
    this.folder = folder;
    this.threads = threads;
  }

  /** Takes a representative. It must have all before it aligns. */
  void add(int number, int group, ByteBuilder residues) {
    try {
      if (spool == null) {
        scratch = new Scratch(TempFolder.path());
        requireScripts(scratch.resolve("script").toFile());
        spool = new Spool(scratch.resolve("representatives"));
      }
      spool.add(number, group, residues);
    } catch (IOException e) {
      throw Scratch.failure("the aligner's files", e);
    }
  }

  /** Leaves the block's file of hits, whole or not at all. */
  void align(Block block) {
    use(
        block,
        hits ->
            new HitFile(stamp, block)
                .write(folder, settings.maxEvalue(), sink -> copy(hits, sink)));
  }

  /** Gives the block's hits to a sink, and saves none. */
  void align(Block block, HitParser.Sink sink) {
    use(block, hits -> copy(hits, sink));
  }

  private void use(Block block, IOConsumer<List<String>> hits) {
    try {
      Scratch files = requireNonNull(scratch);
      files.delete(WORK);
      hits.accept(search(block, Files.createDirectory(files.resolve(WORK))));
    } catch (IOException e) {
      throw Scratch.failure("the aligner's files", e);
    } catch (InputException e) {
      throw new UncheckedIOException(
          "cannot use what " + settings.aligner().program() + " wrote: " + e.getMessage(),
          new IOException(e));
    } finally {
      progress = 0;
    }
  }

  /** The share of the block under way that is done. */
  double progress() {
    return progress;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(spool);
    if (scratch != null) {
      scratch.close();
    }
  }

  /** MMseqs2 runs scripts that it writes there. */
  private void requireScripts(File trial) throws IOException {
    if (settings.aligner() == Aligner.MMSEQS
        && trial.createNewFile()
        && trial.setExecutable(true)
        && !trial.canExecute()) {
      throw new IOException("MMseqs2 must run its scripts there, but it is mounted noexec");
    }
  }

  /** Returns the aligner's files of hits. Targets before the first query's group need no search. */
  private List<String> search(Block block, Path work) throws IOException {
    Spool all = requireNonNull(spool);
    SearchInput queries = new SearchInput(work.resolve("queries.fasta"), settings.aligner());
    try (queries) {
      all.read(block.from(), block.to(), queries::add);
    }
    List<SearchInput> parts = new ArrayList<>();
    all.read(
        block.targetsFrom(),
        block.targetsTo(),
        (number, group, residues) -> {
          if (group >= queries.firstGroup()) {
            lastOf(parts, work).add(number, group, residues);
          }
        });
    List<String> hits = new ArrayList<>();
    for (SearchInput targets : parts) {
      targets.close();
      Path own = Files.createDirectory(work.resolve("search" + hits.size()));
      Aligner.Search search =
          new Aligner.Search(
              queries.file(),
              targets.file(),
              own.resolve("hits.tsv").toString(),
              own.toString(),
              targets.residues(),
              settings.maxEvalue(),
              Integer.toString(threads));
      run(search, hits.size(), parts.size());
      hits.add(search.hits());
    }
    return hits;
  }

  private SearchInput lastOf(List<SearchInput> parts, Path work) throws IOException {
    if (parts.isEmpty() || parts.get(parts.size() - 1).letters() > MOST_LETTERS) {
      parts.add(
          new SearchInput(work.resolve("targets" + parts.size() + ".fasta"), settings.aligner()));
    }
    return parts.get(parts.size() - 1);
  }

  /** It runs in an empty folder: DIAMOND ends early, and well, if it finds a file named stop. */
  private void run(Aligner.Search search, int part, int parts) throws IOException {
    Aligner aligner = settings.aligner();
    try {
      Program.run(
          settings.command(search, Memory.unused()),
          Path.of(search.work()).toFile(),
          line -> progress = Math.max(progress, (part + aligner.progress(line)) / parts));
    } catch (IOException e) {
      if (!aligner.foundNothing(String.valueOf(e.getMessage()))) {
        throw new UncheckedIOException(
            (aligner.program() + " failed on " + World.host())
                + (stamp.isEmpty() ? ": " : ", and the finished blocks are kept: ")
                + e.getMessage(),
            e);
      }
      Files.writeString(Path.of(search.hits()), "");
    }
  }

  private void copy(List<String> hits, HitParser.Sink sink) {
    HitParser parser =
        new HitParser(
            Long.MAX_VALUE,
            4,
            (query, target, bits, last) -> {
              if (query <= target) {
                double evalue = settings.aligner().evalue(bits, last);
                sink.hit(query % SearchInput.NUMBERS, target % SearchInput.NUMBERS, bits, evalue);
              }
            });
    TextReader.readAlone(hits, UTF_8, (name, head) -> parser);
  }
}
