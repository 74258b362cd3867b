package pclust.result.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes the user's folders out of a command line and its notices, since people share reports. Of a
 * path that the command names only the last part stays, and of any other absolute path nothing.
 */
public final class FolderMask {
  private static final String HIDDEN = "…";
  private static final Pattern ARGUMENT = Pattern.compile("(?s)(--[\\w-]+=|-q?o=?|)(.*)");
  private static final String START = "(?<![^\\s('\"=])";

  /** A next word belongs to the path if it has a slash too. */
  private static final Pattern ABSOLUTE =
      Pattern.compile(START + "/(?!dev/(std|fd/|null))\\S+( [^\\s/]+/\\S+)*(?<![:;,.)'\"])");

  private final List<String> command = new ArrayList<>();

  /** What a notice may have before the name of a file. */
  private final Set<String> folders = new HashSet<>();

  public FolderMask(List<String> arguments) {
    String before = "";
    for (String argument : arguments) {
      Matcher parts = ARGUMENT.matcher(argument);
      String option = parts.matches() ? parts.group(1) : "";
      String value = argument.substring(option.length());
      command.add(option + mask(option.isEmpty() ? before : option.replace("=", ""), value));
      before = argument;
    }
  }

  List<String> command() {
    return command;
  }

  public List<String> hide(List<String> notices) {
    List<String> longestFirst =
        folders.stream().sorted(Comparator.comparingInt(folder -> -folder.length())).toList();
    Pattern named =
        Pattern.compile(
            longestFirst.stream()
                .map(folder -> Pattern.quote(folder) + "/")
                .collect(joining("|", START + "(", ")")));
    return notices.stream()
        .map(text -> named.matcher(text).replaceAll(""))
        .map(text -> ABSOLUTE.matcher(text).replaceAll(HIDDEN))
        .toList();
  }

  private String mask(String option, String value) {
    return switch (option) {
      // It is often named after its owner.
      case "--tmp-dir" -> HIDDEN;
      case "--aligner-args" ->
          String.join(" ", new FolderMask(List.of(value.split("\\s+", -1))).command);
      default -> lastPart(value);
    };
  }

  private String lastPart(String path) {
    String whole = path.replaceFirst("(?<=.)/+$", "");
    int slash = whole.lastIndexOf('/');
    // A notice has a path as it was typed, or as Java prints it.
    Stream.of(whole, whole.substring(0, Math.max(0, slash)))
        .filter(folder -> !folder.isEmpty())
        .forEach(folder -> folders.addAll(List.of(folder, folder.replaceAll("/+", "/"))));
    return whole.equals("/") || whole.matches("/dev/(std\\w+|null)")
        ? whole
        : whole.substring(slash + 1);
  }
}
