package pclust.portal.web;

import static pclust.portal.web.Route.Access.USER;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Text;
import pclust.portal.run.JobLog;
import pclust.portal.run.JobQueue;
import pclust.portal.run.Recipe;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.store.PortalJob.State;
import pclust.portal.store.Refusal;
import pclust.result.report.RunRecord;

/** The routes of jobs. Each finds its job through {@link #job}, which knows only the caller's. */
public record JobRoutes(Jobs jobs, JobQueue queue, Submissions submissions, Limits limits) {
  /**
   * A report runs its scripts, but as no origin, so it has neither the user's cookie nor a network.
   */
  private static final String SANDBOX =
      "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; style-src"
          + " 'unsafe-inline'; form-action 'none'; frame-ancestors 'none'";

  List<Route> routes() {
    return List.of(
        new Route("GET", "/api/commands", USER, call -> commands()),
        new Route("POST", "/api/uploads", USER, call -> created(call, submissions.upload(call))),
        new Route(
            "GET",
            "/api/jobs",
            USER,
            call -> jobs.of(call.account()).stream().map(this::outline).toList()),
        new Route(
            "POST", "/api/jobs", USER, call -> created(call, detail(submissions.submit(call)))),
        new Route("GET", "/api/jobs/{id}", USER, call -> detail(job(call))),
        new Route("DELETE", "/api/jobs/{id}", USER, this::delete),
        new Route("POST", "/api/jobs/{id}/cancel", USER, this::cancel),
        new Route(
            "POST", "/api/jobs/{id}/preview", USER, call -> submissions.preview(call, job(call))),
        new Route(
            "GET",
            "/api/jobs/{id}/lookup",
            USER,
            call -> Lookup.find(results(call), call.query("protein"), call.query("family"))),
        new Route("GET", "/api/jobs/{id}/files/{name}", USER, this::download));
  }

  private static Object created(Call call, Object answer) {
    call.response().setStatus(HttpStatus.CREATED_201);
    return answer;
  }

  private PortalJob job(Call call) {
    return jobs.require(call.account(), call.parameter("id"));
  }

  private JobFolder results(Call call) {
    PortalJob job = job(call);
    if (job.state() != State.DONE) {
      throw new Refusal(
          Refusal.CONFLICT, "the job has no results, as it is " + Text.name(job.state()));
    }
    return jobs.folder(job.id());
  }

  private static Object commands() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (Recipe recipe : Recipe.values()) {
      all.put(
          Text.name(recipe), Map.of("options", recipe.describe(), "again", recipe.optionsAgain()));
    }
    return all;
  }

  private Object cancel(Call call) throws IOException {
    queue.cancel(job(call).id());
    return detail(job(call));
  }

  private Object delete(Call call) {
    PortalJob job = job(call);
    if (job.state().isActive()) {
      throw new Refusal(Refusal.CONFLICT, "cancel the job before you delete it");
    }
    jobs.delete(job);
    return Map.of("id", job.id());
  }

  /** A name is only compared with those in the folder. */
  private Object download(Call call) throws IOException {
    JobFolder folder = results(call);
    String name = call.parameter("name");
    Long size = folder.results().get(name);
    if (size == null) {
      throw new Refusal(Refusal.NOT_FOUND, "the job has no such file");
    }
    boolean page = name.equals("report.html");
    call.setHeader("Content-Security-Policy", SANDBOX);
    call.setHeader(
        "Content-Disposition", (page ? "inline" : "attachment") + "; filename=\"" + name + "\"");
    call.setHeader("Content-Length", size.toString());
    return new Route.File(
        page ? "text/html" : "text/plain", Files.newInputStream(folder.result(name)));
  }

  private Map<String, @Nullable Object> outline(PortalJob job) {
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    view.put("id", job.id());
    view.put("command", job.command());
    view.put("state", Text.name(job.state()));
    view.put("message", job.message());
    view.put("options", job.options());
    List<String> chosen = JobFolder.chosen(job.inputs());
    String more = chosen.size() > 1 ? " and " + Text.count(chosen.size() - 1L) + " more" : "";
    view.put("title", chosen.get(0) + more);
    view.put("bytes", job.bytes());
    view.put("created", Instant.ofEpochMilli(job.created()).toString());
    view.put("expires", limits.expiry(job).map(Instant::toString).orElse(null));
    return view;
  }

  private Map<String, @Nullable Object> detail(PortalJob job) {
    if (job.state() == State.UPLOAD) {
      throw new Refusal(
          Refusal.NOT_FOUND, "that is an upload; give it as 'from' to make a job of it");
    }
    JobFolder folder = jobs.folder(job.id());
    Recipe recipe = Recipe.named(job.command());
    JobLog log = JobLog.of(folder);
    Map<String, @Nullable Object> view = outline(job);
    view.put("inputs", job.inputs());
    view.put(
        "commandLine", "pclust " + RunRecord.quote(recipe.arguments(job.options(), job.inputs())));
    view.put("phase", log.phase().text());
    view.put("progress", job.state() == State.DONE ? 1 : log.phase().fraction());
    view.put("log", log.lines());
    view.put("notices", log.notices());
    Map<String, Long> files = job.state() == State.DONE ? folder.results() : Map.of();
    view.put("files", files);
    view.put("guide", FileGuide.describe(recipe, files.keySet()));
    return view;
  }
}
