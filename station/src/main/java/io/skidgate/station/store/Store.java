package io.skidgate.station.store;

import io.skidgate.station.values.Event;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The station thread's way to {@code skidgate.db}. Changes wait in memory until {@link #commit}
 * writes them in one transaction; if that fails they go on waiting, and none is lost or applied
 * twice. Reads see only what is committed.
 */
public final class Store implements AutoCloseable {
  /** Where a bin stands: whose it is, the start of its cell, and its key in the cell. */
  public record BinId(String owner, Instant start, String key, boolean held) {}

  /** A value that can be added to the one that a bin holds. */
  public interface Addend<T> {
    T plus(T other);

    T unpack(Unpacker stored);

    void pack(Packer out);
  }

  private record Addition<T extends Addend<T>>(T value) {
    byte[] onto(@Nullable Unpacker stored) {
      var out = new Packer();
      (stored == null ? value : value.unpack(stored).plus(value)).pack(out);
      return out.toBytes();
    }
  }

  private static final class Batch {
    final Map<String, Consumer<Packer>> states = new HashMap<>();
    final Map<String, byte[]> packed = new HashMap<>();
    final Set<BinId> removals = new HashSet<>();
    final Map<BinId, Addition<?>> additions = new HashMap<>();
    final List<Entry> entries = new ArrayList<>();

    boolean isEmpty() {
      return states.isEmpty() && removals.isEmpty() && additions.isEmpty() && entries.isEmpty();
    }
  }

  private final Path file;
  private final FileChannel lock;
  private @Nullable Database database;
  private Batch pending = new Batch();
  private @Nullable Batch attempted;
  private long commits;

  private Store(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /** Opens or creates the store, refusing one that is in use, damaged or too new. */
  public static Store open(Path folder) {
    Path file = folder.resolve(Schema.FILE);
    var store = new Store(file, StoreFile.lock(folder));
    try {
      if (!Files.exists(file)) {
        StoreFile.create(file);
      }
      Database database = store.database();
      StoreFile.requireWhole(file, database);
      database.migrate(Schema.VERSIONS);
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

  /** Calls {@code reader} if state is stored under {@code key}. */
  public void load(String key, Consumer<Unpacker> reader) {
    database()
        .query("SELECT value FROM state WHERE key = ?", database()::blob, key)
        .forEach(reader);
  }

  /** Has {@code writer} called at the next commit. */
  public void save(String key, Consumer<Packer> writer) {
    pending.states.put(key, writer);
  }

  /** Gives each of an owner's bins that starts in {@code [from, to)}, in order. */
  public void bins(
      String owner,
      Instant from,
      Instant to,
      boolean heldOnly,
      BiConsumer<BinId, Unpacker> reader) {
    database()
        .forEach(
            "SELECT tally, start, key, held FROM bins "
                + (heldOnly ? "INDEXED BY held_bins WHERE held AND" : "WHERE")
                + " owner = ? AND start >= ? AND start < ? ORDER BY start",
            row ->
                Map.entry(
                    new BinId(
                        owner,
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getBoolean(4)),
                    database().blob(row)),
            bin -> reader.accept(bin.getKey(), bin.getValue()),
            owner,
            from,
            to);
  }

  @SuppressWarnings("unchecked") // A bin only ever takes one type.
  public <T extends Addend<T>> void add(BinId id, T value) {
    pending.additions.merge(
        id,
        new Addition<>(value),
        (earlier, later) -> new Addition<>(((T) earlier.value()).plus(value)));
  }

  /** Removes what is committed in a bin, before this commit's additions. */
  public void remove(BinId id) {
    pending.removals.add(id);
  }

  public void append(Event event) {
    pending.entries.add(Entry.of(event));
  }

  /** Returns the event that announces the record. */
  public Event append(PeriodRecord record) {
    pending.entries.add(record.entry());
    return record.event();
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
        Batch batch = pending;
        batch.states.forEach(
            (key, writer) -> {
              var out = new Packer();
              writer.accept(out);
              batch.packed.put(key, out.toBytes());
            });
        pending = new Batch();
        attempted = batch;
        write(batch);
      }
    } catch (RuntimeException e) {
      disconnect();
      throw e;
    }
  }

  private void write(Batch batch) {
    Database db = database();
    db.transaction(
        () -> {
          batch.packed.forEach(
              (key, value) ->
                  db.execute(
                      "INSERT INTO state VALUES (?, ?) ON CONFLICT DO UPDATE SET value ="
                          + " excluded.value",
                      key,
                      value));
          batch.removals.forEach(
              id ->
                  db.execute(
                      "DELETE FROM bins WHERE owner = ? AND start = ? AND key = ?",
                      id.owner(),
                      id.start(),
                      id.key()));
          batch.additions.forEach(
              (id, addition) -> {
                List<Unpacker> stored =
                    db.query(
                        "SELECT tally FROM bins WHERE owner = ? AND start = ? AND key = ?",
                        db::blob,
                        id.owner(),
                        id.start(),
                        id.key());
                db.execute(
                    "INSERT INTO bins VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET tally ="
                        + " excluded.tally",
                    id.owner(),
                    id.start(),
                    id.key(),
                    id.held(),
                    addition.onto(stored.isEmpty() ? null : stored.get(0)));
              });
          long sequence = db.number("SELECT sequence FROM head");
          String hash = db.query("SELECT hash FROM head", row -> row.getString(1)).get(0);
          for (Entry entry : batch.entries) {
            hash = entry.hash(++sequence, hash);
            db.execute(
                "INSERT INTO journal VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                sequence,
                entry.time(),
                entry.type(),
                entry.subject(),
                entry.period(),
                entry.number(),
                entry.start(),
                entry.end(),
                entry.body(),
                hash);
          }
          db.execute(
              "UPDATE head SET commits = ?, sequence = ?, hash = ?", commits + 1, sequence, hash);
        });
    commits++;
    attempted = null;
  }

  private Database database() {
    if (database == null) {
      var opened = new Database(file, false);
      try {
        opened.execute("PRAGMA synchronous = FULL");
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
