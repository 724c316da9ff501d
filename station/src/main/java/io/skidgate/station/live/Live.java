package io.skidgate.station.live;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The current data of one object, by dotted key. Its keys never change. The station's thread
 * publishes; any thread reads.
 */
public final class Live {
  private static final class Snapshot {
    private final Supplier<Map<String, Datum>> source;
    private volatile @Nullable Map<String, Datum> data;

    Snapshot(Supplier<Map<String, Datum>> source) {
      this.source = source;
    }

    Map<String, Datum> get() {
      Map<String, Datum> known = data;
      if (known == null) {
        known = source.get();
        data = known;
      }
      return known;
    }
  }

  private final String path;
  private final String name;
  private final Board board;
  private volatile Snapshot snapshot = new Snapshot(Map::of);

  Live(String path, String name, Board board) {
    this.path = path;
    this.name = name;
    this.board = board;
  }

  public String path() {
    return path;
  }

  /** The name that people gave it; empty if it has none. */
  public String name() {
    return name;
  }

  public Map<String, Datum> data() {
    return snapshot.get();
  }

  /** The data as they are now, still uncomputed. */
  public Supplier<Map<String, Datum>> snapshot() {
    return snapshot::get;
  }

  public Figure figure(String key) {
    return (Figure) requireNonNull(data().get(key), key);
  }

  /** The map must not be changed afterwards. */
  public void publish(Map<String, Datum> data) {
    publishLazily(() -> data);
  }

  /**
   * The data are computed only if someone reads them, so {@code source} may use nothing but
   * immutable values.
   */
  public void publishLazily(Supplier<Map<String, Datum>> source) {
    snapshot = new Snapshot(source);
    board.changed(this);
  }
}
