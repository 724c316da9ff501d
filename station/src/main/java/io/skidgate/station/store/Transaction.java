package io.skidgate.station.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The changes that one commit writes. */
final class Transaction {
  private record Blob(int version, Supplier<byte[]> bytes) {}

  private record Addition<T extends Store.Addend<T>>(T value) {
    byte[] onto(List<Unpacker> stored) {
      Codec<T> codec = value.codec();
      return codec.encode(stored.isEmpty() ? value : codec.decode(stored.get(0)).plus(value));
    }
  }

  private final Map<String, Blob> states = new HashMap<>();
  private final Set<Store.QuantityId> removals = new HashSet<>();
  private final Map<Store.QuantityId, Addition<?>> additions = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  <T> void save(String key, Codec<T> codec, Supplier<T> value) {
    states.put(key, new Blob(codec.version(), () -> codec.encode(value.get())));
  }

  @SuppressWarnings("unchecked") // A row only ever takes one type.
  <T extends Store.Addend<T>> void add(Store.QuantityId id, T value) {
    additions.merge(
        id,
        new Addition<>(value),
        (earlier, later) -> new Addition<>(((T) earlier.value()).plus(value)));
  }

  void remove(Store.QuantityId id) {
    removals.add(id);
  }

  void append(Entry entry) {
    entries.add(entry);
  }

  boolean isEmpty() {
    return states.isEmpty() && removals.isEmpty() && additions.isEmpty() && entries.isEmpty();
  }

  /** Takes the states as they are now, so that a later attempt to write writes the same. */
  void seal() {
    states.replaceAll(
        (key, blob) -> {
          byte[] bytes = blob.bytes().get();
          return new Blob(blob.version(), () -> bytes);
        });
  }

  /** {@code number} counts the commits, so that one whose outcome is unknown can be looked for. */
  void write(Database database, long number) {
    database.transaction(
        () -> {
          writeStates(database);
          writeQuantities(database);
          writeJournal(database, number);
        });
  }

  private void writeStates(Database database) {
    states.forEach(
        (key, blob) ->
            database.execute(
                "INSERT INTO state (key, value, version) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET value = excluded.value, version = excluded.version",
                key,
                blob.bytes().get(),
                blob.version()));
  }

  private void writeQuantities(Database database) {
    for (Store.QuantityId id : removals) {
      database.execute(
          "DELETE FROM bins WHERE owner = ? AND start = ? AND key = ?",
          id.owner(),
          id.start(),
          id.key());
    }
    additions.forEach(
        (id, addition) -> {
          List<Unpacker> stored =
              database.query(
                  "SELECT tally, version FROM bins WHERE owner = ? AND start = ? AND key = ?",
                  database::blob,
                  id.owner(),
                  id.start(),
                  id.key());
          database.execute(
              "INSERT INTO bins (owner, start, key, held, tally, version) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET tally = excluded.tally, version = excluded.version",
              id.owner(),
              id.start(),
              id.key(),
              id.held(),
              addition.onto(stored),
              addition.value().codec().version());
        });
  }

  private void writeJournal(Database database, long number) {
    long sequence = database.number("SELECT sequence FROM head");
    String hash = database.query("SELECT hash FROM head", row -> row.getString(1)).get(0);
    for (Entry entry : entries) {
      sequence = Math.max(sequence + 1, entry.sequence());
      hash = entry.hash(sequence, hash);
      database.execute(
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
    database.execute("UPDATE head SET commits = ?, sequence = ?, hash = ?", number, sequence, hash);
  }
}
