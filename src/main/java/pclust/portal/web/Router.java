package pclust.portal.web;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import pclust.portal.store.Account;
import pclust.portal.store.Accounts;
import pclust.portal.store.Refusal;

/**
 * The one way in: it checks where a request comes from and who sends it, and then finds its route.
 */
public final class Router extends Handler.Abstract {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src"
              + " data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");
  private static final long MOST_DISCARDED_BYTES = 1 << 26;
  private static final Pattern JOB = Pattern.compile("/api/jobs/([0-9a-f]+)");

  private final Site site;
  private final Accounts accounts;
  private final Consumer<String> log;
  private final List<Route> routes = new ArrayList<>();

  public Router(
      Site site, Accounts accounts, AccountRoutes people, JobRoutes work, Consumer<String> log) {
    this.site = site;
    this.accounts = accounts;
    this.log = log;
    routes.addAll(new PageRoutes(accounts).routes());
    routes.addAll(people.routes());
    routes.addAll(work.routes());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Call call = new Call(request, response, site.isSecure(), Map.of(), null);
    HEADERS.forEach(call::setHeader);
    try {
      try {
        dispatch(call);
      } catch (Refusal e) {
        refuse(call, e.status(), String.valueOf(e.getMessage()));
      } catch (IOException | RuntimeException e) {
        fail(call, e);
      }
      discardRest(request);
      callback.succeeded();
    } catch (IOException e) {
      callback.failed(e);
    }
    return true;
  }

  /** Closing a connection on which a body is still arriving would lose the client its answer. */
  private static void discardRest(Request request) {
    try {
      Content.Source.asInputStream(request).skipNBytes(MOST_DISCARDED_BYTES);
    } catch (IOException endOfBody) {
      // Nothing more will come.
    }
  }

  private void dispatch(Call anonymous) throws IOException {
    site.requireOwnPage(anonymous);
    Request request = anonymous.request();
    String path = request.getHttpURI().getDecodedPath();
    Route route =
        routes.stream()
            .filter(one -> one.method().equals(request.getMethod()) && one.path().matches(path))
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.NOT_FOUND,
                        "there is no such page or route; see /api/openapi.json"));
    Account caller =
        accounts
            .holding(anonymous.token())
            .filter(account -> site.lab() || account.isOwner())
            .orElse(null);
    Call call =
        new Call(
            request,
            anonymous.response(),
            site.isSecure(),
            route.path().getPathParams(path),
            caller);
    // Asking for the account refuses a caller who is not logged in.
    if (route.access() != Route.Access.ANYONE
        && !call.account().isOwner()
        && route.access() == Route.Access.ADMINISTRATOR) {
      throw new Refusal(Refusal.FORBIDDEN, "only the administrator may do that");
    }
    call.send(route.action().run(call));
  }

  /** The cause may name the server's files, so only its log gets it. */
  private void fail(Call call, Exception e) throws IOException {
    if (call.response().isCommitted() || e instanceof EOFException) {
      throw new IOException(e);
    } else if (e instanceof HttpException || e instanceof IllegalArgumentException) {
      refuse(call, Refusal.BAD_REQUEST, "the request is malformed");
    } else {
      log.accept("a request failed: " + e);
      refuse(call, 500, "the server could not do that; its log says why");
    }
  }

  private static void refuse(Call call, int status, String message) throws IOException {
    if (status == Refusal.UNAUTHORIZED && call.isNavigation()) {
      // A browser has followed a link to a job's file. The job's page shows the way in.
      Matcher job = JOB.matcher(call.request().getHttpURI().getPath());
      call.send(call.redirect(job.lookingAt() ? "/#job/" + job.group(1) : "/"));
      return;
    }
    if (status == Refusal.UNAUTHORIZED) {
      call.setHeader("WWW-Authenticate", "Bearer");
    }
    call.response().setStatus(status);
    call.send(Map.of("error", message));
  }
}
