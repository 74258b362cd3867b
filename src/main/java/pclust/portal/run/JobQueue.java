package pclust.portal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.store.PortalJob.State;
import pclust.portal.store.Refusal;

/**
 * Starts waiting jobs, and settles those that have ended. All that it knows is in the database, the
 * jobs' folders and the runner, so a new server goes on where a killed one stopped.
 */
public final class JobQueue {
  /** A job that is cut short, as by a restart or a time limit, resumes until it has had so many. */
  private static final int MOST_STARTS = 3;

  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);
  private static final Duration TIDYING = Duration.ofSeconds(5);

  private final Jobs jobs;
  private final Runner runner;
  private final Limits limits;
  private final Capacity capacity;
  private final Consumer<PortalJob> onEnd;
  private final Semaphore wakeUps = new Semaphore(0);
  private long tidied;

  /**
   * What the server gives to jobs.
   *
   * @param jobs how many run at once
   * @param arguments those that bound each one's threads and memory
   */
  public record Capacity(int jobs, List<String> arguments) {}

  public JobQueue(
      Jobs jobs, Runner runner, Limits limits, Capacity capacity, Consumer<PortalJob> onEnd) {
    this.jobs = jobs;
    this.runner = runner;
    this.limits = limits;
    this.capacity = capacity;
    this.onEnd = onEnd;
  }

  /** Works until the thread is interrupted. A step that fails is reported once, and tried again. */
  public void run(Consumer<String> log) throws InterruptedException {
    for (String last = ""; ; ) {
      boolean busy = true;
      try {
        busy = step();
        last = "";
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        if (!last.equals(e.toString())) {
          log.accept("the queue is held up: " + e);
        }
        last = e.toString();
      }
      wakeUps.tryAcquire((busy ? runner.interval() : TIDYING).toMillis(), TimeUnit.MILLISECONDS);
      wakeUps.drainPermits();
    }
  }

  public void add(PortalJob job) {
    jobs.add(job);
    wake();
  }

  /** Has it look at the jobs now. */
  public void wake() {
    wakeUps.release();
  }

  public synchronized void cancel(String id) throws IOException {
    PortalJob job = jobs.find(id).orElseThrow();
    if (!job.state().isActive()) {
      throw new Refusal(Refusal.CONFLICT, "the job has ended already");
    }
    stop(job, State.CANCELLED, "");
  }

  /** Returns whether any job is running or stopping. */
  synchronized boolean step() throws IOException {
    boolean stopping = removeAbandoned();
    List<PortalJob> running = jobs.in(State.RUNNING);
    Set<String> alive = running.isEmpty() ? Set.of() : runner.alive();
    int busy = 0;
    for (PortalJob job : running) {
      if (alive.contains(job.id())) {
        busy++;
      } else {
        settle(job);
      }
    }
    for (; busy < capacity.jobs(); busy++) {
      Optional<PortalJob> next = jobs.next();
      if (next.isEmpty()) {
        break;
      }
      start(next.get());
    }
    if (System.currentTimeMillis() - tidied > TIDYING.toMillis()) {
      tidied = System.currentTimeMillis();
      tidy();
    }
    return busy > 0 || stopping;
  }

  /** A job's folder goes once nothing writes to it any more. Returns whether there was any job. */
  private boolean removeAbandoned() throws IOException {
    List<PortalJob> abandoned = jobs.abandoned();
    Set<String> alive = abandoned.isEmpty() ? Set.of() : runner.alive();
    for (PortalJob job : abandoned) {
      if (!alive.contains(job.id())) {
        jobs.delete(job);
      } else if (job.state().isActive()) {
        stop(job, State.CANCELLED, "");
      }
    }
    return !abandoned.isEmpty();
  }

  /** The state comes first: a job that then never started is found dead, and started again. */
  private void start(PortalJob job) throws IOException {
    jobs.move(job, State.RUNNING, "");
    JobFolder folder = jobs.folder(job.id());
    List<String> arguments =
        new ArrayList<>(Recipe.named(job.command()).arguments(job.options(), job.inputs()));
    arguments.addAll(capacity.arguments());
    folder.setArguments(arguments);
    runner.start(job.id(), folder);
  }

  private void settle(PortalJob job) throws IOException {
    JobFolder folder = jobs.folder(job.id());
    OptionalInt status = folder.status();
    if (status.isPresent() && status.getAsInt() == 0) {
      end(job, State.DONE, "");
    } else if (status.isPresent() && !SIGNALLED.contains(status.getAsInt())) {
      String otherwise =
          "the job ended with status " + status.getAsInt() + ", perhaps for lack of memory";
      end(job, State.FAILED, JobLog.of(folder).error().orElse(otherwise));
    } else if (job.starts() < MOST_STARTS) {
      jobs.move(job, State.QUEUED, "");
    } else if (!Files.exists(folder.log())) {
      end(job, State.FAILED, "the job could not be started; the server's log may say why");
    } else {
      end(
          job,
          State.FAILED,
          "the job was cut short " + MOST_STARTS + " times, as by a time limit or a restart");
    }
  }

  private void stop(PortalJob job, State state, String message) throws IOException {
    if (job.state() == State.RUNNING) {
      runner.cancel(job.id());
    }
    end(job, state, message);
  }

  private void end(PortalJob job, State state, String message) {
    jobs.measure(job);
    if (jobs.move(job, state, message) && state != State.CANCELLED) {
      jobs.find(job.id()).ifPresent(onEnd);
    }
  }

  /** Stops the jobs that have outgrown their quota, and deletes what has had its time. */
  private void tidy() throws IOException {
    for (PortalJob job : jobs.in(State.RUNNING)) {
      jobs.measure(job);
      if (jobs.bytesOf(job.account()) > limits.quota()) {
        stop(job, State.FAILED, "the job was stopped, as its files passed " + limits.overQuota());
      }
    }
    jobs.in(State.UPLOAD).stream()
        .filter(upload -> upload.changed() < tidied - Limits.UPLOAD.toMillis())
        .forEach(jobs::delete);
    if (limits.keepDays() > 0) {
      jobs.ended().stream()
          .filter(job -> limits.expiry(job).filter(Instant.now()::isAfter).isPresent())
          .forEach(jobs::delete);
    }
  }
}
