package io.skidgate.station.store;

import io.skidgate.messages.AlarmText;
import io.skidgate.messages.Message;
import io.skidgate.station.values.Quality;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Samples of live measurements in {@code history.db}, apart from the totals so that they can never
 * delay or endanger them. Any thread but the station's may call.
 */
public final class Trends implements AutoCloseable {
  static final String FILE = "history.db";
  private static final Logger LOG = LoggerFactory.getLogger(Trends.class);
  private static final int MAX_WAITING = 200_000;
  private static final List<Migration> VERSIONS =
      List.of(
          Migration.sql(
              "CREATE TABLE series (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE)",
              "CREATE TABLE samples (series INTEGER NOT NULL, time INTEGER NOT NULL, quality"
                  + " INTEGER NOT NULL, value REAL, bound INTEGER, PRIMARY KEY (series, time))"
                  + " WITHOUT ROWID"));

  /** One value with its bound at P = 0.95. A Bad sample has neither. */
  public record Sample(Instant time, Quality quality, @Nullable Double value, double bound) {
    public static Sample stopped(Instant time) {
      return new Sample(time, Quality.STOPPED, null, 0);
    }
  }

  private record Waiting(String path, Sample sample) {}

  private final Path file;
  private final Duration interval;
  private final List<Waiting> waiting = new ArrayList<>();
  private final Map<String, Long> ids = new HashMap<>();
  private @Nullable Database database;
  private volatile @Nullable Message failure;

  /** {@code interval} is the usual time between samples. */
  public Trends(Path folder, Duration interval) {
    file = folder.resolve(FILE);
    this.interval = interval;
  }

  /** Why trends cannot be written; null if they can. */
  public @Nullable Message failure() {
    return failure;
  }

  public synchronized void add(String path, Sample sample) {
    if (waiting.size() < MAX_WAITING) {
      waiting.add(new Waiting(path, sample));
    }
  }

  public synchronized int waitingCount() {
    return waiting.size();
  }

  /**
   * Writes the waiting samples. Writing seldom spares flash memory, since each series has its own
   * page.
   */
  public synchronized void flush() {
    if (waiting.isEmpty() && database != null) {
      return;
    }
    write(
        db -> {
          for (Waiting each : waiting) {
            insert(db, id(db, each.path(), each.sample().time()), each.sample());
          }
        });
    if (failure == null) {
      waiting.clear();
    }
  }

  public synchronized void prune(Instant before) {
    write(
        db ->
            db.query("SELECT id FROM series", row -> row.getLong(1))
                .forEach(
                    id ->
                        db.execute(
                            "DELETE FROM samples WHERE series = ? AND time < ?", id, before)));
  }

  /** The samples in {@code [from, to]}. */
  public List<Sample> read(String path, Instant from, Instant to, boolean newestFirst, int limit) {
    synchronized (this) {
      if (waiting.stream().anyMatch(each -> each.path().equals(path))) {
        flush();
      }
    }
    if (!Files.exists(file)) {
      return List.of();
    }
    try (var db = new Database(file, false)) {
      return db.query(
          "SELECT time, quality, value, bound FROM samples WHERE series = (SELECT id FROM series"
              + " WHERE path = ?) AND time BETWEEN ? AND ? ORDER BY time "
              + (newestFirst ? "DESC" : "")
              + " LIMIT ?",
          row -> {
            Quality quality = Quality.ofCode(row.getInt(2));
            return new Sample(
                Instant.ofEpochMilli(row.getLong(1)),
                quality,
                quality.isBad() ? null : row.getDouble(3),
                Float.intBitsToFloat(row.getInt(4)));
          },
          path,
          from,
          to,
          limit);
    }
  }

  /**
   * The first use of a series in a run marks the end of the last run, so that a gap never reads as
   * a steady value.
   */
  private long id(Database db, String path, Instant first) {
    Long known = ids.get(path);
    if (known != null) {
      return known;
    }
    db.execute("INSERT OR IGNORE INTO series (path) VALUES (?)", path);
    long id = db.number("SELECT id FROM series WHERE path = ?", path);
    long last =
        db.number(
            "SELECT iif(quality = ?, 0, time) FROM samples WHERE series = ? AND time < ? ORDER BY time DESC LIMIT 1",
            Quality.STOPPED.code(),
            id,
            first);
    if (last > 0) {
      insert(
          db,
          id,
          Sample.stopped(
              Instant.ofEpochMilli(
                  Math.min(last + interval.toMillis(), first.toEpochMilli() - 1))));
    }
    ids.put(path, id);
    return id;
  }

  private static void insert(Database db, long id, Sample sample) {
    db.execute(
        "INSERT OR IGNORE INTO samples VALUES (?, ?, ?, ?, ?)",
        id,
        sample.time(),
        sample.quality().code(),
        sample.value(),
        Float.floatToIntBits((float) sample.bound()));
  }

  private void write(Consumer<Database> work) {
    try {
      if (database == null) {
        database = new Database(file, true);
        database.migrate(VERSIONS);
        database.execute("PRAGMA journal_mode = WAL");
        database.execute("PRAGMA synchronous = NORMAL");
      }
      Database db = database;
      db.transaction(() -> work.accept(db));
      failure = null;
    } catch (StoreFailure e) {
      LOG.debug("Trends cannot be written", e);
      failure =
          e.getCause() == null
              ? AlarmText.TRENDS_DAMAGED.of(file)
              : Message.verbatim(e.getMessage());
      ids.clear();
      disconnect();
    }
  }

  private void disconnect() {
    if (database != null) {
      database.close();
    }
    database = null;
  }

  @Override
  public synchronized void close() {
    flush();
    disconnect();
  }
}
