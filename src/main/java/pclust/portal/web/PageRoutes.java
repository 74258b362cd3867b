package pclust.portal.web;

import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import pclust.portal.store.Account;
import pclust.portal.store.Accounts;
import pclust.portal.store.Refusal;

/** The page and its scripts, which hold nobody's data. */
record PageRoutes(Accounts accounts) {
  private static final Pattern STATIC = Pattern.compile("[a-z]+\\.(js|css)");

  List<Route> routes() {
    return List.of(
        new Route("GET", "/", Route.Access.ANYONE, this::home),
        new Route("GET", "/static/{name}", Route.Access.ANYONE, PageRoutes::resource),
        new Route(
            "GET",
            "/api/openapi.json",
            Route.Access.ANYONE,
            call -> file("portal/openapi.json", "application/json")));
  }

  /**
   * The link that the server prints has its token, which is traded for a session and leaves the
   * address.
   */
  private Object home(Call call) {
    String token = call.query("token");
    if (accounts.holding(token).filter(Account::isOwner).isPresent()) {
      call.setCookie(accounts.logIn(Account.OWNER));
      return call.redirect("/");
    }
    return file("portal/index.html", "text/html");
  }

  private static Object resource(Call call) {
    String name = call.parameter("name");
    if (!STATIC.matcher(name).matches()) {
      throw new Refusal(Refusal.NOT_FOUND, "there is no such file");
    }
    // The portal wears the report's style.
    return file(
        (name.equals("page.css") ? "result/report/" : "portal/") + name,
        name.endsWith(".js") ? "text/javascript" : "text/css");
  }

  private static Route.File file(String resource, String type) {
    InputStream in = PageRoutes.class.getResourceAsStream("/pclust/" + resource);
    if (in == null) {
      throw new Refusal(Refusal.NOT_FOUND, "there is no such file");
    }
    return new Route.File(type, in);
  }
}
