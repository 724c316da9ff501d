package io.skidgate.station.runtime;

import io.skidgate.drivers.Clocks;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** The station's time. Only the station's thread uses it. */
public final class SiteClock {
  /** Stamps further behind than this come from a clock that was set back, not from a queue. */
  private static final Duration LATEST_STAMP = Duration.ofSeconds(5);

  private static final Duration LEAST_STEP = Duration.ofSeconds(1);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss");
  private static final DateTimeFormatter DATE_AND_TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

  /** The latest time that anything was booked at. */
  private record State(Instant bookingTime) {
    static final Codec<State> CODEC =
        new Codec<>(1, (state, out) -> out.time(state.bookingTime), in -> new State(in.time()));
  }

  private final Clocks clocks;
  private final ZoneId zone;
  private final StoredState<State> stored;
  private final Clocks.Moment started;
  private Instant bookingTime;
  private Clocks.Moment pollingSince;
  private Clocks.Moment lastLook;
  private Instant steppedTo = Instant.EPOCH;

  public SiteClock(Clocks clocks, ZoneId zone, Store store) {
    this.clocks = clocks;
    this.zone = zone;
    stored = new StoredState<>(store, "time", State.CODEC);
    started = clocks.now();
    pollingSince = started;
    lastLook = started;
    bookingTime = stored.load().map(State::bookingTime).orElse(Instant.EPOCH);
  }

  public ZoneId zone() {
    return zone;
  }

  public Clocks.Moment started() {
    return started;
  }

  public Clocks.Moment moment() {
    return clocks.now();
  }

  /** The wall clock. */
  public Instant now() {
    return clocks.now().wall();
  }

  /** When the meters were first asked. Waiting for a reply counts from then, not from the start. */
  public Clocks.Moment pollingSince() {
    return pollingSince;
  }

  public void startPolling() {
    pollingSince = clocks.now();
  }

  /** The time that quantities are booked at: the wall clock, except that it never goes back. */
  public Instant bookingTime() {
    Clocks.Moment now = clocks.now();
    if (now.stepSince(lastLook).compareTo(LEAST_STEP) > 0) {
      steppedTo = now.wall();
    }
    lastLook = now;
    bookingTime = Window.later(bookingTime, now.wall());
    return bookingTime;
  }

  /** The booking time for a reading's stamp. */
  public Instant bookingTime(Instant stamp) {
    return stamp.isBefore(bookingTime().minus(LATEST_STAMP)) ? bookingTime : stamp;
  }

  /** Before this, no reading could have come: the gateway was down, or the clock skipped it. */
  public Instant readableSince() {
    return Window.later(steppedTo, pollingSince.wall());
  }

  public void save() {
    stored.saveAtCommit(() -> new State(bookingTime));
  }

  /** A time as a message gives it: in the site's zone, with the date unless it is today. */
  public String format(Instant time) {
    ZonedDateTime local = time.atZone(zone);
    return local.format(
        local.toLocalDate().equals(LocalDate.ofInstant(now(), zone)) ? TIME : DATE_AND_TIME);
  }
}
