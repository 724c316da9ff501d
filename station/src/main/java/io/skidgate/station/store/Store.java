package io.skidgate.station.store;

import io.skidgate.station.values.Window;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The station thread's way to {@code skidgate.db}. Changes wait in memory until {@link #commit}
 * writes them in one transaction; if that fails they go on waiting, and none is lost or applied
 * twice. Reads see only what is committed.
 */
public final class Store implements AutoCloseable {
  /**
   * Where a quantity record stands: its totaliser, the start of its base interval, and its key
   * there.
   */
  public record QuantityId(String owner, Instant start, String key, boolean held) {}

  /** A value that can be added to the one that is stored. */
  public interface Addend<T> {
    T plus(T other);

    Codec<T> codec();
  }

  private final Path file;
  private final FileChannel lock;
  private @Nullable Database database;
  private Transaction pending = new Transaction();
  private @Nullable Transaction attempted;
  private long commits;
  private final boolean synced;
  private Executor disk = Runnable::run;
  private Runnable pause = () -> {};

  private Store(Path file, FileChannel lock, boolean synced) {
    this.synced = synced;
    this.file = file;
    this.lock = lock;
  }

  /** Opens or creates the store, refusing one that is in use, damaged or too new. */
  public static Store open(Path folder) {
    return open(folder, true);
  }

  /** Only a test may do without {@code synced}: a power cut could then undo a commit. */
  public static Store open(Path folder, boolean synced) {
    Path file = folder.resolve(Schema.FILE);
    var store = new Store(file, StoreFile.lock(folder), synced);
    try {
      if (!Files.exists(file)) {
        StoreFile.create(file);
      }
      Database database = store.database();
      StoreFile.requireWhole(file, database);
      database.migrate(Schema.VERSIONS);
      Backup.noteIfRestored(database);
      database.execute("PRAGMA journal_mode = WAL");
      store.commits = database.number("SELECT commits FROM head");
      return store;
    } catch (StoreFailure e) {
      store.close();
      throw e;
    }
  }

  /** The committed journal. It is valid until the next failure, and is not to be closed. */
  public Archive archive() {
    return new Archive(database());
  }

  <T> Optional<T> load(String key, Codec<T> codec) {
    return database()
        .query("SELECT value, version FROM state WHERE key = ?", database()::blob, key)
        .stream()
        .findFirst()
        .map(codec::decode);
  }

  /** The keys of the committed states that end with {@code suffix}, without it. */
  public List<String> keysEndingWith(String suffix) {
    return database().query("SELECT key FROM state ORDER BY key", row -> row.getString(1)).stream()
        .filter(key -> key.endsWith(suffix))
        .map(key -> key.substring(0, key.length() - suffix.length()))
        .toList();
  }

  <T> void save(String key, Codec<T> codec, Supplier<T> value) {
    pending.save(key, codec, value);
  }

  /**
   * Gives each of a totaliser's quantity records that starts in {@code window}, in order of time.
   */
  public <T> void readQuantities(
      String owner,
      Window window,
      boolean heldOnly,
      Codec<T> codec,
      BiConsumer<QuantityId, T> reader) {
    database()
        .forEach(
            "SELECT tally, version, start, key, held FROM bins "
                + (heldOnly ? "INDEXED BY held_bins WHERE held AND" : "WHERE")
                + " owner = ? AND start >= ? AND start < ? ORDER BY start",
            row ->
                Map.entry(
                    new QuantityId(
                        owner,
                        Instant.ofEpochMilli(row.getLong(3)),
                        row.getString(4),
                        row.getBoolean(5)),
                    codec.decode(database().blob(row))),
            found -> {
              reader.accept(found.getKey(), found.getValue());
              pause();
            },
            owner,
            window.start(),
            window.end());
  }

  public <T extends Addend<T>> void add(QuantityId id, T value) {
    pending.add(id, value);
  }

  /** Removes what is committed under an id, before this commit's additions. */
  public void remove(QuantityId id) {
    pending.remove(id);
  }

  void append(Entry entry) {
    pending.append(entry);
  }

  /**
   * Has {@code waiter} run each write. It must return only when the write has ended, and throw what
   * the write threw.
   */
  public void writeThrough(Executor waiter) {
    disk = waiter;
  }

  /** Has {@code urgentWork} run often during long work. It must not read the store. */
  public void duringLongWork(Runnable urgentWork) {
    pause = urgentWork;
  }

  /** Long work calls this between its steps. */
  public void pause() {
    pause.run();
  }

  public void commit() {
    try {
      // A commit that reported failure may still have reached the disk; the count tells.
      if (attempted != null && database().number("SELECT commits FROM head") > commits) {
        commits++;
        attempted = null;
      }
      if (attempted != null) {
        write(attempted);
      }
      if (!pending.isEmpty()) {
        pending.seal();
        attempted = pending;
        pending = new Transaction();
        write(attempted);
      }
    } catch (RuntimeException e) {
      disconnect();
      throw e;
    }
  }

  private void write(Transaction transaction) {
    Database connection = database();
    disk.execute(() -> transaction.write(connection, commits + 1));
    commits++;
    attempted = null;
  }

  private Database database() {
    if (database == null) {
      var opened = new Database(file, false);
      try {
        opened.execute("PRAGMA synchronous = " + (synced ? "FULL" : "OFF"));
      } catch (StoreFailure e) {
        opened.close();
        throw e;
      }
      database = opened;
    }
    return database;
  }

  private void disconnect() {
    if (database != null) {
      database.close();
    }
    database = null;
  }

  @Override
  public void close() {
    disconnect();
    try {
      lock.close();
    } catch (IOException e) {
      LoggerFactory.getLogger(Store.class).debug("Releasing the lock failed", e);
    }
  }
}
