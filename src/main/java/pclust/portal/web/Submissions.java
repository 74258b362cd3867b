package pclust.portal.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Text;
import pclust.io.file.InputFiles;
import pclust.job.Preview;
import pclust.job.Preview.Trial;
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
import pclust.result.pangenome.SequencesFile;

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

  /** Files that have been kept, how each command would read them, and why it would not. */
  record Upload(
      String id,
      List<String> inputs,
      String command,
      Map<String, String> inspections,
      Map<String, String> refusals) {}

  Upload upload(Call call) throws IOException {
    try (Intake intake = begin(call)) {
      if (!Form.read(call, intake).rest().isEmpty() || intake.names().isEmpty()) {
        throw new Refusal(
            "an upload is a multipart form with one or more files, and no other field");
      }
      intake.chargeUnpacked();
      Preview preview = installation.preview(intake.folder(), intake.names());
      PortalJob upload = intake.keep("", Map.of(), State.UPLOAD, jobs::add);
      Map<String, String> texts = new TreeMap<>();
      Map<String, String> refusals = new TreeMap<>();
      preview.trials().forEach((command, trial) -> texts.put(command, trial.text()));
      preview.trials().forEach((command, trial) -> refusals.put(command, trial.refusal()));
      return new Upload(upload.id(), upload.inputs(), preview.command(), texts, refusals);
    }
  }

  /** How a command with some options would read the files of an upload or a job. */
  Map<String, String> preview(Call call, PortalJob source) throws IOException {
    Form form = Form.read(call);
    Recipe recipe = Recipe.named(form.take("command"));
    Map<String, String> options = new TreeMap<>();
    setOptions(options, form.rest(), recipe, source.inputs());
    Trial trial =
        installation.trial(jobs.folder(source.id()), recipe.inspection(options, source.inputs()));
    return Map.of("inspection", trial.text(), "refusal", trial.refusal());
  }

  PortalJob submit(Call call) throws IOException {
    Account account = call.account();
    requireTurn(account);
    try (Intake intake = begin(call)) {
      Form form = Form.read(call, intake);
      String from = form.take("from");
      boolean sample = form.take("sample").equals("true");
      PortalJob source = from.isEmpty() ? null : jobs.require(account, from);
      String command = form.take("command");
      Recipe recipe =
          Recipe.named(command.isEmpty() && source != null ? source.command() : command);
      boolean asks =
          recipe.asksFamilies() && (source == null || !source.command().equals(Text.name(recipe)));
      boolean sent = !intake.names().isEmpty();
      Map<String, String> options = new TreeMap<>();
      if (asks) {
        takeFamilies(source, recipe, intake);
      } else if (Stream.of(sent, source != null, sample).filter(given -> given).count() != 1) {
        throw new Refusal("give one or more files in the field 'file', or else 'from' or 'sample'");
      } else if (source != null) {
        takeOver(source, recipe, form.rest().keySet(), intake, options);
      } else if (sample) {
        takeSample(recipe, intake, options);
      }
      setOptions(options, form.rest(), recipe, intake.names());
      if (sent || source == null) {
        intake.chargeUnpacked();
      }
      return intake.keep(
          Text.name(recipe),
          options,
          State.QUEUED,
          job -> {
            requireTurn(account);
            // Had the source been deleted meanwhile, only some of its files would be here.
            Optional<PortalJob> taken =
                Optional.ofNullable(source).map(one -> jobs.require(account, one.id()));
            queue.add(job);
            // An upload goes only when nothing can refuse its job any more.
            taken.filter(one -> one.state() == State.UPLOAD).ifPresent(jobs::delete);
          });
    }
  }

  /** An empty value stands for the default. */
  private static void setOptions(
      Map<String, String> options, Map<String, String> given, Recipe recipe, List<String> inputs) {
    given.forEach((name, value) -> options.put(name, value.strip()));
    options.values().removeIf(String::isEmpty);
    recipe.check(options, inputs);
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
              + " waiting or running, which is the limit; wait until one has ended, or cancel one");
    }
  }

  /**
   * The same command goes on from what a job saved before it ended, unless an option changes how
   * the inputs are read. Any other starts from its inputs.
   */
  private void takeOver(
      PortalJob source,
      Recipe recipe,
      Set<String> given,
      Intake intake,
      Map<String, String> options)
      throws IOException {
    JobFolder earlier = jobs.folder(source.id());
    boolean same = source.command().equals(Text.name(recipe));
    if (same) {
      JobFolder.share(earlier.families(), intake.folder().families());
    } else if (source.command().equals(Text.name(Recipe.CORE))) {
      throw new Refusal("a job of core has no files for another command");
    }
    options.putAll(same ? source.options() : Map.of());
    // mst saves only its tree, at the very end.
    boolean saved =
        recipe == Recipe.MST ? source.state() == State.DONE : !source.state().isActive();
    boolean resumes = same && saved && recipe.optionsAgain().containsAll(given);
    if (resumes) {
      options.keySet().retainAll(recipe.optionsAgain());
      intake.names().addAll(recipe.takeOver(earlier, source.inputs(), intake.folder()));
    } else {
      JobFolder.share(earlier.inputs(), intake.folder().inputs());
      intake.names().addAll(source.inputs());
    }
    if (source.state() == State.UPLOAD) {
      intake.inherit(source.bytes());
    } else {
      intake.charge(resumes && recipe == Recipe.MST ? intake.folder().bytes() : source.bytes());
    }
  }

  /** A job of core has no inputs, and takes the names of the genomes' for its title. */
  private void takeFamilies(@Nullable PortalJob source, Recipe recipe, Intake intake)
      throws IOException {
    if (source == null
        || !source.command().equals(Text.name(Recipe.FAMILIES))
        || source.state() != State.DONE
        || intake.names().isEmpty() != (recipe == Recipe.CORE)) {
      throw new Refusal(
          Text.name(recipe)
              + " needs a job of families that is done as 'from', and "
              + (recipe == Recipe.CORE ? "no file" : "the new proteins as 'file'"));
    }
    Path families = intake.folder().families();
    JobFolder.share(jobs.folder(source.id()).path().resolve(JobFolder.RESULTS), families);
    if (!Files.exists(families.resolve(SequencesFile.NAME))) {
      throw new Refusal(
          "that job is too old to have kept its sequences; run it again, which is quick, and start"
              + " from the new job");
    }
    intake.charge(new JobFolder(families).bytes());
    intake.names().addAll(recipe == Recipe.CORE ? source.inputs() : List.of());
  }

  private void takeSample(Recipe recipe, Intake intake, Map<String, String> options)
      throws IOException {
    for (String file :
        InputFiles.regularFiles(List.of(installation.sample(recipe.sample()).toString()))) {
      intake.charge(Files.size(Path.of(file)));
      Files.copy(Path.of(file), intake.add(Path.of(file).getFileName().toString()));
    }
    options.putAll(recipe == Recipe.MST ? Map.of("input", "similarities") : Map.of());
  }
}
