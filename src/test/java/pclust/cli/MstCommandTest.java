package pclust.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pclust.testing.Run;

/** In the tables of cases, / ends a line and ~ is a tab. */
class MstCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abc | a 0.5 0/b 3.5 4/c 3.5 6                               |
          abc | gene,x,y/"c",3.5,6/"b",3.5,4/"a",0.5,0                |
          abc | ;x;y/a;0,5;0/;;/b;3,5;4/c;3,5;6                       |
          abc | "x" "y"/"a" 0.5 0/"b" 3.5 4/"c" 3.5 6                 |
          abc | gene~0~10/a~0.5~0/# a note/b~3.5~4/c~3.5~6            |
          abc | Run 7//probe~x~y/a~0.5~0/b~3.5~4/c~3.5~6              |
          123 | 5e-001 0/3.5 4/3.5 6                                  |
          123 | x,y/0.5,0/3.5,4/3.5,6                                 |
          123 | gene_id,x,y/3,3.5,6/1,0.5,0/2,3.5,4                   |
          123 | ,0,1/1,0.5,0/2,3.5,4/3,3.5,6                          |
          123 | 2 3.5 4/1 0.5 0/3 3.5 6                               | --ids
          123 | 0 10/0.5 0/3.5 4/3.5 6                                | --header
          123 | 2026 run 7/0.5 0/3.5 4/3.5 6                          | --skip-lines 1
          123 | 1,500 0/4,500 4/4,500 6                               | --decimal-comma --separator space
          123 | id x/0.5 0/3.5 4/3.5 6                                | --no-ids
          abc | from,to,distance/a,b,5/c,b,2                          | --input distances
          abc | query,target,distance/a,b,5/c,b,2                     | --input distances
          123 | 0 5 9/5 0 2/9 2 0                                     | --input matrix
          abc | ,c,b,a/a,9,6,0/b,2,0,5/c,0,2,9                        | --input matrix
          abc | c b a/0 2 9/2 0 5/9 5 0                               | --input matrix
          abc | 3/c 0 2 9/b 2 0 5/a 9 5 0                             | --input matrix
          abc | a b 7/b a 5/c b 2/a c 9                               | --input distances
          """)
  void inputsAsPeopleSaveThemGiveOneTree(String ids, String text, String options)
      throws IOException {
    run(text, options).succeeded();
    assertThat(read("tree"))
        .isEqualTo(
            "# pclust tree, format 1: 3 points, 2 edges\n%2$s\t%3$s\t2.0\n%1$s\t%2$s\t5.0\n",
            ids.charAt(0), ids.charAt(1), ids.charAt(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2/3 4/5/6 7                       |                    | line 3: expected 2 fields
          1 2 3/3 4/5 6                       |                    | line 1: expected 2 fields
          a,1,2//b,3,/c,5,6                   |                    | line 3: column 3 has a missing
          a NA NA/b 3 4/c 5 6                 |                    | line 1: column 2 has a missing
          ,2.5,1.5/3,4,1/5,6,1                |                    | line 1: column 1 has a missing
          1 x 2/3 4 5/5 6 7                   |                    | line 1: column 2 has 'x'
          1 2/3 4/5o 6/7 8                    |                    | line 3: column 1 has '5o'
          1 2/3 1e999                         |                    | line 2: column 2 has '1e999'
          id x/a 1/b 2/a 3                    |                    | line 4: the id 'a' is repeated; it was first on line 2
          id,x,y,z/a,1,2/b,2,3                |                    | line 1: the header has 4 fields
          1 2 4/3 3 3                         | --distance pearson | line 2: the row is constant
          7 .5/9 .1/2 .3/4 .8/5 .6            |                    | give --ids or --no-ids
          0 10 20/.5 .1 .2/.3 .2 .1           |                    | give --header or --no-header
          0 1 2/1 0 2                         | --input matrix     | but found 2
          0 1/1 0/2 2                         | --input matrix     | expected 2 rows
          1 .5/.5 1                           | --input matrix     | the diagonal has 1.0
          0 -1/-1 0                           | --input matrix     | the distance -1.0 is negative
          ,a,b/a,0,1/z,1,0                    | --input matrix     | the same ids for rows and columns
          a a 1/a b 1e-200                    | --input similarities | too small or too large
          a b 1                               | --input tree       | not a tree that --tree saved
          '# pclust tree, format 2: 2 points' |                    | reads trees of format 1
          '# pclust tree, format 1: 3 points, 2 edges/a~b~1' |     | cut short
          '# pclust tree, format 1: 0 points, 0 edges' | --distance pearson | it is a saved tree
          1 2                                 | --support 1        | --support does not apply to --input points
          1 2                                 | --format edges     | --format does not apply to --input points
          a b 1 | --input distances --distance manhattan | --distance does not apply to --input distances
          a b 1 | --input distances --weight evalue | give --input similarities
          a~b~91.5~80~6~0~1~80~1~80~1e-40~150 | --input distances | it is a BLAST table
          from,to,evalue/a,b,1e-9             | --input distances  | give --input similarities
          a b 1 | --input distances --kernel scalar | --kernel does not apply to --input distances
          1 2                                 | --max-p 2          | the bound on P must be
          """)
  void badInputIsNamed(String text, String options, String message) throws IOException {
    run(text, options).refused(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aLargeMatrixWithTiesGivesTheTreeOfItsPairs() throws IOException {
    StringBuilder matrix = new StringBuilder();
    StringBuilder pairs = new StringBuilder();
    for (int a = 400; a > 0; a--) {
      matrix.append("p").append(a);
      for (int b = 400; b > 0; b--) {
        int distance = a == b ? 0 : 1 + a * b % 7;
        matrix.append(' ').append(distance);
        pairs.append(a < b ? "p" + a + " p" + b + " " + distance + "/" : "");
      }
      matrix.append('/');
    }
    run(pairs.toString(), "--input distances").succeeded();
    String tree = read("tree");
    run(matrix.toString(), "--input matrix").succeeded();
    assertThat(read("tree")).isEqualTo(tree);
  }

  @Test
  void aSavedForestCutsAgainToTheSameBytes() throws IOException {
    run("it's~#b~0.1/it's~c_d~0.30000000000000004/lone~lone~0/x~y~0", "--input distances")
        .succeeded();
    String first = outputs();
    assertThat(read("newick")).contains("'it''s':", "'c_d':", "lone:");
    Files.writeString(folder.resolve("in"), read("tree").replace("\n", "\r\n"), UTF_16);
    run().succeeded();
    assertThat(outputs()).isEqualTo(first);
  }

  @Test
  void theDefaultsFindPlantedGroupsAtAnyRankCount() throws IOException {
    Files.writeString(folder.resolve("in"), groups());
    run("--threads", 1).succeeded();
    String first = outputs();
    assertThat(read("out").lines())
        .hasSize(120)
        .allMatch(line -> line.charAt(0) - 'a' + '1' == line.charAt(line.length() - 1));
    assertThat(read("hierarchy")).startsWith("#valley\tparent\tsize\trho\tp\t");
    run("--threads", 5, "--kernel", "vector").succeeded();
    assertThat(outputs()).isEqualTo(first);
    Files.writeString(folder.resolve("in"), read("tree"));
    run().succeeded();
    assertThat(outputs()).isEqualTo(first);
  }

  @Test
  void noiseHasNoClusterUnlessThePapersSelectionIsAskedFor() throws IOException {
    StringBuilder text = new StringBuilder();
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      text.append(random.nextDouble()).append(' ').append(random.nextDouble()).append('/');
    }
    assertThat(run(text.toString(), null).succeeded().err())
        .contains("stands out from uniform noise", "300 singletons");
    run("--max-p", 0.001).succeeded();
    assertThat(read("out").lines().filter(line -> line.endsWith("\t1"))).hasSizeGreaterThan(150);
  }

  @Test
  void theSummaryHasTheCountsAndTheOptionsThatApplied() throws IOException {
    Files.writeString(folder.resolve("in"), groups());
    run("--threads", 3, "--distance", "manhattan", "--summary", folder.resolve("json")).succeeded();
    JsonObject summary = JsonParser.parseString(read("json")).getAsJsonObject();
    assertThat(
            Stream.of("ranks", "points", "trees", "clusters", "singletons", "largest")
                .map(key -> summary.get(key).getAsInt()))
        .containsExactly(3, 120, 1, 3, 0, 40);
    assertThat(read("json")).contains("\"distance\": \"manhattan\"", "\"name\": \"valleys\"");
    Files.writeString(folder.resolve("in"), read("tree"));
    run("--summary", folder.resolve("json")).succeeded();
    assertThat(read("json")).contains("\"input\": \"tree\"").doesNotContain("\"distance\"");
  }

  @Test
  void onlySimilaritiesAreSuspectedOfBeingEvalues() throws IOException {
    String tiny = "a b 1e-7/b c 2e-6";
    run(tiny, "--input similarities").refused("e-values");
    assertThat(run(tiny, "--input distances").succeeded().err()).doesNotContain("e-values");
  }

  @Test
  void noPointsOrOneAreNoError() throws IOException {
    assertThat(run("", null).succeeded().err()).contains("the input is empty");
    run("a 1 2", null).succeeded();
    assertThat(read("out")).isEqualTo("a\t1\n");
  }

  /** Three round groups of 40 points, whose ids start with a, b and c. */
  static String groups() {
    Random random = new Random(4);
    StringBuilder text = new StringBuilder("id\tx\ty\tz\n");
    for (int i = 0; i < 120; i++) {
      text.append((char) ('a' + i % 3)).append(i);
      for (int d = 0; d < 3; d++) {
        text.append('\t').append(random.nextDouble() + (d == i % 3 ? 3 : 0));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private Run run(String text, String options) throws IOException {
    Files.writeString(folder.resolve("in"), text.replace('/', '\n').replace('~', '\t'));
    return run((Object[]) ("--threads 2 " + (options == null ? "" : options)).split(" "));
  }

  private Run run(Object... options) {
    Stream<Object> files =
        Stream.of("tree", "hierarchy", "newick")
            .flatMap(name -> Stream.of("--" + name, folder.resolve(name)));
    Stream<Object> command = Stream.of("mst", folder.resolve("in"), "-o", folder.resolve("out"));
    return Run.pclust(Stream.of(command, files, Stream.of(options)).flatMap(s -> s).toArray());
  }

  private String outputs() throws IOException {
    return read("out") + read("tree") + read("hierarchy") + read("newick");
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
