package pclust.format.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static pclust.result.evaluate.Groups.groups;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pclust.result.evaluate.Groups;
import pclust.testing.Run;

class GroupingReaderTest {
  @TempDir Path folder;

  /** In these texts, > is a tab and / ends a line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a>1/b>1/c>1/d>2/e>2/f>3/",
        "a>b>c/d>e/f",
        "a b c/d e/f/",
        "OG1: a b c/OG2: d e/OG3: f/",
        "b>a/b>b/b>c/d>d/d>e/f>f/",
        "{Cluster#}   0/{Member#}  a/{Member#}  b/{Member#}  c//{Cluster#}   1/{Member#}  d/"
            + "{Member#}  e/{Cluster#}   2/{Member#}  f/",
        "# made today/a>x y>9/b>x y>8//c>x y>7/d>z>6/e>z>5/f>w>4/",
        "My families/Protein ID,Family/a,\"x, y\"/b,\"x, y\"/c,\"x, y\"/,/d,z,/e,z/f,w",
        ";cluster;gene/0;1;a/1;1;b/2;1;c/3;2;d/4;2;e/5;3;f/",
        "My families>/>/a>1/b>1/c>1/d>2/e>2/f>3/",
        "family>id>note/1>a/1>b>new/1>c/2>d/2>e/3>f/",
        "Id,Label,modularity_class/a,A,0/b,B,0/c,C,0/d,,1/e,,1/f,F,2/",
        "#who>where/a>1/b>1/c>1/d>2/e>2/f>3/",
        "sample where/a 1/b 1/c 1/d 2/e 2/f 3/"
      })
  void everyFormGivesTheSameGroups(String form) throws IOException {
    assertThat(Groups.inEveryForm(folder, expand(form)))
        .containsExactlyInAnyOrder(Set.of("a", "b", "c"), Set.of("d", "e"), Set.of("f"));
  }

  @ParameterizedTest
  @EnumSource(names = {"TSV", "MCL", "MMSEQS", "PCLUST"})
  void largeOverlappingClustersSpanRanks(GroupingFormat format) throws IOException {
    Map<String, Set<String>> expected = new HashMap<>();
    StringBuilder text = new StringBuilder();
    int first = 0;
    for (int size : new int[] {30_000, 9000, 300, 20, 5, 4, 3, 2, 2}) {
      List<String> ids = IntStream.range(first, first + size).mapToObj(i -> "sp|" + i).toList();
      String name =
          format == GroupingFormat.MMSEQS ? ids.get(size - 1) : "" + (expected.size() + 1);
      expected.put(name, new HashSet<>(ids));
      text.append(
          switch (format) {
            case MCL -> String.join("\t", ids);
            case MMSEQS -> name + "\t" + String.join("\n" + name + "\t", ids);
            case PCLUST ->
                "{Cluster#}   " + name + "\n{Member#}  " + String.join("\n{Member#}  ", ids);
            default -> String.join("\t" + name + "\n", ids) + "\t" + name;
          });
      text.append('\n');
      first += size - 1;
    }
    Groups.assertCutAndDealt(folder, text.toString(), expected);
  }

  @Test
  void idsMayStartWithACommentMark() throws IOException {
    for (String form : List.of("#a>1/%b>1/%c>2/%d>3/", "#a>%b/%c/%d/")) {
      assertThat(groups(Files.writeString(folder.resolve("clusters"), expand(form)), 3).values())
          .containsExactlyInAnyOrder(Set.of("#a", "%b"), Set.of("%c"), Set.of("%d"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a>b/c>d/ | --clusters-format",
        "a>b>1/a>c>2/b>c>1/ | --clusters-format",
        "a>1/b>1/c | line 3: expected an id and its group",
        "a>1/b>1/c>/ | line 3: the cluster is empty",
        "a,x/b,x/c,x/d,2,3-x/ | line 4: expected 2 fields",
        "{Cluster#} 0/{Member#} a/b/ | line 3: expected {Cluster#}",
        "{Member#} a/{Cluster#} 0/ | precedes the first"
      })
  void refusesWhatIsInDoubtOrBroken(String form, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("clusters"), expand(form));
    Run.pclust("evaluate", file, "--threads", 3).refused(file.toString(), message);
  }

  @Test
  void theOptionSettlesDoubt() throws IOException {
    Path file = Files.writeString(folder.resolve("clusters"), expand("a>b/c>d/"));
    assertThat(Run.pclust("evaluate", file, "--clusters-format", "mcl").out())
        .startsWith("ids\t4\n");
    assertThat(Run.pclust("evaluate", file, "--clusters-format", "tsv").out())
        .startsWith("ids\t2\n");
  }

  @Test
  void theOptionsSettleAHeader() throws IOException {
    Path file = Files.writeString(folder.resolve("clusters"), expand("Eiweiss>Sippe/a>1/b>1/c>2/"));
    Run.pclust("evaluate", file).refused("line 1", "--clusters-header");
    Run.pclust("evaluate", file, "--clusters-header", "--truth", file).refused("--truth-header");
    assertThat(
            Run.pclust("evaluate", file, "--clusters-header", "--truth", file, "--no-truth-header")
                .out())
        .startsWith("ids\t3\n")
        .contains("labelled\t4\n");
  }

  @Test
  void linesWithoutALabelAreCounted() throws IOException {
    Path clusters = Files.writeString(folder.resolve("clusters"), expand("a>1/b>1/c>1/"));
    Path labels = Files.writeString(folder.resolve("labels"), expand("a>x/b>x/c>/#d>x/"));
    Run run = Run.pclust("evaluate", clusters, "--truth", labels).succeeded();
    assertThat(run.out()).contains("labelled\t2\n");
    assertThat(run.err()).contains("left out 2 lines");
  }

  @Test
  void anyTextGivesAResultOrOneError() throws IOException {
    String[] pieces = {
      "a",
      "b",
      "1",
      "id",
      "label",
      "\t",
      "\t",
      "\n",
      "\n",
      " ",
      ",",
      ";",
      "\"",
      "#",
      "%",
      ":",
      "{Cluster#}",
      "{Member#}"
    };
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      String text =
          random
              .ints(random.nextInt(20), 0, pieces.length)
              .mapToObj(k -> pieces[k])
              .collect(Collectors.joining());
      Path file = Files.writeString(folder.resolve("clusters"), text);
      Run run = Run.pclust("evaluate", file, "--truth", file, "--threads", 1 + i % 2);
      if (run.status() != 0) {
        run.refused(file.toString());
      }
    }
  }

  private static String expand(String form) {
    return form.replace('>', '\t').replace('/', '\n');
  }
}
