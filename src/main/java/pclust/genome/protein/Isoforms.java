package pclust.genome.protein;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pclust.core.comm.Communicator;
import pclust.core.comm.Exchange;
import pclust.core.comm.Questions;
import pclust.core.graph.Partition;
import pclust.core.util.Hashing;
import pclust.core.util.PackedStrings;
import pclust.core.util.Reduction;

/**
 * Finds the records that are isoforms of one gene. The longest stands for the gene, and the others
 * leave only their names with it. A record's <i>key</i> is a hash of what names its gene, or 0.
 */
final class Isoforms {
  /** The genes in the headers of Ensembl, Phytozome, NCBI, FlyBase and WormBase. */
  private static final Pattern IN_DESCRIPTION =
      Pattern.compile(
          "(?:^| |\\[)(?:(?<=^pep .{0,200})gene:|gene:(?=.*"
              + " transcript:)|locus=|locus_tag=|(?:db_xref=)?GeneID[:=]|parent=(?=FBgn)|gene=(?=WBGene))([^\\s\\],;]+)");

  /** NCBI's proteins of eukaryotes show their gene only by its name, which two genes may have. */
  private static final Pattern NAMED_ISOFORM = Pattern.compile("(.*?),? isoform \\S+.*");

  /** The ids of BRAKER, funannotate, MAKER, TAIR and UniProt. */
  private static final Pattern IN_ID =
      Pattern.compile(
          "(.+)(?:\\.t|-T|-mRNA-)\\d+|(AT[1-5CM]G\\d{5})\\.\\d+|(sp\\|\\w+)(?:-\\d+)?\\|.*");

  // The low bits of a key. One from a name, an id or a locus is a guess, which the sequences must
  // bear out.
  private static final long BY_NAME = 1;
  private static final long BY_ID = 2;

  /** The records that another stands for. */
  final BitSet others = new BitSet();

  /** For each record that stands for others, their names with blanks between them. */
  final OptionalStrings names = new OptionalStrings();

  private final Communicator comm;
  private final Records read;
  private final int[] keyed;

  /** Collective. Takes the name of each record, and those that are left out anyway. */
  Isoforms(Communicator comm, Records read, PackedStrings allNames, BitSet dropped) {
    this.comm = comm;
    this.read = read;
    keyed =
        IntStream.range(0, read.keys.size())
            .filter(i -> read.keys.getLong(i) != 0 && !dropped.get(i))
            .toArray();
    if (!comm.any(keyed.length > 0)) {
      return;
    }
    Questions sameGene = inGenome(read.keys::getLong);
    long[] unsure = sameGene.combine(sharedLabels(), Reduction.MAX);
    long[] lengths =
        each(
            i ->
                (long) read.residues.length(read.sequenceOf.getInt(i)) << 34
                    | (allNames.hash(i) >>> 30));
    Partition records = Partition.ofItems(comm, read.keys.size());
    long[] own = each(records::id);
    long[] leaders = sameGene.elect(lengths, k -> own[k]);
    int[] guessed =
        IntStream.range(0, keyed.length)
            .filter(
                k -> leaders[k] != own[k] && (read.keys.getLong(keyed[k]) & (BY_NAME | BY_ID)) != 0)
            .toArray();
    Questions holders =
        Questions.of(
            comm,
            Arrays.stream(guessed).mapToLong(k -> leaders[k]).toArray(),
            records::owner,
            leader -> read.sequenceOf.getInt(records.index(leader)));
    PackedResidues.Sequence[] fetched = read.residues.fetch(holders, guessed.length);
    for (int i = 0; i < guessed.length; i++) {
      int sequence = read.sequenceOf.getInt(keyed[guessed[i]]);
      unsure[guessed[i]] |= overlap(read.residues.get(sequence), fetched[i]) ? 0 : 1;
    }
    Int2ObjectSortedMap<Set<String>> arrived = new Int2ObjectRBTreeMap<>();
    Exchange exchange =
        Exchange.ofTexts(
            comm,
            (source, leader, name) ->
                arrived.computeIfAbsent((int) leader, none -> new TreeSet<>()).add(name));
    for (int k = 0; k < keyed.length; k++) {
      if (unsure[k] == 0 && leaders[k] != own[k]) {
        others.set(keyed[k]);
        exchange.send(records.owner(leaders[k]), records.turn(leaders[k]), allNames, keyed[k]);
      }
    }
    exchange.finish();
    arrived.forEach(
        (leader, all) -> names.set(leader, PackedStrings.record(String.join(" ", all)), 0));
  }

  static long key(String gene) {
    return gene.isEmpty() ? 0 : PackedStrings.hash(PackedStrings.record(gene), 0) << 3 | 4;
  }

  static long keyOfDescription(String description) {
    if (description.contains("isoform ") && !description.contains(" OS=")) {
      Matcher named = NAMED_ISOFORM.matcher(description);
      if (!IN_DESCRIPTION.matcher(description).find() && named.matches()) {
        return key(named.group(1)) | BY_NAME;
      }
    }
    boolean may =
        description.contains("ene")
            || description.contains("locus")
            || description.contains("FBgn");
    Matcher gene = IN_DESCRIPTION.matcher(may ? description : "");
    return gene.find() ? key(gene.group(1)) | (gene.group().contains("locus") ? BY_ID : 0) : 0;
  }

  static long keyOfId(byte[] text, int from, int to) {
    int end = to;
    while (end > from && text[end - 1] >= '0' && text[end - 1] <= '9') {
      end--;
    }
    boolean may =
        end - from > 2
            && (text[end - 1] == '-'
                || text[end - 2] == '.'
                || text[end - 2] == '-'
                || text[from + 2] == '|'
                || text[from + 1] == 'T');
    if (!may) {
      return 0;
    }
    Matcher id = IN_ID.matcher(new String(text, from, to - from, UTF_8));
    return id.matches()
        ? key(id.group(id.group(1) != null ? 1 : id.group(2) != null ? 2 : 3)) | BY_ID
        : 0;
  }

  /**
   * Collective. 1 for a record whose name and isoform's label another sequence of its genome has.
   */
  private long[] sharedLabels() {
    PackedStrings descriptions = read.descriptions.strings();
    BitSet shared =
        inGenome(i -> descriptions.hash(read.descriptionOf.getInt(i)))
            .differ(each(i -> read.digests.high(read.sequenceOf.getInt(i))));
    return IntStream.range(0, keyed.length)
        .mapToLong(k -> shared.get(k) ? read.keys.getLong(keyed[k]) & BY_NAME : 0)
        .toArray();
  }

  /** Whether they have a word in common, or the shorter has none. */
  private static boolean overlap(PackedResidues.Sequence shorter, PackedResidues.Sequence longer) {
    LongSet known = new LongOpenHashSet(words(shorter).toArray());
    return known.isEmpty() || words(longer).anyMatch(known::contains);
  }

  private static LongStream words(PackedResidues.Sequence sequence) {
    return IntStream.rangeClosed(0, sequence.length() - PackedResidues.WORD)
        .mapToLong(sequence::word);
  }

  private Questions inGenome(IntToLongFunction key) {
    return Questions.ofEqual(
        comm, each(i -> Hashing.draw(key.applyAsLong(i), read.genomeOf.getInt(i))));
  }

  private long[] each(IntToLongFunction value) {
    return Arrays.stream(keyed).mapToLong(value).toArray();
  }
}
