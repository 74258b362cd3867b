package pclust.portal.run;

import static java.util.Objects.requireNonNullElse;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pclust.portal.store.Account;
import pclust.portal.store.PortalJob;

/**
 * Sends mail in the background. A user's only text in a message is the address, which was checked.
 */
public final class Mailer {
  private static final String PATIENCE_MILLIS = "30000";

  private final ExecutorService sender = Executors.newSingleThreadExecutor();
  private final @Nullable Smtp smtp;
  private final String address;
  private final Consumer<String> log;

  /** A mail server. With a user, it must encrypt and have a certificate that Java trusts. */
  public record Smtp(
      String host, int port, String from, @Nullable String user, @Nullable String password) {}

  /** Without a server nothing is sent. Takes the portal's address, for links. */
  public Mailer(@Nullable Smtp smtp, String address, Consumer<String> log) {
    this.smtp = smtp;
    this.address = address;
    this.log = log;
  }

  public void approved(Account account) {
    send(
        account,
        "Your PClust account is ready",
        "Your account has been approved. Log in at\n\n" + address);
  }

  public void ended(Account account, PortalJob job) {
    String outcome = job.state() == PortalJob.State.DONE ? "is done" : "has failed";
    send(
        account,
        "Your PClust job " + outcome,
        "Your " + job.command() + " job " + outcome + ". See\n\n" + address + "#job/" + job.id());
  }

  private void send(Account account, String subject, String text) {
    Smtp server = smtp;
    if (server != null) {
      sender.execute(
          () -> {
            try {
              Transport.send(
                  message(server, account, subject, text), server.user(), server.password());
            } catch (MessagingException e) {
              log.accept(
                  "cannot send mail to "
                      + account.email()
                      + ": "
                      + requireNonNullElse(e.getCause(), e).getMessage());
            }
          });
    }
  }

  private static Message message(Smtp server, Account account, String subject, String text)
      throws MessagingException {
    Properties settings = new Properties();
    settings.setProperty("mail.smtp.host", server.host());
    settings.setProperty("mail.smtp.port", Integer.toString(server.port()));
    settings.setProperty("mail.smtp.ssl.enable", Boolean.toString(server.port() == 465));
    settings.setProperty("mail.smtp.starttls.enable", "true");
    if (server.user() != null) {
      settings.setProperty("mail.smtp.starttls.required", "true");
    } else if (server.port() != 465) {
      // Plain text would do here, so a relay's own certificate does too (RFC 7435).
      settings.setProperty("mail.smtp.ssl.trust", "*");
      settings.setProperty("mail.smtp.ssl.checkserveridentity", "false");
    }
    settings.setProperty("mail.smtp.connectiontimeout", PATIENCE_MILLIS);
    settings.setProperty("mail.smtp.timeout", PATIENCE_MILLIS);
    // Or a message's id would name the server's user and host.
    settings.setProperty("mail.from", server.from());
    MimeMessage message = new MimeMessage(Session.getInstance(settings));
    message.setFrom(server.from());
    message.setRecipient(Message.RecipientType.TO, new InternetAddress(account.email(), true));
    message.setSubject(subject);
    message.setText(text + "\n", "UTF-8");
    return message;
  }
}
