package pclust.cli;

import java.util.ArrayList;
import java.util.List;
import pclust.format.fasta.Fasta;

/** Spells out the forms of a command line that users type and the parser does not know. */
final class Shorthands {
  private static final String VERTICES = "--vertices";

  private Shorthands() {}

  static List<String> expand(List<String> arguments) {
    if (!arguments.isEmpty() && arguments.get(0).equals("help")) {
      return arguments.size() == 1 ? List.of("--help") : List.of(arguments.get(1), "--help");
    }
    // A shell makes several words of --vertices genomes/*.faa, yet a graph may follow one list.
    List<String> expanded = new ArrayList<>();
    boolean listing = false;
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      listing = listing && !word.startsWith("-") && Fasta.hasExtension(word);
      if (listing) {
        expanded.add(VERTICES);
      }
      expanded.add(word);
      listing |=
          word.startsWith(VERTICES + "=") || (i > 0 && arguments.get(i - 1).equals(VERTICES));
    }
    return expanded;
  }
}
