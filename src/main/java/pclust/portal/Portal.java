package pclust.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.portal.run.Installation;
import pclust.portal.run.JobQueue;
import pclust.portal.run.LocalRunner;
import pclust.portal.run.Mailer;
import pclust.portal.run.Runner;
import pclust.portal.run.SlurmRunner;
import pclust.portal.store.Accounts;
import pclust.portal.store.Database;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.web.AccountRoutes;
import pclust.portal.web.JobRoutes;
import pclust.portal.web.Router;
import pclust.portal.web.Site;
import pclust.portal.web.Submissions;

/**
 * The web portal: a server and a queue around one folder.
 *
 * @param port 0 for any that is free
 * @param token that of the only user, or of a lab's administrator
 * @param sbatch the options for sbatch, or null to run jobs on this machine
 */
public record Portal(
    Path data,
    String host,
    int port,
    String token,
    Site site,
    Limits limits,
    JobQueue.Capacity capacity,
    Installation installation,
    @Nullable List<String> sbatch,
    Mailer.@Nullable Smtp smtp) {
  private static final long IDLE_MILLIS = 120_000;

  /** Serves until the process ends. The first consumer gets the link with the token. */
  public void serve(Consumer<String> ready, Consumer<String> log)
      throws IOException, InterruptedException {
    Database database = new Database(data);
    Accounts accounts = new Accounts(database, token);
    Jobs jobs = new Jobs(database, data);
    Server server = new Server();
    String address = listen(server);
    Mailer mailer = new Mailer(smtp, address, log);
    JobQueue queue =
        new JobQueue(
            jobs,
            runner(jobs),
            limits,
            capacity,
            job -> accounts.find(job.account()).ifPresent(account -> mailer.ended(account, job)));
    Submissions submissions = new Submissions(jobs, queue, limits, installation);
    server.setHandler(
        new Router(
            site,
            accounts,
            new AccountRoutes(site, accounts, jobs, queue, limits, mailer),
            new JobRoutes(jobs, queue, submissions, limits),
            log));
    try {
      server.start();
    } catch (Exception e) {
      throw new IOException(e);
    }
    ready.accept(address + "?token=" + URLEncoder.encode(token, UTF_8));
    queue.run(log);
  }

  /** Takes the port, and returns the address at which users reach it. */
  private String listen(Server server) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(host);
    connector.setPort(port);
    connector.setIdleTimeout(IDLE_MILLIS);
    server.addConnector(connector);
    try {
      connector.open();
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on "
              + host
              + ", port "
              + port
              + ": "
              + requireNonNullElse(e.getCause(), e).getMessage());
    }
    URI url = site.url();
    return url != null
        ? url.resolve("/").toString()
        : "http://127.0.0.1:" + connector.getLocalPort() + "/";
  }

  private Runner runner(Jobs jobs) {
    return sbatch != null
        ? new SlurmRunner(installation, sbatch)
        : new LocalRunner(
            installation, jobs.in(PortalJob.State.RUNNING).stream().map(PortalJob::id).toList());
  }
}
