package pclust.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pclust.comm.Communicator;
import pclust.comm.Exchange;
import pclust.comm.Progress;
import pclust.comm.Reduction;
import pclust.input.FileReport.Count;
import pclust.io.Source;
import pclust.util.InputException;
import pclust.util.Text;

/** Joins the ranks' reports on the files: refuses what only the whole shows, and tells the user. */
final class Findings {
  private static final int COUNTS = Count.values().length;

  /** With more kinds of file or of notice than this, the rest are only counted. */
  private static final int MAX_TOLD = 10;

  private final List<Source> sources;
  private final Map<Integer, FileReport> reports;
  private final long[] totals;

  /** On rank 0, each distinct remark with its files. */
  private final Map<String, List<Integer>> remarks = new LinkedHashMap<>();

  /** Collective. Takes this rank's reports, by file. */
  Findings(Communicator comm, List<Source> sources, Map<Integer, FileReport> reports) {
    this.sources = sources;
    this.reports = reports;
    long[] counts = new long[COUNTS * sources.size()];
    for (Map.Entry<Integer, FileReport> entry : reports.entrySet()) {
      System.arraycopy(entry.getValue().counts, 0, counts, COUNTS * entry.getKey(), COUNTS);
    }
    totals = comm.allReduce(counts, Reduction.SUM);
  }

  /** Whether any rank counted this in a file. */
  boolean has(int file, Count count) {
    return totals[COUNTS * file + count.ordinal()] > 0;
  }

  /** The first file in which any rank counted this, or -1. */
  int first(Count count) {
    for (int file = 0; file < sources.size(); file++) {
      if (has(file, count)) {
        return file;
      }
    }
    return -1;
  }

  /** Collective. */
  void verifyAndTell(Communicator comm, Progress progress) {
    gatherRemarks(comm);
    comm.check(this::verify);
    tell(progress);
  }

  /** The files of which something holds. */
  List<Integer> files(IntPredicate test) {
    return IntStream.range(0, sources.size()).filter(test).boxed().toList();
  }

  private void tell(Progress progress) {
    tellRemarks(progress, FileReport.DESCRIPTION);
    tellRemarks(progress, FileReport.NOTICE);
    List<Integer> empty = files(this::isEmpty);
    if (!empty.isEmpty() && sources.size() > 1) {
      progress.notice(label(empty) + (empty.size() > 1 ? " are" : " is") + " empty");
    }
    if (total(Count.FILTERED) > 0) {
      progress.info("the filters left out " + Text.count(total(Count.FILTERED), "hit", "hits"));
    }
    if (total(Count.WEAK_HITS) > 0) {
      progress.notice(
          Text.count(total(Count.WEAK_HITS), "hit", "hits")
              + " with an e-value of 1 or more added no edge");
    }
    List<String> edgeless = new ArrayList<>();
    if (total(Count.NEGATIVE_SCORES) > 0) {
      edgeless.add(
          Text.count(total(Count.NEGATIVE_SCORES), "hit", "hits") + " with a negative bit score");
    }
    if (total(Count.UNALIGNED) > 0) {
      edgeless.add(
          Text.count(total(Count.UNALIGNED), "line", "lines") + " with * for an unaligned query");
    }
    if (!edgeless.isEmpty()) {
      progress.notice(String.join(" and ", edgeless) + " added no edge");
    }
    if (total(Count.DOUBTFUL_HITS) > 0) {
      progress.notice(
          ("left out " + Text.count(total(Count.DOUBTFUL_HITS), "domain hit", "domain hits"))
              + (" with an e-value above " + DomainFormat.MAX_EVALUE)
              + "; --max-evalue sets another limit");
    }
    if (total(Count.REGIONS) > 0) {
      progress.notice(
          "left out "
              + Text.count(total(Count.REGIONS), "line", "lines")
              + " about coils, disorder, signal peptides or membranes, which are not domains");
    }
    if (total(Count.MARKED_LINES) > 0) {
      progress.notice(
          "took # or % for the start of an id in "
              + Text.count(total(Count.MARKED_LINES), "line", "lines")
              + "; in a comment, put a space after it");
    }
  }

  /** Whether a file has no bytes, or none once it is unpacked. */
  boolean isEmpty(int file) {
    return sources.get(file).isEmpty() || has(file, Count.BLANK);
  }

  private void gatherRemarks(Communicator comm) {
    Map<Integer, Set<String>> byFile = new TreeMap<>();
    Exchange exchange =
        Exchange.ofTexts(
            comm,
            (source, file, remark) ->
                byFile.computeIfAbsent((int) file, key -> new LinkedHashSet<>()).add(remark));
    for (Map.Entry<Integer, FileReport> entry : reports.entrySet()) {
      for (String remark : entry.getValue().remarks) {
        exchange.sendText(0, entry.getKey(), remark);
      }
    }
    exchange.finish();
    for (Map.Entry<Integer, Set<String>> entry : byFile.entrySet()) {
      for (String remark : entry.getValue()) {
        remarks.putIfAbsent(remark, new ArrayList<>());
        remarks.get(remark).add(entry.getKey());
      }
    }
  }

  private void verify() {
    Map<String, List<String>> claims = new HashMap<>();
    for (String remark : remarks.keySet()) {
      if (remark.charAt(0) == FileReport.KNOWN || remark.charAt(0) == FileReport.GUESS) {
        String look = remark.substring(1, remark.indexOf('\t'));
        claims.putIfAbsent(look, new ArrayList<>());
        for (String earlier : claims.get(look)) {
          requireAgreement(earlier, remark);
        }
        claims.get(look).add(remark);
      }
    }
    for (Map.Entry<Integer, FileReport> entry : reports.entrySet()) {
      int at = COUNTS * entry.getKey();
      entry
          .getValue()
          .verify(
              sources.get(entry.getKey()).label(),
              totals[at + Count.ENTRIES.ordinal()],
              totals[at + Count.BALANCE.ordinal()]);
    }
  }

  private void requireAgreement(String one, String other) {
    boolean guessed = one.charAt(0) == FileReport.GUESS || other.charAt(0) == FileReport.GUESS;
    if (guessed && !one.substring(1).equals(other.substring(1))) {
      throw new InputException(
          reading(one)
              + ", but "
              + reading(other)
              + "; settle it for all files with --format, --columns, --weight or --weight-type");
    }
  }

  private String reading(String claim) {
    return sources.get(remarks.getOrDefault(claim, List.of()).get(0)).label()
        + " reads as "
        + claim.substring(claim.indexOf('\t') + 1);
  }

  private void tellRemarks(Progress progress, char kind) {
    int told = 0;
    for (Map.Entry<String, List<Integer>> entry : remarks.entrySet()) {
      if (entry.getKey().charAt(0) == kind && ++told <= MAX_TOLD) {
        tell(progress, kind, label(entry.getValue()) + ": " + entry.getKey().substring(1));
      }
    }
    if (told > MAX_TOLD) {
      tell(progress, kind, "and " + (told - MAX_TOLD) + " more like these");
    }
  }

  private static void tell(Progress progress, char kind, String text) {
    if (kind == FileReport.NOTICE) {
      progress.notice(text);
    } else {
      progress.info(text);
    }
  }

  String label(List<Integer> files) {
    String first = sources.get(files.get(0)).label();
    return files.size() == 1
        ? first
        : first + " and " + Text.count(files.size() - 1L, "other file", "other files");
  }

  private long total(Count count) {
    long total = 0;
    for (int at = count.ordinal(); at < totals.length; at += COUNTS) {
      total += totals[at];
    }
    return total;
  }
}
