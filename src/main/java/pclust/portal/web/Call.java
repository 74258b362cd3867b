package pclust.portal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import pclust.portal.store.Account;
import pclust.portal.store.Accounts;
import pclust.portal.store.Refusal;

/**
 * One request and its response.
 *
 * @param secure whether the browser reaches the portal through TLS
 * @param parameters the parts of the path that its route leaves open
 * @param caller null if nobody is logged in
 */
record Call(
    Request request,
    Response response,
    boolean secure,
    Map<String, String> parameters,
    @Nullable Account caller) {

  private static final Gson JSON = new GsonBuilder().serializeNulls().create();
  private static final String BEARER = "Bearer ";

  Account account() {
    if (caller == null) {
      throw new Refusal(
          Refusal.UNAUTHORIZED, "log in, or send the header Authorization: Bearer TOKEN");
    }
    return caller;
  }

  String header(String name) {
    return requireNonNullElse(request.getHeaders().get(name), "");
  }

  String parameter(String name) {
    return requireNonNull(parameters.get(name));
  }

  String query(String name) {
    return requireNonNullElse(Request.extractQueryParameters(request).getValue(name), "");
  }

  /** The token in the Authorization header, or else in the cookie, or nothing. */
  String token() {
    if (hasBearer()) {
      return header("Authorization").substring(BEARER.length()).strip();
    }
    return Request.getCookies(request).stream()
        .filter(cookie -> cookie.getName().equals(cookieName()))
        .map(HttpCookie::getValue)
        .findFirst()
        .orElse("");
  }

  boolean hasBearer() {
    return header("Authorization").regionMatches(true, 0, BEARER, 0, BEARER.length());
  }

  /** Whether a browser asks for a page to show. */
  boolean isNavigation() {
    return !hasBearer() && header("Accept").startsWith("text/html");
  }

  /** Returns the answer that goes with it. */
  Object redirect(String location) {
    setHeader("Location", location);
    response.setStatus(HttpStatus.SEE_OTHER_303);
    return Map.of();
  }

  /** An empty token logs the browser out. */
  void setCookie(String token) {
    Response.addCookie(
        response,
        HttpCookie.build(cookieName(), token)
            .path("/")
            .httpOnly(true)
            .secure(secure)
            .sameSite(HttpCookie.SameSite.STRICT)
            .maxAge(token.isEmpty() ? 0 : Accounts.SESSION.toSeconds())
            .build());
  }

  void setHeader(String name, String value) {
    response.getHeaders().put(name, value);
  }

  void send(Object answer) throws IOException {
    Route.File file =
        answer instanceof Route.File given
            ? given
            : new Route.File(
                "application/json",
                new ByteArrayInputStream((JSON.toJson(answer) + "\n").getBytes(UTF_8)));
    setHeader("Content-Type", file.type() + "; charset=utf-8");
    try (InputStream in = file.bytes();
        OutputStream out = Content.Sink.asOutputStream(response)) {
      in.transferTo(out);
    }
  }

  /**
   * Cookies do not keep ports apart, so two portals on one host need two names. With the prefix, no
   * sibling host can set it.
   */
  private String cookieName() {
    return (secure ? "__Host-pclust-" : "pclust-") + Request.getLocalPort(request);
  }
}
