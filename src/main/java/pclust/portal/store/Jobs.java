package pclust.portal.store;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import pclust.portal.store.PortalJob.State;

/** The jobs in the database, and their folders. */
public final class Jobs {
  private static final Gson JSON = new Gson();
  private static final Type OPTIONS =
      TypeToken.getParameterized(TreeMap.class, String.class, String.class).getType();

  private final Database database;
  private final Path all;

  /**
   * Also deletes the uploads that a killed server left without a job. A folder with a log stays:
   * the database may come from an older backup.
   */
  public Jobs(Database database, Path data) throws IOException {
    this.database = database;
    all = data.resolve(JobFolder.ALL);
    Files.createDirectories(
        all, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    for (String id : requireNonNull(all.toFile().list())) {
      if (id.matches("[0-9a-f]{24}") && find(id).isEmpty() && !Files.exists(folder(id).log())) {
        folder(id).delete();
      }
    }
  }

  public static String newId() {
    return Accounts.random(12);
  }

  public JobFolder folder(String id) {
    return new JobFolder(all.resolve(id));
  }

  public void add(PortalJob job) {
    database.update(
        "INSERT INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        job.id(),
        job.account(),
        job.command(),
        JSON.toJson(job.options()),
        JSON.toJson(job.inputs()),
        job.state(),
        job.message(),
        job.starts(),
        job.bytes(),
        job.created(),
        job.changed());
  }

  public Optional<PortalJob> find(String id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  /** Another account's job is as unknown as one that does not exist. */
  public PortalJob require(Account account, String id) {
    return find(id)
        .filter(job -> job.account() == account.id())
        .orElseThrow(
            () -> new Refusal(Refusal.NOT_FOUND, "you have no such job; it may have been deleted"));
  }

  /** Newest first, without uploads. */
  public List<PortalJob> of(Account account) {
    return select(
        "WHERE account = ? AND state != ? ORDER BY rowid DESC", account.id(), State.UPLOAD);
  }

  /** Oldest first. */
  public List<PortalJob> in(State state) {
    return select("WHERE state = ? ORDER BY rowid", state);
  }

  /** The oldest waiting job of the approved accounts that have the fewest running. */
  public Optional<PortalJob> next() {
    String running = "SELECT count(*) FROM jobs WHERE state = ? AND account = waiting.account";
    String oldest =
        "SELECT min(rowid) FROM jobs WHERE state = ? AND (account = ? OR account IN (SELECT id FROM"
            + " accounts WHERE state = ?)) GROUP BY account";
    return select(
            "AS waiting WHERE rowid IN (" + oldest + ") ORDER BY (" + running + "), rowid LIMIT 1",
            State.QUEUED,
            Account.OWNER.id(),
            Account.State.APPROVED,
            State.RUNNING)
        .stream()
        .findFirst();
  }

  /** Those of accounts that have been removed. */
  public List<PortalJob> abandoned() {
    return select(
        "WHERE account != ? AND account NOT IN (SELECT id FROM accounts)", Account.OWNER.id());
  }

  public List<PortalJob> ended() {
    return select("WHERE state NOT IN (?, ?)", State.QUEUED, State.RUNNING);
  }

  public long bytesOf(long account) {
    return database.number("SELECT total(bytes) FROM jobs WHERE account = ?", account);
  }

  public long activeOf(long account) {
    return database.number(
        "SELECT count(*) FROM jobs WHERE account = ? AND state IN (?, ?)",
        account,
        State.QUEUED,
        State.RUNNING);
  }

  /** Returns false, and does nothing, if the job's state is no longer the one that was read. */
  public boolean move(PortalJob job, State state, String message) {
    String update =
        "UPDATE jobs SET state = ?, message = ?, starts = starts + ?, changed = ? WHERE id = ? AND"
            + " state = ?";
    int starts = state == State.RUNNING ? 1 : 0;
    return database.update(
            update, state, message, starts, System.currentTimeMillis(), job.id(), job.state())
        > 0;
  }

  /** Charges a job for what its folder holds now, if that is more. */
  public void measure(PortalJob job) {
    database.update(
        "UPDATE jobs SET bytes = max(bytes, ?) WHERE id = ?", folder(job.id()).bytes(), job.id());
  }

  public void delete(PortalJob job) {
    database.update("DELETE FROM jobs WHERE id = ?", job.id());
    folder(job.id()).delete();
  }

  private List<PortalJob> select(String clause, Object... values) {
    return database.list("SELECT * FROM jobs " + clause, Jobs::read, values);
  }

  private static PortalJob read(ResultSet row) throws SQLException {
    return new PortalJob(
        row.getString("id"),
        row.getLong("account"),
        row.getString("command"),
        JSON.fromJson(row.getString("options"), OPTIONS),
        List.of(JSON.fromJson(row.getString("inputs"), String[].class)),
        State.valueOf(row.getString("state")),
        row.getString("message"),
        row.getInt("starts"),
        row.getLong("bytes"),
        row.getLong("created"),
        row.getLong("changed"));
  }
}
