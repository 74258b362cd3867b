package pclust.core.comm;

/**
 * What a run tells its user. The console, a summary, a report and the portal each show it in their
 * own way, and none reads the text for its meaning.
 *
 * @param text a phase's name, or else a sentence
 * @param fraction how much of the phase is done, from 0 to 1
 */
public record Event(Kind kind, String text, double fraction) {
  /** The kinds of events. */
  public enum Kind {
    /** A phase has started, or has got further. */
    PHASE,
    /** What the run found or chose. */
    INFO,
    /** Something that the user may want to change. Its text is the same at any rank count. */
    NOTICE,
    /** A notice that depends on the ranks or the machine, and has no bearing on the result. */
    ADVICE,
    /** Why the run ends without a result. */
    ERROR
  }

  public Event(Kind kind, String text) {
    this(kind, text, 0);
  }

  public boolean isNotice() {
    return kind == Kind.NOTICE || kind == Kind.ADVICE;
  }

  /** The text with its kind, as a log has it. */
  public String line() {
    return (isNotice() ? "notice: " : kind == Kind.ERROR ? "error: " : "") + text;
  }
}
