package pclust.portal.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import pclust.core.util.Text;

/**
 * What each account may have.
 *
 * @param quota the bytes of its jobs, with compressed inputs counted as unpacked
 * @param activeJobs those that wait or run
 * @param keepDays the days after which a job that has ended is deleted, or 0 for never
 * @param ownerKeepDays the same for the jobs of {@link Account#OWNER}
 */
public record Limits(long quota, int activeJobs, double keepDays, double ownerKeepDays) {
  public static final int FILES_PER_JOB = 5000;

  /** An upload that has not become a job goes after this time. */
  public static final Duration UPLOAD = Duration.ofHours(2);

  public double keepDays(long account) {
    return account == Account.OWNER.id() ? ownerKeepDays : keepDays;
  }

  /** When a job is deleted, if it has ended and is not kept for good. */
  public Optional<Instant> expiry(PortalJob job) {
    double millis = keepDays(job.account()) * (double) Duration.ofDays(1).toMillis();
    return millis > 0 && !job.state().isActive()
        ? Optional.of(Instant.ofEpochMilli(job.changed() + (long) millis))
        : Optional.empty();
  }

  public String overQuota() {
    return "your quota of "
        + Text.bytes(quota)
        + ", in which compressed files count as unpacked; delete a job or two to make room, or"
        + " ask for a larger --quota";
  }
}
