package pclust.portal.web;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.URIUtil;
import org.jspecify.annotations.Nullable;
import pclust.portal.store.Refusal;

/**
 * How the portal is reached.
 *
 * @param lab whether people can have accounts
 * @param url its public address, if a reverse proxy stands before it
 */
public record Site(boolean lab, @Nullable URI url) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

  /** Browsers leave a scheme's default port out of a page's origin. */
  public Site {
    if (url != null && url.getPort() == URIUtil.getDefaultPortForScheme(url.getScheme())) {
      url = URI.create(url.getScheme() + "://" + url.getHost());
    }
  }

  boolean isSecure() {
    return url != null && url.getScheme().equals("https");
  }

  /**
   * Refuses what another site's page may have sent: through a name of its own that leads here, or
   * with the user's cookie. Any port will do, as ssh may forward another.
   */
  void requireOwnPage(Call call) {
    String host = call.header("Host").toLowerCase(Locale.ROOT);
    boolean local = LOOPBACK.matcher(host).matches();
    if (!local
        && !(url != null && host.replaceFirst(":\\d+$", "").equalsIgnoreCase(url.getHost()))) {
      throw new Refusal(
          Refusal.FORBIDDEN, "this server does not answer to that host name; see --url");
    }
    String origin = call.header("Origin");
    boolean own =
        (local && origin.equals("http://" + host))
            || (url != null
                && origin.equalsIgnoreCase(url.getScheme() + "://" + url.getRawAuthority()));
    boolean needed =
        !call.request().getMethod().equals("GET") && !call.hasBearer() && !call.token().isEmpty();
    if (!own && (needed || !origin.isEmpty())) {
      throw new Refusal(Refusal.FORBIDDEN, "the request does not come from this portal's own page");
    }
  }

  /** The client's address. A proxy adds it as the last of X-Forwarded-For. */
  String client(Call call) {
    List<String> forwarded = call.request().getHeaders().getCSV("X-Forwarded-For", false);
    return url != null && !forwarded.isEmpty()
        ? forwarded.get(forwarded.size() - 1)
        : Request.getRemoteAddr(call.request());
  }
}
