package pclust.input;

import java.util.List;
import pclust.comm.AgreedInputException;
import pclust.comm.Communicator;
import pclust.input.FileReport.Count;

/** Refuses input that is sound line by line, but as a whole would give wrong families. */
record Doubts(Findings findings) {
  /** Beside weights such as bit scores, an edge of weight 1 would count for next to nothing. */
  void requireWeightsInAllOrNone() {
    List<Integer> bare =
        findings.files(
            file -> findings.has(file, Count.UNWEIGHTED) && !findings.has(file, Count.WEIGHTED));
    List<Integer> weighted = findings.files(file -> findings.has(file, Count.WEIGHTED));
    if (!bare.isEmpty() && !weighted.isEmpty()) {
      throw new AgreedInputException(
          (findings.label(bare) + ": no weights, unlike " + findings.label(weighted))
              + "; add them, or give --weight none to let all edges count alike");
    }
  }

  /** In a search of all against all, every query at least hits itself. */
  void requireEveryPart() {
    List<Integer> empty = findings.files(findings::isEmpty);
    List<Integer> others = findings.files(file -> !findings.isEmpty(file));
    if (!empty.isEmpty()
        && !others.isEmpty()
        && others.stream().allMatch(file -> findings.has(file, Count.SELF_HITS))) {
      throw new AgreedInputException(
          (findings.label(empty) + ": empty, though every other input has hits of ids to")
              + " themselves; run its aligner again, or leave it out");
    }
  }

  /** Collective. Checks the values that were taken for similarities without any evidence. */
  void requireSimilarities(Communicator comm, PairSample sample) {
    List<Integer> assumed = findings.files(file -> findings.has(file, Count.ASSUMED));
    if (assumed.stream().noneMatch(file -> findings.has(file, Count.WEIGHTED))) {
      return;
    }
    if (assumed.stream().noneMatch(file -> findings.has(file, Count.SIZEABLE))) {
      throw doubt(assumed, "all values are below " + Weigher.TINY);
    }
    if (findings.first(Count.TYPED) < 0 && sample.showsDistances(comm)) {
      throw doubt(assumed, "nearly all pairs are listed, and their values behave as distances");
    }
  }

  private AgreedInputException doubt(List<Integer> files, String finding) {
    return new AgreedInputException(
        (findings.label(files) + ": " + finding + ". If the lowest are best, give")
            + " --weight-type distance, or --weight-type evalue for e-values; if not, give"
            + " --weight-type similarity");
  }
}
