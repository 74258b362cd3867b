package pclust.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import pclust.testing.Run;

/** A portal that the launcher has started on a free port of loopback, and a client for it. */
final class TestPortal implements AutoCloseable {
  static final String TOKEN = "the token of the tests";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Process process;
  final String link;
  final URI address;

  /** An answer. */
  record Answer(int status, String body, HttpHeaders headers) {
    JsonObject json() {
      assertThat(status).as(body).isLessThan(300);
      return JsonParser.parseString(body).getAsJsonObject();
    }

    String get(String field) {
      return json().get(field).getAsString();
    }

    void refused(int expected, String cause) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(JsonParser.parseString(body).getAsJsonObject().get("error").getAsString())
          .contains(cause);
    }
  }

  /** A file in a form. */
  record Upload(String name, byte[] bytes) {
    Upload(String name, String text) {
      this(name, text.getBytes(UTF_8));
    }
  }

  TestPortal(Path data, String... options) throws IOException {
    this(data, 0, Map.of(), options);
  }

  /** Programs in the folder {@code bin} beside the data come first on the PATH. */
  TestPortal(Path data, int port, Map<String, String> settings, String... options)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Run.LAUNCHER.toString(), "serve", "--port=" + port, "--data=" + data));
    Collections.addAll(command, options);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("PCLUST_TOKEN", TOKEN);
    builder.environment().put("PCLUST_JAVA_OPTS", "-Xmx48m -XX:NewRatio=2 -XX:TieredStopAtLevel=1");
    settings.forEach(
        (name, value) -> builder.environment().merge(name, value, (a, b) -> a + " " + b));
    builder.environment().put("PATH", data.resolveSibling("bin") + ":" + System.getenv("PATH"));
    process = builder.start();
    link =
        process
            .inputReader()
            .lines()
            .filter(line -> line.contains("?token="))
            .findFirst()
            .orElseThrow()
            .strip();
    address = URI.create(port == 0 ? link : "http://127.0.0.1:" + port).resolve("/");
  }

  /** Calls a route with a token, and a form of "name=value" strings and {@link Upload}s. */
  Answer call(String token, String method, String path, Object... parts) throws Exception {
    return send(request(method, path, parts).header("Authorization", "Bearer " + token));
  }

  HttpRequest.Builder request(String method, String path, Object... parts) {
    List<byte[]> body = new ArrayList<>();
    for (Object part : parts) {
      String[] field =
          part instanceof Upload file
              ? new String[] {"file\"; filename=\"" + file.name(), ""}
              : part.toString().split("=", 2);
      body.add(
          ("--b\r\nContent-Disposition: form-data; name=\"" + field[0] + "\"\r\n\r\n" + field[1])
              .getBytes(UTF_8));
      body.add(part instanceof Upload file ? file.bytes() : new byte[0]);
      body.add("\r\n".getBytes(UTF_8));
    }
    body.add("--b--\r\n".getBytes(UTF_8));
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path));
    return parts.length == 0
        ? request.method(method, HttpRequest.BodyPublishers.noBody())
        : request
            .header("Content-Type", "multipart/form-data; boundary=b")
            .method(method, HttpRequest.BodyPublishers.ofByteArrays(body));
  }

  Answer send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> response =
        CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  /** The status line for the head of a request that no client library would send. */
  String raw(String head) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket
          .getOutputStream()
          .write((head + "\r\nAuthorization: Bearer " + TOKEN + "\r\n\r\n").getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }

  /** Submits a job, and returns its path. */
  String submit(String token, Object... parts) throws Exception {
    return "/api/jobs/" + call(token, "POST", "/api/jobs", parts).get("id");
  }

  /** Waits for a job's end, which must be this one. */
  Answer awaitEnd(String token, String job, String state) throws Exception {
    Run.until(
        "the end of " + job, () -> !call(token, "GET", job).get("state").matches("queued|running"));
    Answer answer = call(token, "GET", job);
    assertThat(answer.get("state")).as(answer.body()).isEqualTo(state);
    assertThat(answer.json().get("guide").toString()).doesNotContain("\"description\":\"\"");
    return answer;
  }

  /** Kills the server, and leaves its jobs running. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
