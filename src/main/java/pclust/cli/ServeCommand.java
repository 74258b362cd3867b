package pclust.cli;

import static java.util.Objects.requireNonNullElse;
import static pclust.core.util.InputException.require;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pclust.core.util.InputException;
import pclust.core.util.Memory;
import pclust.core.util.Text;
import pclust.io.file.InputFiles;
import pclust.job.Request;
import pclust.portal.Portal;
import pclust.portal.run.Installation;
import pclust.portal.run.JobQueue;
import pclust.portal.run.Mailer;
import pclust.portal.store.Accounts;
import pclust.portal.store.Limits;
import pclust.portal.web.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pclust serve}: the web portal. */
@Command(
    name = "serve",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Start a web portal, in which people submit jobs and explore their results.",
    footer = {
      "",
      "It prints a link with a token, which PCLUST_TOKEN can set.",
      "",
      "Examples:",
      "  pclust serve --data portal",
      "  pclust serve --data portal --lab --url https://pclust.example.org --slurm"
    })
final class ServeCommand implements Subcommand {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MOST_PORT = 65_535;
  private static final int SHORTEST_TOKEN = 16;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the database and the jobs.")
  private String data = "";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any that is free. Default: 8080.")
  private int port = 8080;

  @Option(
      names = "--lab",
      description = "Let people apply for accounts, which the token's holder approves.")
  private boolean lab;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The address of the reverse proxy through which people reach a lab's portal.")
  private @Nullable URI url;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen, if that proxy is on another machine. Default: 127.0.0.1.")
  private String host = LOOPBACK;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Jobs that run at once. Default: 2, or 20 with --slurm.")
  private @Nullable Integer jobs;

  @Option(names = "--slurm", description = "Run jobs through sbatch. All nodes must see DIR.")
  private boolean slurm;

  @Option(
      names = "--sbatch-args",
      paramLabel = "'ARGS'",
      description = "Options for sbatch, with blanks between them. Implies --slurm.")
  private String sbatch = "";

  @Option(
      names = "--quota",
      paramLabel = "SIZE",
      description = "The disk space of each account. Default: 100G, or 10G with --lab.")
  private @Nullable String quota;

  @Option(
      names = "--max-queued",
      paramLabel = "N",
      description = "An account's jobs that may wait or run. Default: 1000, or 20 with --lab.")
  private @Nullable Integer queued;

  @Option(
      names = "--keep-days",
      paramLabel = "N",
      description =
          "Delete jobs so many days after they end; 0 is never. Default: 0, or with --lab 30 for"
              + " all but the administrator.")
  private @Nullable Double keepDays;

  @Option(
      names = "--smtp",
      paramLabel = "HOST:PORT",
      description = "The server for mail. PCLUST_SMTP_USER and PCLUST_SMTP_PASSWORD log in to it.")
  private @Nullable String smtp;

  @Option(names = "--mail-from", paramLabel = "ADDRESS", description = "The sender of that mail.")
  private @Nullable String mailFrom;

  @Override
  public int run(Session session) {
    String scripts = System.getProperty("pclust.scripts");
    if (scripts == null || session.world().usesMpi()) {
      throw new InputException("start the portal with the pclust launcher, and without MPI");
    }
    Request.requireFolder("--data", data);
    boolean usesSlurm = slurm || !sbatch.isBlank();
    require(
        Text.words(sbatch).stream().noneMatch(word -> word.matches("-M.*|--clusters?(=.*)?")),
        "--sbatch-args cannot name a cluster; set SLURM_CLUSTERS, which squeue and scancel read"
            + " too");
    Portal portal =
        new Portal(
            InputFiles.path(data).toAbsolutePath(),
            host,
            port,
            token(),
            site(),
            limits(),
            capacity(usesSlurm, session.defaultThreads()),
            new Installation(Path.of(scripts)),
            usesSlurm ? Text.words(sbatch) : null,
            smtp());
    try {
      portal.serve(
          link ->
              session.print(
                  "Open this link"
                      + (lab ? ", as the administrator" : "")
                      + ". Ctrl-C stops the portal.\n\n  "
                      + link
                      + "\n\n"),
          session::notice);
    } catch (IOException e) {
      throw new InputException("cannot start the portal", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Session.FAILED;
  }

  private String token() {
    String given = System.getenv().getOrDefault("PCLUST_TOKEN", "").strip();
    require(
        url == null || given.isEmpty() || given.length() >= SHORTEST_TOKEN,
        "with --url, PCLUST_TOKEN needs at least "
            + SHORTEST_TOKEN
            + " characters, so that nobody can guess it");
    return given.isEmpty() ? Accounts.random(24) : given;
  }

  private Site site() {
    require(
        port >= 0 && port <= MOST_PORT, "--port must be from 0 to " + MOST_PORT + ", not " + port);
    require(
        url == null || url.toString().matches("https?://[a-z0-9.-]+(:\\d+)?/?"),
        "--url takes an address without a path, such as https://pclust.example.org");
    require(
        host.equals(LOOPBACK) || (lab && url != null),
        "--host needs --lab and --url; to reach your own portal from elsewhere, use ssh -L");
    return new Site(lab, url);
  }

  private Limits limits() {
    Limits limits =
        new Limits(
            Memory.bytes("--quota", requireNonNullElse(quota, lab ? "10G" : "100G")),
            requireNonNullElse(queued, lab ? 20 : 1000),
            requireNonNullElse(keepDays, lab ? 30.0 : 0.0),
            // Or adding --lab would delete the jobs that were made without it.
            requireNonNullElse(keepDays, 0.0));
    require(
        limits.activeJobs() >= 1 && limits.keepDays() >= 0 && limits.keepDays() <= 36_500,
        "--max-queued must be at least 1, and --keep-days from 0 to 36500");
    return limits;
  }

  /** Under Slurm a job takes what it is given. Here the jobs share the machine. */
  private JobQueue.Capacity capacity(boolean usesSlurm, int cores) {
    int count = requireNonNullElse(jobs, usesSlurm ? 20 : 2);
    require(count >= 1, "--jobs must be at least 1, not " + count);
    long mib =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() >> 20;
    List<String> share =
        List.of(
            "--threads=" + Math.max(1, cores / count),
            "--memory=" + Math.max(256, mib * 4 / 5 / count) + "M");
    return new JobQueue.Capacity(count, usesSlurm ? List.of() : share);
  }

  private Mailer.@Nullable Smtp smtp() {
    if (smtp == null) {
      return null;
    }
    if (mailFrom == null || !smtp.matches("[^:]+:\\d{1,5}")) {
      throw new InputException("--smtp takes HOST:PORT, and needs --mail-from");
    }
    String[] parts = smtp.split(":", -1);
    return new Mailer.Smtp(
        parts[0],
        Integer.parseInt(parts[1]),
        mailFrom,
        System.getenv("PCLUST_SMTP_USER"),
        System.getenv("PCLUST_SMTP_PASSWORD"));
  }
}
