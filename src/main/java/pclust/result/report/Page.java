package pclust.result.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import pclust.core.util.Content;
import pclust.core.util.Hashing;

/**
 * One HTML file that holds its data and {@link Sheets}, its script, D3 and the common style.
 *
 * <p>The script finds the data in {@code data}, draws into {@code main}, and may use the helpers of
 * {@code page.js}. The page's security policy lets it load nothing and run no other script.
 */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** By default Gson writes {@code <}, {@code >} and {@code &} as escapes, so no tag can form. */
  private static final Gson JSON = new GsonBuilder().serializeNulls().create();

  private Page() {}

  /**
   * The whole page.
   *
   * @param title any text
   * @param data what Gson can write: maps, lists, arrays, records, text and finite numbers
   * @param scripts the names of our own code, which must show data with {@code text()}, not {@code
   *     html()}
   */
  static Content html(String title, Object data, Sheets sheets, List<String> scripts) {
    String library = "/*\n" + resource(D3 + "LICENSE") + "*/\n" + resource(D3 + "dist/d3.min.js");
    // Browsers turn CRLF into LF before they compare a script with its hash.
    String code =
        Stream.concat(Stream.of("page.js", "table.js", "methods.js"), scripts.stream())
            .map(Page::resource)
            .collect(joining())
            .replace("\r\n", "\n");
    String start =
        String.join(
            "\n",
            "<!DOCTYPE html>",
            "<html lang=\"en\">",
            "<head>",
            "<meta charset=\"utf-8\">",
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
                + (" style-src 'unsafe-inline'; script-src " + hash(library) + " " + hash(code))
                + "\">",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
            "<title>" + escape(title) + "</title>",
            "<style>" + resource("page.css") + "</style>",
            "</head>",
            "<body>",
            "<main><h1>" + escape(title) + "</h1>",
            "<p id=\"waiting\">If this line stays, the file is cut short or JavaScript is off. Save"
                + " the whole page, and open it in a browser.</p></main>",
            "<script type=\"application/json\" id=\"data\">" + JSON.toJson(data) + "</script>\n");
    String end =
        "<script>" + library + "</script>\n<script>" + code + "</script>\n</body>\n</html>\n";
    return out -> {
      sheets.addTo(out.add(start));
      out.add(end);
    };
  }

  /** A packaged text file: in this package, unless the name starts with a slash. */
  public static String resource(String name) {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is missing from this build");
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String hash(String script) {
    byte[] bytes = script.getBytes(UTF_8);
    return "'sha256-"
        + Base64.getEncoder().encodeToString(Hashing.sha256(bytes, bytes.length))
        + "'";
  }
}
