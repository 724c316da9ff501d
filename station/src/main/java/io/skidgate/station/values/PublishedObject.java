package io.skidgate.station.values;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The current data of one object, by dotted key. Its keys never change. The station's thread
 * publishes; any thread reads.
 */
public final class PublishedObject {
  private static final class Snapshot {
    private final Supplier<Map<String, TagValue>> source;
    private volatile @Nullable Map<String, TagValue> data;

    Snapshot(Supplier<Map<String, TagValue>> source) {
      this.source = source;
    }

    Map<String, TagValue> get() {
      Map<String, TagValue> known = data;
      if (known == null) {
        known = source.get();
        data = known;
      }
      return known;
    }
  }

  private final String path;
  private final String name;
  private final CurrentValues currentValues;
  private volatile Snapshot snapshot = new Snapshot(Map::of);

  PublishedObject(String path, String name, CurrentValues currentValues) {
    this.path = path;
    this.name = name;
    this.currentValues = currentValues;
  }

  public String path() {
    return path;
  }

  /** The name that people gave it; empty if it has none. */
  public String name() {
    return name;
  }

  public Map<String, TagValue> data() {
    return snapshot.get();
  }

  /** The data as they are now, still uncomputed. */
  public Supplier<Map<String, TagValue>> snapshot() {
    return snapshot::get;
  }

  public Measurement measurement(String key) {
    return (Measurement) requireNonNull(data().get(key), key);
  }

  /** The map must not be changed afterwards. */
  public void publish(Map<String, TagValue> data) {
    publishLazily(() -> data);
  }

  /**
   * The data are computed only if someone reads them, so {@code source} may use nothing but
   * immutable values.
   */
  public void publishLazily(Supplier<Map<String, TagValue>> source) {
    snapshot = new Snapshot(source);
    currentValues.changed(this);
  }
}
