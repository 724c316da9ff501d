package io.skidgate.station.store;

import java.util.Optional;
import java.util.function.Supplier;

/** One value that outlives a restart. Its key is kept for good. */
public record StoredState<T>(Store store, String key, Codec<T> codec) {
  /** What was last committed. */
  public Optional<T> load() {
    return store.load(key, codec);
  }

  /** It is written with the next commit. */
  public void save(T value) {
    saveAtCommit(() -> value);
  }

  /** The same, for state that changes many times between commits. */
  public void saveAtCommit(Supplier<T> value) {
    store.save(key, codec, value);
  }
}
