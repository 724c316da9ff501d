package io.skidgate.station.runtime;

import io.skidgate.messages.AlarmText;
import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.AlarmStatus;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagList;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A condition that an operator should know of. Each change is logged and journalled once, and
 * outlives a restart.
 */
public final class Alarm {
  public static final int HIGH = 800;
  public static final int MEDIUM = 500;
  public static final int LOW = 300;

  private static final Logger LOG = LoggerFactory.getLogger(Alarm.class);
  private static final TagList TAGS = TagList.of(AlarmStatus.LAST_EVENT);

  /** {@code user} is the last one who responded. */
  private record State(
      boolean active,
      boolean acknowledged,
      UUID eventId,
      Instant time,
      Message message,
      String comment,
      String user) {
    static final Codec<State> CODEC = new Codec<>(2, State::write, State::read);

    static State neverRaised(Instant time) {
      return new State(false, true, new UUID(0, 0), time, Message.verbatim(""), "", "");
    }

    void write(Packer out) {
      out.flag(active)
          .flag(acknowledged)
          .text(eventId.toString())
          .time(time)
          .message(message)
          .text(comment)
          .text(user);
    }

    static State read(Unpacker in) {
      return new State(
          in.flag(),
          in.flag(),
          UUID.fromString(in.text()),
          in.time(),
          in.messageOrOldSentence(),
          in.text(),
          in.text());
    }
  }

  private final StationObject source;
  private final String name;
  private final int severity;
  private final PublishedObject published;
  private final StoredState<State> stored;
  private State state;

  Alarm(StationObject source, String name, int severity) {
    this.source = source;
    this.name = name;
    this.severity = severity;
    published = source.addComponent(AlarmStatus.FOLDER.pathOf(name)).lasting();
    stored = source.state("." + published.component(), State.CODEC);
    state = stored.load().orElse(State.neverRaised(source.clock().started().wall()));
    publish();
  }

  public String path() {
    return published.path();
  }

  public boolean isActive() {
    return state.active();
  }

  /**
   * Raises the alarm with {@code cause}, or clears it if that is null. While it stays active, its
   * message stays too.
   */
  public void set(@Nullable Message cause) {
    if (isActive() == (cause != null)) {
      return;
    }
    if (cause != null) {
      LOG.warn("{}", cause);
      report(new AlarmStatus(name, severity, true, false, state.comment()), cause, "");
    } else {
      Message cleared = AlarmText.CLEARED.of(state.message());
      LOG.info("{}", cleared);
      report(
          new AlarmStatus(name, severity, false, state.acknowledged(), state.comment()),
          cleared,
          "");
    }
  }

  public void set(boolean raised, Supplier<Message> cause) {
    if (raised != isActive()) {
      set(raised ? cause.get() : null);
    }
  }

  /**
   * {@code seenEvent} is the event that the person saw, so that nobody acknowledges what they have
   * not.
   */
  public void respond(String seenEvent, boolean acknowledge, String comment, String user) {
    if (!state.eventId().toString().equals(seenEvent)) {
      throw new Refusal(Refusal.Kind.UNKNOWN_EVENT, "EventId", RefusalText.ALARM_CHANGED.of());
    }
    if (acknowledge && state.acknowledged()) {
      throw Refusal.of(Refusal.Kind.ALREADY_ACKNOWLEDGED, RefusalText.ALREADY_ACKNOWLEDGED.of());
    }
    String kept = comment.isEmpty() ? state.comment() : comment;
    report(
        new AlarmStatus(name, severity, isActive(), acknowledge || state.acknowledged(), kept),
        state.message(),
        user);
  }

  private void report(AlarmStatus status, Message message, String user) {
    Event event = source.journal(Event.Type.ALARM, user, message, status.details());
    state =
        new State(
            status.active(),
            status.acknowledged(),
            event.id(),
            event.time(),
            message,
            status.comment(),
            user.isEmpty() ? state.user() : user);
    stored.save(state);
    publish();
  }

  private void publish() {
    var status =
        new AlarmStatus(name, severity, state.active(), state.acknowledged(), state.comment());
    var event =
        new Event(
            state.eventId(),
            state.time(),
            Event.Type.ALARM,
            source.path().toString(),
            state.user(),
            state.message(),
            status.details());
    published.publish(TAGS.values(state.time()).set(AlarmStatus.LAST_EVENT, event).build());
  }
}
