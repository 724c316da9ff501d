package io.skidgate.station.model;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.PlainTag;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagFolder;
import java.util.List;
import java.util.Map;

/**
 * An alarm's state, as each of its events carries it. The journal stores the details by these
 * names.
 */
public record AlarmStatus(
    String name, int severity, boolean active, boolean acknowledged, String comment) {
  /** An object's alarms are components of it, in this folder. */
  public static final TagFolder FOLDER = new TagFolder("Alarms");

  /** The one value that an alarm publishes. */
  public static final PlainTag<Event> LAST_EVENT =
      new PlainTag<>("LastEvent", PlainTag.Kind.EVENT, Event.class, "");

  public static AlarmStatus of(Event event) {
    return new AlarmStatus(
        event.detail("alarm"),
        Integer.parseInt(event.detail("severity")),
        Boolean.parseBoolean(event.detail("active")),
        Boolean.parseBoolean(event.detail("acknowledged")),
        event.detail("comment"));
  }

  public static boolean isAlarm(PublishedObject published) {
    return published.component().startsWith(FOLDER.pathOf(""));
  }

  public static Event lastEvent(PublishedObject alarm) {
    return requireNonNull(alarm.values().valueOf(LAST_EVENT));
  }

  /** The path of the alarm that an event is of. */
  public static String pathOf(Event event) {
    return event.subject() + "." + FOLDER.pathOf(of(event).name());
  }

  /** The last events of the alarms that are of interest now. Any thread may ask. */
  public static List<Event> retained(CurrentValues values) {
    return values.all().stream()
        .filter(AlarmStatus::isAlarm)
        .map(AlarmStatus::lastEvent)
        .filter(event -> of(event).isRetained())
        .toList();
  }

  /** Whether it is of interest: active, or not yet acknowledged. */
  public boolean isRetained() {
    return active || !acknowledged;
  }

  public Map<String, String> details() {
    return Map.of(
        "alarm",
        name,
        "severity",
        String.valueOf(severity),
        "active",
        String.valueOf(active),
        "acknowledged",
        String.valueOf(acknowledged),
        "comment",
        comment);
  }
}
