package pclust.portal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import at.favre.lib.crypto.bcrypt.BCrypt;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import pclust.core.util.Hashing;

/**
 * Accounts and their sessions. Passwords are kept as bcrypt hashes, and sessions' tokens as
 * digests.
 */
public final class Accounts {
  public static final Duration SESSION = Duration.ofDays(30);

  private static final int COST = 11;
  private static final int SHORTEST_PASSWORD = 10;

  /** bcrypt reads no further. */
  private static final int LONGEST_PASSWORD = 72;

  private static final String OWNERS = "owner-";
  private static final int MOST_PENDING = 500;
  private static final Pattern EMAIL =
      Pattern.compile("[a-z0-9_%+'-][a-z0-9._%+'-]{0,63}@[a-z0-9][a-z0-9.-]{0,189}");
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final String COLUMNS = "SELECT id, email, name, state FROM accounts ";

  private final Database database;
  private final String ownersDigest;

  public Accounts(Database database, String ownersToken) {
    this.database = database;
    ownersDigest = digest(ownersToken);
  }

  /** So many random bytes, in hexadecimal. */
  public static String random(int bytes) {
    byte[] drawn = new byte[bytes];
    RANDOM.nextBytes(drawn);
    return HexFormat.of().formatHex(drawn);
  }

  public static String normal(String email) {
    return email.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * A declined or disabled address waits again, but keeps its name and password if it has jobs, as
   * anyone may apply for it. Any other account stays as it is, which the applicant must not learn.
   */
  public void apply(String email, String name, String password) {
    if (!EMAIL.matcher(normal(email)).matches()) {
      throw new Refusal("give a mail address such as name@example.org");
    }
    if (!name.strip().matches("\\P{Cc}{1,100}")) {
      throw new Refusal("give a name of at most 100 characters, on one line");
    }
    if (waiting() >= MOST_PENDING) {
      throw new Refusal(
          Refusal.TOO_MANY, "too many applications are waiting; ask the administrator");
    }
    // An id is a time, so that none is used again once its account has been removed.
    String insert =
        """
        INSERT INTO accounts
        VALUES (max(?, (SELECT coalesce(max(id), 0) + 1 FROM accounts)), ?, ?, ?, 'PENDING')
        ON CONFLICT (email) DO UPDATE SET state = 'PENDING',
          name = iif(id IN (SELECT account FROM jobs), name, excluded.name),
          password = iif(id IN (SELECT account FROM jobs), password, excluded.password)
        WHERE state = 'DISABLED'
        """;
    String hash = hash(password);
    database.update(insert, System.currentTimeMillis(), normal(email), name.strip(), hash);
  }

  /** How many applications await the administrator. */
  public long waiting() {
    return database.number("SELECT count(*) FROM accounts WHERE state = ?", Account.State.PENDING);
  }

  /** The account with this address and password. It takes as long if there is no such address. */
  public Optional<Account> verify(String email, String password) {
    List<String> hashes =
        database.list(
            "SELECT password FROM accounts WHERE email = ?",
            row -> row.getString(1),
            normal(email));
    byte[] given = password.getBytes(UTF_8);
    if (hashes.isEmpty() || given.length > LONGEST_PASSWORD) {
      hash(random(SHORTEST_PASSWORD));
      return Optional.empty();
    }
    return BCrypt.verifyer().verify(given, hashes.get(0).getBytes(UTF_8)).verified
        ? select("WHERE email = ?", normal(email)).stream().findFirst()
        : Optional.empty();
  }

  /** Returns the token of a new session. */
  public String logIn(Account account) {
    long now = System.currentTimeMillis();
    String token = (account.isOwner() ? OWNERS : "") + random(24);
    database.update("DELETE FROM sessions WHERE expires < ?", now);
    database.update(
        "INSERT INTO sessions VALUES (?, ?, ?)",
        sessionKey(token),
        account.id(),
        now + SESSION.toMillis());
    return token;
  }

  public void logOut(String token) {
    database.update("DELETE FROM sessions WHERE digest = ?", sessionKey(token));
  }

  /** Digests are compared, so the time that this takes tells nothing about a token. */
  public Optional<Account> holding(String token) {
    if (digest(token).equals(ownersDigest)) {
      return Optional.of(Account.OWNER);
    }
    String select = "SELECT account FROM sessions WHERE digest = ? AND expires > ?";
    return database
        .list(select, row -> row.getLong(1), sessionKey(token), System.currentTimeMillis())
        .stream()
        .findFirst()
        .flatMap(id -> id == Account.OWNER.id() ? Optional.of(Account.OWNER) : find(id))
        .filter(account -> account.state() == Account.State.APPROVED);
  }

  public List<Account> all() {
    return select("ORDER BY state != ?, id", Account.State.PENDING);
  }

  public Optional<Account> find(long id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  /** Also ends the account's sessions. */
  public void setState(Account account, Account.State state) {
    database.update("UPDATE accounts SET state = ? WHERE id = ?", state, account.id());
    database.update("DELETE FROM sessions WHERE account = ?", account.id());
  }

  /** Also ends the account's sessions. */
  public void setPassword(Account account, String password) {
    database.update("UPDATE accounts SET password = ? WHERE id = ?", hash(password), account.id());
    database.update("DELETE FROM sessions WHERE account = ?", account.id());
  }

  /** Its jobs become {@link Jobs#abandoned}. */
  public void remove(Account account) {
    database.update("DELETE FROM accounts WHERE id = ?", account.id());
    database.update("DELETE FROM sessions WHERE account = ?", account.id());
  }

  private List<Account> select(String clause, Object... values) {
    return database.list(
        COLUMNS + clause,
        row ->
            new Account(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                Account.State.valueOf(row.getString(4))),
        values);
  }

  private static String hash(String password) {
    byte[] bytes = password.getBytes(UTF_8);
    if (password.length() < SHORTEST_PASSWORD || bytes.length > LONGEST_PASSWORD) {
      throw new Refusal(
          "a password needs at least "
              + SHORTEST_PASSWORD
              + " characters, and at most "
              + LONGEST_PASSWORD
              + " bytes");
    }
    return new String(BCrypt.withDefaults().hash(COST, bytes), UTF_8);
  }

  /** The owner's sessions end when the server gets another token. */
  private String sessionKey(String token) {
    return digest(token.startsWith(OWNERS) ? token + ownersDigest : token);
  }

  private static String digest(String token) {
    byte[] bytes = token.getBytes(UTF_8);
    return Hashing.digest(bytes, bytes.length);
  }
}
