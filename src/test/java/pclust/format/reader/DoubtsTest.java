package pclust.format.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;

/** Input whose lines are sound, but which as a whole would give wrong families. */
class DoubtsTest {
  private static final String DISTANCES = "behave as distances";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  private Run cluster(Path graph, Object... more) {
    List<Object> command = new ArrayList<>(List.of("cluster", "-o", folder.resolve("out"), graph));
    Collections.addAll(command, more);
    return Run.pclust(command.toArray());
  }

  /** The pairs of planted groups, which are about 0.02 apart within a group and 0.3 between. */
  private static List<String> pairs(int items, int groups, DoubleUnaryOperator value) {
    Random random = new Random(items);
    List<String> lines = new ArrayList<>();
    for (int a = 1; a <= items; a++) {
      for (int b = a + 1; b <= items; b++) {
        double noise = random.nextDouble();
        double distance = a % groups == b % groups ? 0.01 + 0.02 * noise : 0.25 + 0.1 * noise;
        lines.add(a + " " + b + " " + (float) value.applyAsDouble(distance));
      }
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource({"6, 2", "15, 3", "40, 20", "400, 4", "400, 100"})
  void allPairsAreJudgedByTheirTriangles(int items, int groups) throws IOException {
    List<String> distances = pairs(items, groups, d -> d);
    Path sorted = Files.write(folder.resolve("sorted"), distances);
    assertThatThrownBy(() -> Parsed.read(1, "", sorted)).hasMessageContaining(DISTANCES);
    Collections.shuffle(distances, new Random(1));
    Path most = Files.write(folder.resolve("most"), distances.subList(items / 7, distances.size()));
    assertThatThrownBy(() -> Parsed.read(3, "", most)).hasMessageContaining(DISTANCES);
    for (DoubleUnaryOperator similarity :
        List.<DoubleUnaryOperator>of(d -> 1 - d, d -> Math.exp(-10 * d))) {
      Path file = Files.write(folder.resolve("alike"), pairs(items, groups, similarity));
      assertThat(Parsed.read(2, "", file).messages()).contains("weights from column 3");
    }
  }

  @Test
  void theRuleHoldsInEveryFormatAndOverAllFiles() throws IOException {
    List<String> lines = pairs(12, 3, d -> 100 * d);
    Path first = Files.write(folder.resolve("first"), lines.subList(0, 30));
    Path second = Files.write(folder.resolve("second"), lines.subList(30, 66));
    cluster(first, second).refused(DISTANCES, "--weight-type distance");
    String banner = "%%MatrixMarket matrix coordinate real general/12 12 66/";
    Path matrix = write("m.mtx", banner + String.join("/", lines));
    cluster(matrix).refused(DISTANCES);
    Run.pclust("inspect", matrix).refused(DISTANCES);
    cluster(matrix, "--weight-type=similarity").succeeded();
  }

  @Test
  void weightsAreInAllFilesOrInNone() throws IOException {
    Path weighted = write("w", "a b 200/b c 150");
    Path bare = write("u", "c d/d e");
    cluster(weighted, bare, "--threads=3").refused("u: no weights", "--weight none");
    cluster(weighted, write("adjacent.adj", "c d e/d e")).refused("no weights");
    cluster(weighted, write("e", "from to evalue x/c d 1e-9 y"))
        .refused("weights of different types");
    cluster(weighted, bare, "--weight=none").succeeded();
    cluster(write("ones", "a b 1/b c 1"), bare).succeeded();
    cluster(weighted, write("header", "source target")).succeeded();
  }

  @Test
  void anEmptyPartOfASearchOfAllAgainstAllIsRefused() throws IOException {
    Path own = write("own", "a a 90/a b 50/b b 80");
    Path empty = write("hollow", "");
    cluster(own, empty).refused("hollow: empty");
    cluster(own, empty, write("across", "a x 40")).succeeded();
  }

  @ParameterizedTest
  @CsvSource({"WP_1, WP_1.1", "WP_1.1, WP_1", "g_7, g:7", "strain|p1, p1", "ABC, abc"})
  void anIdInTwoSpellingsIsRefused(String inGraph, String listed) throws IOException {
    cluster(write("g", inGraph + " z 5"), "--threads=2", "--vertices", write("l", listed + "/z"))
        .refused("'" + inGraph + "' and '" + listed + "'");
  }

  @Test
  void numbersWithAPointInOnlyOneColumnOfIdsAreRefused() throws IOException {
    cluster(write("right", "source,target,weight/1,2.0,50/2,3.0,60")).refused("column 2", "2.0");
    Path left = write("left", "1.0 2 50/2.0 3 60");
    cluster(left).refused("column 1 has ids such as 1.0");
    cluster(left, "--source-column=1", "--target-column=2").succeeded();
    assertThat(cluster(write("both", "1.0 2.0 50/2.0 3.0 60")).succeeded().err())
        .contains("3 vertices");
  }

  @Test
  void anIdWithTwoSequencesIsRefused() throws IOException {
    Path graph = write("g", "g1 g2 5");
    Path one = write("1.faa", ">g1/MKLV/AG/>g2/MST");
    cluster(graph, "--threads=3", "--vertices", one, write("2.faa", ">g1 again/mklvag*"))
        .succeeded();
    cluster(graph, "--threads=3", "--vertices", one, write("3.faa", ">g2/MSS")).refused("'g2'");
  }

  @Test
  void identitiesOfGenomesSeparateSpecies() throws IOException {
    List<String> lines = new ArrayList<>(List.of("query reference ANI"));
    lines.addAll(pairs(12, 3, d -> 100 - 50 * d));
    assertThat(
            Run.clusters(Files.write(folder.resolve("g"), lines))
                .lines()
                .map(line -> line.split("\t", -1)[1])
                .distinct())
        .hasSize(3);
  }

  @Test
  void anUnlistedIsoformIsAnotherId() throws IOException {
    cluster(write("g", "x.1 x.2 5"), "--vertices", write("l", "x.1")).succeeded();
  }

  @Test
  void aLineThatWasCommentedOutIsNoEdge() throws IOException {
    Path graph = write("g", "a b 5/#b c 6/c d 7");
    cluster(graph, "--threads=2").refused("'#b' and 'b'", "--format");
    cluster(graph, "--format=edges").succeeded();
  }

  @Test
  void hitsAgainstADatabaseOfDomainsHaveTheDefaultLimit() throws IOException {
    Path hits = write("g", "protein domain evalue/p1 Kin 1e-30/p2 Kin 1e-9/p3 Kin 0.4");
    assertThat(Run.clusters(hits, "--bipartite")).isEqualTo("p1\t1\np2\t1\np3\t2\n");
    assertThat(Run.clusters(hits, "--bipartite", "--max-evalue=1")).endsWith("p3\t1\n");
  }

  @Test
  void pointsWithRowNumbersOrATotalAreRefused() throws IOException {
    Object out = folder.resolve("out");
    Path numbered = write("p", "1 50 7/2 51 9/3 20 8/4 21 7/5 20 9");
    Run.pclust("mst", numbered, "-o", out).refused("--ids or --no-ids");
    Run.pclust("mst", numbered, "-o", out, "--ids").succeeded();
    Run.pclust("mst", write("p", "a,1,2/b,3,4/Total,4,6"), "-o", out, "--threads=2")
        .refused("the last row, 'Total'");
  }

  @Test
  void scoresNeedWholeIdsAndAWholeFirstRow() throws IOException {
    String id = "abcdefghijklmnopqrs";
    Path cut =
        write("c", ">Cluster 0/0\t9aa, >" + id + "... */1\t9aa, >b... at 90%/2\t9aa, >c... at 90%");
    Run.pclust("evaluate", cut, "--truth", write("t", id + "\t1/b\t1/c\t1")).succeeded();
    Path longer = write("t", id + "tu\t1/b\t1/c\t1");
    Run.pclust("evaluate", cut, "--truth", longer).refused("only the start", "-d 0");
    Run.pclust("evaluate", longer, "--truth", cut).refused("only the start", "-d 0");
    Run.pclust("evaluate", write("l", "keratin\tunsure/a\t1/b\t1/c\t2")).refused("line 1");
  }
}
