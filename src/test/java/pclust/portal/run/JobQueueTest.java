package pclust.portal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pclust.portal.store.Account;
import pclust.portal.store.Accounts;
import pclust.portal.store.Database;
import pclust.portal.store.JobFolder;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.PortalJob;
import pclust.portal.store.PortalJob.State;

/** What becomes of accounts and their jobs. A job here lives until the test ends it. */
class JobQueueTest implements Runner {
  private final Set<String> alive = new HashSet<>();
  private final Set<String> cancelled = new HashSet<>();
  private Accounts accounts;
  private Jobs jobs;
  private JobQueue queue;

  @BeforeEach
  void open(@TempDir Path data) throws IOException {
    Database database = new Database(data);
    accounts = new Accounts(database, "token");
    jobs = new Jobs(database, data);
    Limits limits = new Limits(1 << 20, 9, 30, 30);
    queue = new JobQueue(jobs, this, limits, new JobQueue.Capacity(2, List.of()), job -> {});
  }

  @Test
  void aDisabledAccountsJobsWaitAndARemovedOnesStopAndGo() throws IOException {
    Account account = apply("first", "first password");
    accounts.setState(account, Account.State.APPROVED);
    String running = add(account, State.QUEUED, 0);
    queue.step();
    accounts.setState(account, Account.State.DISABLED);
    String waiting = add(account, State.QUEUED, 0);
    String others = add(Account.OWNER, State.DONE, 0);
    queue.step();
    assertThat(alive).containsExactly(running);

    // Whoever applies for its address is seen, but does not get its jobs.
    assertThat(apply("second", "second password"))
        .isEqualTo(new Account(account.id(), account.email(), "first", Account.State.PENDING));
    assertThat(accounts.verify(account.email(), "second password")).isEmpty();

    accounts.remove(account);
    queue.step();
    assertThat(cancelled).containsExactly(running);
    assertThat(jobs.folder(waiting).path()).doesNotExist();
    assertThat(jobs.folder(running).path()).exists();
    assertThat(jobs.of(apply("third", "third password"))).isEmpty();
    alive.clear();
    queue.step();
    assertThat(jobs.folder(running).path()).doesNotExist();
    assertThat(jobs.folder(others).path()).exists();
  }

  @Test
  void aDeclinedApplicationCanBeMadeAgain() {
    accounts.setState(apply("first", "first password"), Account.State.DISABLED);
    Account again = apply("second", "second password");
    assertThat(accounts.waiting()).isOne();
    assertThat(accounts.verify(again.email(), "second password").map(Account::name))
        .contains("second");
  }

  @Test
  void aJobIsDeletedAfterItsTime() throws IOException {
    String old = add(Account.OWNER, State.DONE, 31);
    String young = add(Account.OWNER, State.DONE, 29);
    queue.step();
    assertThat(jobs.ended()).map(PortalJob::id).containsExactly(young);
    assertThat(jobs.folder(old).path()).doesNotExist();
  }

  private Account apply(String name, String password) {
    accounts.apply("a@lab.example", name, password);
    return accounts.all().get(0);
  }

  private String add(Account account, State state, int daysAgo) throws IOException {
    String id = Jobs.newId();
    long time = System.currentTimeMillis() - Duration.ofDays(daysAgo).toMillis();
    jobs.folder(id).create();
    jobs.add(
        new PortalJob(
            id, account.id(), "cluster", Map.of(), List.of("a"), state, "", 0, 0, time, time));
    return id;
  }

  @Override
  public void start(String id, JobFolder folder) {
    alive.add(id);
  }

  @Override
  public Set<String> alive() {
    return Set.copyOf(alive);
  }

  @Override
  public void cancel(String id) {
    cancelled.add(id);
  }

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }
}
