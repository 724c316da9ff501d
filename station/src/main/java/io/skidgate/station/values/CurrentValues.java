package io.skidgate.station.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every {@link PublishedObject} of the site, and its events. All are added before any other thread
 * sees the board. Listeners are called on the station's thread, and must not block.
 */
public final class CurrentValues {
  private final Map<String, PublishedObject> lives = new LinkedHashMap<>();
  private final Map<String, List<PublishedObject>> children = new HashMap<>();
  private final List<Consumer<PublishedObject>> changeListeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<Event>> eventListeners = new CopyOnWriteArrayList<>();

  public PublishedObject add(String path, String name) {
    var live = new PublishedObject(path, name, this);
    lives.put(path, live);
    children
        .computeIfAbsent(
            path.substring(0, Math.max(0, path.lastIndexOf('.'))), parent -> new ArrayList<>())
        .add(live);
    return live;
  }

  public Collection<PublishedObject> all() {
    return Collections.unmodifiableCollection(lives.values());
  }

  public @Nullable PublishedObject find(String path) {
    return lives.get(path);
  }

  /** The objects one step below {@code path}. */
  public List<PublishedObject> under(String path) {
    return Collections.unmodifiableList(children.getOrDefault(path, List.of()));
  }

  /** The datum at a full path, such as {@code Lines.L1.Totals.NetMass}. */
  public @Nullable TagValue read(String path) {
    for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
      PublishedObject live = lives.get(path.substring(0, dot));
      if (live != null) {
        return live.data().get(path.substring(dot + 1));
      }
    }
    return null;
  }

  public void onChange(Consumer<PublishedObject> listener) {
    changeListeners.add(listener);
  }

  public void onEvent(Consumer<Event> listener) {
    eventListeners.add(listener);
  }

  public void fire(Event event) {
    eventListeners.forEach(listener -> listener.accept(event));
  }

  void changed(PublishedObject live) {
    for (Consumer<PublishedObject> listener : changeListeners) {
      listener.accept(live);
    }
  }
}
