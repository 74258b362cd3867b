package pclust.portal.web;

import static pclust.portal.web.Route.Access.ADMINISTRATOR;
import static pclust.portal.web.Route.Access.ANYONE;
import static pclust.portal.web.Route.Access.USER;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import pclust.core.util.Text;
import pclust.io.table.Numbers;
import pclust.portal.run.JobQueue;
import pclust.portal.run.Mailer;
import pclust.portal.store.Account;
import pclust.portal.store.Accounts;
import pclust.portal.store.Jobs;
import pclust.portal.store.Limits;
import pclust.portal.store.Refusal;

/** The routes of accounts: applying, logging in, and the administrator's. */
public final class AccountRoutes {

  private static final int LONGEST_KEY = 256;

  private final Site site;
  private final Accounts accounts;
  private final Jobs jobs;
  private final JobQueue queue;
  private final Limits limits;
  private final Mailer mailer;
  private final RateLimit applications = new RateLimit(100);
  private final RateLimit byClient = new RateLimit(30);
  private final RateLimit byClientAndEmail = new RateLimit(5);

  /** High, so that one stranger cannot lock an account's owner out. */
  private final RateLimit byEmail = new RateLimit(50);

  private record View(
      long id, String email, String name, String state, boolean administrator, long bytes) {}

  public AccountRoutes(
      Site site, Accounts accounts, Jobs jobs, JobQueue queue, Limits limits, Mailer mailer) {
    this.site = site;
    this.accounts = accounts;
    this.jobs = jobs;
    this.queue = queue;
    this.limits = limits;
    this.mailer = mailer;
  }

  List<Route> routes() {
    Route session = new Route("GET", "/api/session", ANYONE, this::describe);
    return !site.lab()
        ? List.of(session)
        : List.of(
            session,
            new Route("POST", "/api/session", ANYONE, this::logIn),
            new Route("DELETE", "/api/session", USER, this::logOut),
            new Route("POST", "/api/password", USER, this::changePassword),
            new Route("POST", "/api/accounts", ANYONE, this::apply),
            new Route(
                "GET",
                "/api/accounts",
                ADMINISTRATOR,
                call -> accounts.all().stream().map(this::view).toList()),
            new Route(
                "POST",
                "/api/accounts/{id}/approve",
                ADMINISTRATOR,
                call -> setState(call, Account.State.APPROVED)),
            new Route(
                "POST",
                "/api/accounts/{id}/disable",
                ADMINISTRATOR,
                call -> setState(call, Account.State.DISABLED)),
            new Route("POST", "/api/accounts/{id}/reset", ADMINISTRATOR, this::reset),
            new Route("DELETE", "/api/accounts/{id}", ADMINISTRATOR, this::remove));
  }

  private Object describe(Call call) {
    Map<String, @Nullable Object> session = new LinkedHashMap<>();
    Account caller = call.caller();
    session.put("lab", site.lab());
    session.put("account", caller == null ? null : view(caller));
    session.put("waiting", caller != null && caller.isOwner() ? accounts.waiting() : 0);
    double keepDays = caller == null ? limits.keepDays() : limits.keepDays(caller.id());
    session.put(
        "limits",
        Map.of("quota", limits.quota(), "activeJobs", limits.activeJobs(), "keepDays", keepDays));
    return session;
  }

  private Object apply(Call call) throws IOException {
    applications.count(shortened(site.client(call)));
    Form form = Form.read(call);
    accounts.apply(form.take("email"), form.take("name"), form.take("password"));
    call.response().setStatus(HttpStatus.ACCEPTED_202);
    return Map.of("message", "You can log in once the administrator has approved your account.");
  }

  private Object logIn(Call call) throws IOException {
    Form form = Form.read(call);
    return startSession(call, verify(call, form.take("email"), form.take("password")));
  }

  private Object logOut(Call call) {
    accounts.logOut(call.token());
    call.setCookie("");
    return Map.of();
  }

  private Object changePassword(Call call) throws IOException {
    Form form = Form.read(call);
    Account account = verify(call, call.account().email(), form.take("old"));
    accounts.setPassword(account, form.take("password"));
    return startSession(call, account);
  }

  private Object setState(Call call, Account.State state) {
    Account account = named(call);
    if (account.state() != state) {
      accounts.setState(account, state);
      if (state == Account.State.APPROVED) {
        unlock(account);
        queue.wake();
        mailer.approved(account);
      }
    }
    return view(named(call));
  }

  private Object remove(Call call) {
    Account account = named(call);
    accounts.remove(account);
    queue.wake();
    return Map.of("id", account.id());
  }

  private Object reset(Call call) {
    String password = Accounts.random(8);
    Account account = named(call);
    accounts.setPassword(account, password);
    unlock(account);
    return Map.of("password", password);
  }

  private void unlock(Account account) {
    String key = shortened(account.email());
    byEmail.clear(key::equals);
    byClientAndEmail.clear(pair -> pair.endsWith(" " + key));
  }

  /** An account that awaits approval gets the same answer, or applying would tell who has one. */
  private Account verify(Call call, String email, String password) {
    String client = shortened(site.client(call));
    String key = shortened(Accounts.normal(email));
    Map<RateLimit, String> counts =
        Map.of(byClient, client, byClientAndEmail, client + " " + key, byEmail, key);
    // A try that one limit refuses counts for none.
    synchronized (this) {
      counts.forEach(RateLimit::requireRoom);
      counts.forEach(RateLimit::count);
    }
    Account account =
        accounts
            .verify(email, password)
            .filter(found -> found.state() == Account.State.APPROVED)
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.UNAUTHORIZED,
                        "the mail address or the password is wrong, or the account is not"
                            + " approved"));
    counts.forEach(RateLimit::forgive);
    return account;
  }

  private Object startSession(Call call, Account account) {
    String token = accounts.logIn(account);
    call.setCookie(token);
    return Map.of("token", token);
  }

  private Account named(Call call) {
    return accounts
        .find(Numbers.whole(call.parameter("id")))
        .orElseThrow(() -> new Refusal(Refusal.NOT_FOUND, "there is no such account"));
  }

  private View view(Account account) {
    return new View(
        account.id(),
        account.email(),
        account.name(),
        Text.name(account.state()),
        account.isOwner(),
        jobs.bytesOf(account.id()));
  }

  private static String shortened(String key) {
    return key.substring(0, Math.min(key.length(), LONGEST_KEY));
  }
}
