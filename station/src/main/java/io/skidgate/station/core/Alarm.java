package io.skidgate.station.core;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.commands.Refusal;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A condition that an operator should know of. Each change is logged and journalled once, and
 * outlives a restart. It is published as the facts of its last event.
 */
public final class Alarm {
  public static final int HIGH = 800;
  public static final int MEDIUM = 500;
  public static final int LOW = 300;
  private static final Logger LOG = LoggerFactory.getLogger(Alarm.class);

  private final Context context;
  private final String source;
  private final String name;
  private final int severity;
  private final PublishedObject live;
  private boolean active;
  private boolean acknowledged = true;
  private UUID eventId = new UUID(0, 0);
  private Instant time;
  private String message = "";
  private String comment = "";
  private String user = "";

  Alarm(Context context, String source, String name, int severity) {
    this.context = context;
    this.source = source;
    this.name = name;
    this.severity = severity;
    time = context.started.wall();
    live = context.currentValues.add(source + ".Alarms." + name, "");
    context.store.load(
        path(),
        in -> {
          active = in.flag();
          acknowledged = in.flag();
          eventId = UUID.fromString(in.text());
          time = in.time();
          message = in.text();
          comment = in.text();
          user = in.text();
        });
    publish();
  }

  /** The last event of the alarm that {@code live} shows. */
  public static Event lastEvent(PublishedObject live) {
    Map<String, TagValue> data = live.data();
    var details = new TreeMap<String, String>();
    data.forEach(
        (key, tagValue) -> details.put(key, String.valueOf(((PlainValue) tagValue).value())));
    return new Event(
        UUID.fromString(details.remove("id")),
        requireNonNull(data.get("id")).time(),
        Event.Type.ALARM,
        live.path().substring(0, live.path().lastIndexOf(".Alarms.")),
        details.getOrDefault("user", ""),
        details.getOrDefault("message", ""),
        details);
  }

  public static boolean isAlarm(PublishedObject live) {
    return live.name().isEmpty()
        && live.path().contains(".Alarms.")
        && live.data().containsKey("alarm");
  }

  /** Whether an alarm's event leaves it of interest: active, or not yet acknowledged. */
  public static boolean isRetained(Event event) {
    return event.detail("active").equals("true") || event.detail("acknowledged").equals("false");
  }

  /** The last events of the alarms that are of interest now. Any thread may ask. */
  public static List<Event> retained(CurrentValues currentValues) {
    return currentValues.all().stream()
        .filter(Alarm::isAlarm)
        .map(Alarm::lastEvent)
        .filter(Alarm::isRetained)
        .toList();
  }

  public String path() {
    return live.path();
  }

  public boolean isActive() {
    return active;
  }

  /**
   * Raises the alarm with {@code cause}, or clears it if that is empty. While it stays active its
   * message stays too.
   */
  public void set(String cause) {
    if (active != cause.isEmpty()) {
      return;
    }
    active = !active;
    acknowledged &= !active;
    message = active ? cause : "Cleared: " + message;
    LOG.atLevel(active ? org.slf4j.event.Level.WARN : org.slf4j.event.Level.INFO)
        .log("{}", message);
    report("");
  }

  public void set(boolean raised, Supplier<String> cause) {
    if (raised != active) {
      set(raised ? cause.get() : "");
    }
  }

  /**
   * {@code seenEvent} is the event that the person saw, so that nobody acknowledges what they have
   * not.
   */
  public void respond(String seenEvent, boolean acknowledge, String words, String who) {
    if (!eventId.toString().equals(seenEvent)) {
      throw new Refusal(
          Refusal.Kind.UNKNOWN_EVENT, "EventId", "the alarm has changed since it was shown");
    }
    if (acknowledge && acknowledged) {
      throw new Refusal(Refusal.Kind.ALREADY_ACKNOWLEDGED, "", "the alarm is already acknowledged");
    }
    acknowledged |= acknowledge;
    comment = words.isEmpty() ? comment : words;
    user = who;
    report(who);
  }

  private Map<String, String> details() {
    return Map.of(
        "alarm",
        name,
        "severity",
        "" + severity,
        "active",
        "" + active,
        "acknowledged",
        "" + acknowledged,
        "comment",
        comment);
  }

  private void report(String who) {
    Event event = context.journal.note(Event.Type.ALARM, source, who, message, details());
    eventId = event.id();
    time = event.time();
    context.store.save(
        path(),
        out ->
            out.flag(active)
                .flag(acknowledged)
                .text(eventId.toString())
                .time(time)
                .text(message)
                .text(comment)
                .text(user));
    publish();
  }

  private void publish() {
    var data = new HashMap<String, TagValue>();
    details().forEach((key, value) -> data.put(key, PlainValue.of(value, time)));
    Map.of("id", eventId.toString(), "message", message, "user", user)
        .forEach((key, value) -> data.put(key, PlainValue.of(value, time)));
    live.publish(Map.copyOf(data));
  }
}
