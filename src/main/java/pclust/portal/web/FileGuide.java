package pclust.portal.web;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import pclust.portal.run.Recipe;
import pclust.result.report.Page;

/**
 * What a job's files are, from the guide that {@code families} leaves in its folder, or from one
 * like it. An indented line has names, in which * stands for any text, and then a few words.
 */
final class FileGuide {
  private static final Pattern LINE = Pattern.compile("(?m)^  ((?:\\S+, )*\\S+) +(.+)");

  private FileGuide() {}

  /** Files that one line describes. */
  record Group(List<String> files, String description) {}

  /** In the guide's order, which puts first what matters most. */
  static List<Group> describe(Recipe recipe, Collection<String> files) {
    String guide = recipe == Recipe.FAMILIES ? "job/START_HERE.txt" : "portal/downloads.txt";
    List<String> rest = new ArrayList<>(files);
    List<Group> groups = new ArrayList<>();
    for (MatchResult line : LINE.matcher(Page.resource("/pclust/" + guide)).results().toList()) {
      List<String> named =
          Stream.of(line.group(1).split(", ", -1))
              .flatMap(
                  name -> rest.stream().filter(file -> FilenameUtils.wildcardMatch(file, name)))
              .toList();
      rest.removeAll(named);
      groups.add(new Group(named, line.group(2)));
    }
    groups.add(new Group(rest, ""));
    groups.removeIf(group -> group.files().isEmpty());
    return groups;
  }
}
