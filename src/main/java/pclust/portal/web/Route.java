package pclust.portal.web;

import java.io.IOException;
import java.io.InputStream;
import org.eclipse.jetty.http.pathmap.UriTemplatePathSpec;

/** A method and a path as OpenAPI writes them, who may call it, and what it does. */
record Route(String method, UriTemplatePathSpec path, Access access, Action action) {
  enum Access {
    ANYONE,
    USER,
    ADMINISTRATOR
  }

  interface Action {
    /** Returns a {@link File}, or else what is sent as JSON. */
    Object run(Call call) throws IOException;
  }

  /** An answer that is sent as it is, and then closed. */
  record File(String type, InputStream bytes) {}

  Route(String method, String path, Access access, Action action) {
    this(method, new UriTemplatePathSpec(path), access, action);
  }
}
