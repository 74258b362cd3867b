package pclust.result.pangenome;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pclust.core.util.Content;
import pclust.core.util.PackedStrings;
import pclust.genome.align.AlignerSettings;
import pclust.genome.fold.Edits;
import pclust.genome.protein.PackedResidues.Sequence;
import pclust.io.text.SavedTable;

/**
 * Every protein's sequence, for the commands that read a folder of results. The first row has the
 * {@link AlignerSettings}. Each other has a {@link Group}, and stands by itself, so that all ranks
 * can read at once.
 */
public final class SequencesFile {
  public static final String NAME = "saved/sequences.tsv";
  public static final SavedTable TABLE = new SavedTable("proteins", 1);

  /** The last line, which shows that the file is whole. */
  public static final String END = "# end";

  /** Takes the position of a protein's genome, and its name in all tables. */
  public record Protein(int genome, String name, String residues) {}

  /**
   * A group of near copies. Damage throws an {@link IllegalArgumentException} or the like.
   *
   * @param name that of its representative, as are the residues
   * @param members for each, its genome's position, its name and its {@link Edits}
   */
  public record Group(int family, String name, String residues, String members) {
    public static Group of(String row) {
      String[] cells = row.split("\t", 4);
      int family = Objects.checkIndex(Integer.parseInt(cells[0]), Integer.MAX_VALUE);
      return new Group(family, cells[1], cells[2], cells[3]);
    }

    public String row() {
      return family + "\t" + name + "\t" + residues + "\t" + members;
    }

    public List<Protein> proteins(int genomes) {
      String[] cells = members.split("\t", -1);
      List<Protein> all = new ArrayList<>();
      for (int at = 0; at < cells.length; at += 3) {
        int genome = Objects.checkIndex(Integer.parseInt(cells[at]), genomes);
        all.add(new Protein(genome, cells[at + 1], Edits.apply(cells[at + 2], residues)));
      }
      return all;
    }
  }

  private SequencesFile() {}

  /** Collective. This rank's part of the file. Takes the edits of each own sequence. */
  public static Content text(Pangenome all, PackedStrings edits, AlignerSettings settings) {
    List<IntList> groups = new ArrayList<>();
    IntList families = new IntArrayList();
    for (Family family : all.families()) {
      Map<Integer, IntList> byVertex = new LinkedHashMap<>();
      for (int member = family.from(); member < family.to(); member++) {
        byVertex.computeIfAbsent(all.vertex(member), vertex -> new IntArrayList()).add(member);
      }
      groups.addAll(byVertex.values());
      byVertex.forEach((vertex, members) -> families.add((int) family.number()));
    }
    int[] representatives =
        groups.stream()
            .mapToInt(members -> members.intStream().filter(all::represents).min().orElseThrow())
            .toArray();
    IntFunction<Sequence> residues = all.fetch(IntStream.of(representatives));
    PackedStrings ofMembers = all.pull(edits);
    byte[] header = (TABLE.header() + settings.toText() + "\n").getBytes(UTF_8);
    return out -> {
      out.add(header, 0, all.isFirst() ? header.length : 0);
      for (int i = 0; i < representatives.length; i++) {
        all.addName(out.addNumber(families.getInt(i)).add('\t'), representatives[i]).add('\t');
        residues.apply(i).appendTo(out, 0, all.length(representatives[i]));
        for (int member : groups.get(i)) {
          all.addName(out.add('\t').addNumber(all.genome(member)).add('\t'), member).add('\t');
          ofMembers.appendTo(out, member, 0);
        }
        out.add('\n');
      }
      out.add(all.isLast() ? END + "\n" : "");
    };
  }
}
