package pclust.portal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.sqlite.SQLiteErrorCode;
import pclust.core.util.InputException;

/** The SQLite database in the portal's folder, which one server has at a time. */
public final class Database {
  private static final int FORMAT = 1;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE accounts (id INTEGER PRIMARY KEY, email TEXT NOT NULL UNIQUE, name TEXT NOT"
              + " NULL, password TEXT NOT NULL, state TEXT NOT NULL)",
          "CREATE TABLE sessions (digest TEXT PRIMARY KEY, account INTEGER NOT NULL, expires"
              + " INTEGER NOT NULL)",
          "CREATE TABLE jobs (id TEXT NOT NULL UNIQUE, account INTEGER NOT NULL, command TEXT NOT"
              + " NULL, options TEXT NOT NULL, inputs TEXT NOT NULL, state TEXT NOT NULL, message"
              + " TEXT NOT NULL, starts INTEGER NOT NULL, bytes INTEGER NOT NULL, created INTEGER"
              + " NOT NULL, changed INTEGER NOT NULL)",
          "CREATE INDEX jobs_by_account ON jobs (account)",
          "CREATE INDEX jobs_by_state ON jobs (state)",
          "PRAGMA user_version = " + FORMAT);

  private final Connection connection;

  /** Makes a value of the row that a result is at. */
  interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Opens the database, and makes it and the folder if need be. */
  public Database(Path folder) {
    Path file = folder.resolve("portal.db");
    try {
      requireOwn(folder, file);
      connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
      try (Statement statement = connection.createStatement()) {
        // This locks the file until the process ends, and so needs no shared memory, which NFS
        // lacks.
        statement.execute("PRAGMA locking_mode = EXCLUSIVE");
        statement.execute("PRAGMA journal_mode = WAL");
        statement.execute("BEGIN EXCLUSIVE");
        int format = list("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (format > FORMAT) {
          throw new InputException(
              file + " is from a later version of PClust (format " + format + ")");
        }
        for (String step : format == 0 ? SCHEMA : List.<String>of()) {
          statement.execute(step);
        }
        statement.execute("COMMIT");
      }
    } catch (SQLException e) {
      boolean busy = e.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code;
      throw new InputException(
          "cannot open "
              + file
              + ": "
              + (busy ? "another 'pclust serve' is using it" : e.getMessage()));
    } catch (IOException e) {
      throw new InputException("cannot keep the portal's data in " + folder, e);
    }
  }

  /** Returns how many rows have changed. */
  synchronized int update(String sql, Object... values) {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  synchronized <T> List<T> list(String sql, Reader<T> reader, Object... values) {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  long number(String sql, Object... values) {
    return list(sql, row -> row.getLong(1), values).get(0);
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i] instanceof Enum<?> choice ? choice.name() : values[i]);
    }
    return statement;
  }

  /** The portal deletes files in its folder, so it takes none that holds another's. */
  private static void requireOwn(Path folder, Path file) throws IOException {
    if (Files.exists(file)) {
      return;
    }
    if (Files.exists(folder.resolve(JobFolder.ALL))) {
      throw new IOException("it holds " + JobFolder.ALL + ", which PClust did not write");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.createFile(
        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }
}
