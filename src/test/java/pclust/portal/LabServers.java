package pclust.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pclust.testing.Run;

/** What stands around a lab's portal, on loopback: nginx as the manual sets it up, and aiosmtpd. */
final class LabServers implements AutoCloseable {
  /** Such names always mean loopback. */
  static final String HOST = "pclust.localhost";

  /** Prints its two ports, and writes a line for each message. The first port offers STARTTLS. */
  private static final String SMTP =
      """
      import asyncio, ssl
      from aiosmtpd.smtp import SMTP, AuthResult
      class Keeper:
          async def handle_DATA(self, server, session, mail):
              with open("mail", "a") as out:
                  print(mail.rcpt_tos[0], "TLS" if session.ssl else "plain", session.auth_data, mail.content, file=out)
              return "250 OK"
      def check(server, session, mail, mechanism, given):
          return AuthResult(success=given == (b"portal", b"secret"), handled=False, auth_data="portal")
      async def main():
          tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
          tls.load_cert_chain("pclust.pem", "pclust.key")
          for context in tls, None:
              def smtp(context=context):
                  return SMTP(Keeper(), hostname="localhost", tls_context=context, authenticator=check, auth_require_tls=False)
              server = await asyncio.get_running_loop().create_server(smtp, "127.0.0.1", 0)
              print(server.sockets[0].getsockname()[1], flush=True)
          await asyncio.Event().wait()
      asyncio.run(main())
      """;

  final int portalPort = freePort();
  final int proxyPort = freePort();
  final int smtpPort;
  final int plainSmtpPort;

  private final Path folder;
  private final Process smtp;
  private final Process nginx;

  LabServers(Path folder) throws Exception {
    this.folder = folder;
    String certificate =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout pclust.key"
            + " -out pclust.pem -subj /CN=lab -addext subjectAltName=IP:127.0.0.1";
    Run.process(folder, Map.of(), (Object[]) certificate.split(" ", -1)).succeeded();
    Files.createFile(folder.resolve("mail"));
    smtp = start("/usr/bin/python3", "-c", SMTP);
    smtpPort = Integer.parseInt(smtp.inputReader().readLine());
    plainSmtpPort = Integer.parseInt(smtp.inputReader().readLine());
    Files.writeString(folder.resolve("nginx.conf"), configuration());
    nginx = start("/usr/sbin/nginx", "-p", folder + "/", "-c", "nginx.conf", "-e", "stderr");
    // It listens before it writes this.
    Run.until("nginx", () -> Files.exists(folder.resolve("nginx.pid")) || !nginx.isAlive());
    assertThat(nginx.isAlive()).as(Files.readString(folder.resolve("errors"))).isTrue();
  }

  /** The flags with which a JVM trusts the servers' certificate. */
  String trust() throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    Path file = folder.resolve("trusted.jks");
    try (InputStream in = Files.newInputStream(folder.resolve("pclust.pem"));
        OutputStream out = Files.newOutputStream(file)) {
      store.setCertificateEntry(
          "lab", CertificateFactory.getInstance("X.509").generateCertificate(in));
      store.store(out, new char[0]);
    }
    return "-Djavax.net.ssl.trustStore=" + file;
  }

  /** A line for each message to an address: that, TLS or plain, the login or None, and its text. */
  List<String> mailOf(String address) throws IOException {
    return Files.readAllLines(folder.resolve("mail")).stream()
        .filter(line -> line.startsWith(address + " "))
        .toList();
  }

  @Override
  public void close() {
    Stream.of(smtp, nginx).forEach(Process::destroy);
    Stream.of(smtp, nginx).forEach(server -> server.onExit().join());
  }

  private String configuration() throws IOException {
    String recipe =
        Files.readString(Run.ROOT.resolve("docs/portal.md"))
            .replaceFirst("(?s).*```nginx(.*?)```.*", "$1")
            .replace("listen 443", "listen 127.0.0.1:" + proxyPort)
            .replace("pclust.example.org", HOST)
            .replace("/etc/ssl/", "")
            .replace(":8080", ":" + portalPort);
    return """
    daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; client_body_temp_path t; proxy_temp_path t;
      fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
    %s}
    """
        .formatted(recipe);
  }

  private Process start(String... command) throws IOException {
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectError(ProcessBuilder.Redirect.appendTo(folder.resolve("errors").toFile()))
        .start();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
