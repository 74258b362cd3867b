package pclust.portal.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pclust.core.util.Text;
import pclust.io.file.InputFiles;
import pclust.job.Preview;
import pclust.portal.run.Installation;
import pclust.portal.run.JobQueue;
import pclust.portal.run.Recipe;
import pclust.portal.store.Account;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.store.PortalJob.State;
import pclust.portal.store.Refusal;

/** Makes jobs of requests: from files, from an earlier upload or job, or from the sample. */
public final class Submissions {
  /** What a form's own lines and fields may add to its files. */
  private static final long FORM_BYTES = 1 << 20;

  private final Jobs jobs;
  private final JobQueue queue;
  private final Limits limits;
  private final Installation installation;

  private final Map<Long, Intake.Shared> arriving = new ConcurrentHashMap<>();

  public Submissions(Jobs jobs, JobQueue queue, Limits limits, Installation installation) {
    this.jobs = jobs;
    this.queue = queue;
    this.limits = limits;
    this.installation = installation;
  }

  /** Files that have been kept, and how they would be read. */
  record Upload(String id, List<String> inputs, String command, Map<String, String> inspections) {}

  Upload upload(Call call) throws IOException {
    try (Intake intake = begin(call)) {
      if (!Form.read(call, intake).rest().isEmpty() || intake.names().isEmpty()) {
        throw new Refusal(
            "an upload is a multipart form with one or more files, and no other field");
      }
      intake.chargeUnpacked();
      Preview preview = installation.preview(intake.folder());
      PortalJob upload = intake.keep("", Map.of(), State.UPLOAD, jobs::add);
      return new Upload(upload.id(), upload.inputs(), preview.command(), preview.inspections());
    }
  }

  PortalJob submit(Call call) throws IOException {
    Account account = call.account();
    requireTurn(account);
    try (Intake intake = begin(call)) {
      Form form = Form.read(call, intake);
      String from = form.take("from");
      String sample = form.take("sample");
      if (Stream.of(!intake.names().isEmpty(), !from.isEmpty(), sample.equals("true"))
              .filter(given -> given)
              .count()
          != 1) {
        throw new Refusal("give one or more files in the field 'file', or else 'from' or 'sample'");
      }
      PortalJob source = from.isEmpty() ? null : jobs.require(account, from);
      String command = form.take("command");
      Recipe recipe =
          Recipe.named(command.isEmpty() && source != null ? source.command() : command);
      Map<String, String> given = form.rest();
      Map<String, String> options = new TreeMap<>();
      if (source != null) {
        boolean readsAnew = !recipe.optionsAgain().containsAll(given.keySet());
        takeOver(account, source, recipe, readsAnew, intake, options);
      } else if (intake.names().isEmpty()) {
        takeSample(recipe, intake, options);
      }
      given.forEach((name, value) -> options.put(name, value.strip()));
      options.values().removeIf(String::isEmpty);
      recipe.check(options, intake.names());
      if (source == null) {
        intake.chargeUnpacked();
      } else if (source.state() == State.UPLOAD) {
        jobs.delete(source);
        intake.inherit(source.bytes());
      }
      return intake.keep(
          Text.name(recipe),
          options,
          State.QUEUED,
          job -> {
            requireTurn(account);
            queue.add(job);
          });
    }
  }

  private Intake begin(Call call) throws IOException {
    Account account = call.account();
    Intake intake =
        new Intake(
            jobs,
            limits,
            account,
            arriving.computeIfAbsent(account.id(), id -> new Intake.Shared()));
    try {
      intake.requireRoom(call.request().getLength() - FORM_BYTES);
      return intake;
    } catch (Refusal e) {
      intake.close();
      throw e;
    }
  }

  private void requireTurn(Account account) {
    if (jobs.activeOf(account.id()) >= limits.activeJobs()) {
      throw new Refusal(
          Refusal.TOO_MANY,
          "you have "
              + Text.count(limits.activeJobs(), "job", "jobs")
              + " waiting or running, which is the limit");
    }
  }

  /**
   * The same command goes on from what a job saved before it ended, unless an option changes how
   * the inputs are read. Any other starts from its inputs.
   */
  private void takeOver(
      Account account,
      PortalJob source,
      Recipe recipe,
      boolean readsAnew,
      Intake intake,
      Map<String, String> options)
      throws IOException {
    JobFolder earlier = jobs.folder(source.id());
    boolean same = source.command().equals(Text.name(recipe));
    options.putAll(same ? source.options() : Map.of());
    // mst saves only its tree, at the very end.
    boolean saved =
        recipe == Recipe.MST ? source.state() == State.DONE : !source.state().isActive();
    boolean resumes = same && !readsAnew && saved;
    if (resumes) {
      options.keySet().retainAll(recipe.optionsAgain());
      intake.names().addAll(recipe.takeOver(earlier, source.inputs(), intake.folder()));
    } else {
      JobFolder.share(earlier.inputs(), intake.folder().inputs());
      intake.names().addAll(source.inputs());
    }
    // Had it been deleted meanwhile, only some of its files would be here.
    jobs.require(account, source.id());
    if (source.state() != State.UPLOAD) {
      intake.charge(resumes && recipe == Recipe.MST ? intake.folder().bytes() : source.bytes());
    }
  }

  private void takeSample(Recipe recipe, Intake intake, Map<String, String> options)
      throws IOException {
    for (String file :
        InputFiles.regularFiles(List.of(installation.sample(recipe.sample()).toString()))) {
      intake.charge(Files.size(Path.of(file)));
      Files.copy(Path.of(file), intake.add(file));
    }
    options.putAll(recipe == Recipe.MST ? Map.of("input", "similarities") : Map.of());
  }
}
