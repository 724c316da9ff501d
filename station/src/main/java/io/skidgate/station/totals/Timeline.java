package io.skidgate.station.totals;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.EnumMaps;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The calendar's open periods, and how far periods have closed. All objects share it. */
public final class Timeline {
  private record State(
      Instant closedUntil, Instant lastRecordEnd, Map<PeriodKind, Instant> openSince) {
    static final Codec<State> CODEC = new Codec<>(1, State::write, State::read);

    void write(Packer out) {
      out.time(closedUntil).time(lastRecordEnd).map(openSince, out::time);
    }

    static State read(Unpacker in) {
      return new State(in.time(), in.time(), in.map(PeriodKind.class, in::time));
    }
  }

  private final SiteClock clock;
  private final SiteCalendar calendar;
  private final StoredState<State> stored;
  private final Map<PeriodKind, Window> open = new EnumMap<>(PeriodKind.class);
  private Instant lastRecordEnd = Instant.EPOCH;
  private Window openInterval = new Window(Instant.EPOCH, Instant.EPOCH);

  Timeline(Store store, SiteClock clock, SiteCalendar calendar) {
    this.clock = clock;
    this.calendar = calendar;
    stored = new StoredState<>(store, "ledger", State.CODEC);
    stored.load().ifPresentOrElse(this::resume, () -> beginAt(clock.bookingTime()));
  }

  /**
   * An open period keeps its start and ends by today's calendar, so a change of calendar leaves no
   * gap or overlap.
   */
  private void resume(State state) {
    lastRecordEnd = state.lastRecordEnd();
    state
        .openSince()
        .forEach(
            (kind, start) ->
                open.put(kind, new Window(start, calendar.at(kind, state.closedUntil()).end())));
    openIntervalAt(state.closedUntil());
  }

  public SiteCalendar calendar() {
    return calendar;
  }

  public Window open(PeriodKind kind) {
    return requireNonNull(open.get(kind));
  }

  /** The oldest base interval that has not closed. */
  Window openInterval() {
    return openInterval;
  }

  Instant closedUntil() {
    return openInterval.start();
  }

  /** Nothing after this is in any record. */
  Instant lastRecordEnd() {
    return Window.later(closedUntil(), lastRecordEnd);
  }

  Instant readableSince() {
    return clock.readableSince();
  }

  Window baseInterval(Instant time) {
    if (openInterval.contains(time)) {
      return openInterval;
    }
    Window interval = calendar.baseInterval(time);
    return time.isBefore(closedUntil())
        ? interval.within(new Window(Instant.EPOCH, closedUntil()))
        : interval;
  }

  void recorded(Instant end) {
    lastRecordEnd = Window.later(lastRecordEnd, end);
    save();
  }

  /**
   * Opens the next base interval, and the next period of each kind that has {@code ended} with this
   * one.
   */
  void advance(List<PeriodKind> ended) {
    Instant end = openInterval.end();
    ended.forEach(kind -> open.put(kind, calendar.at(kind, end)));
    openIntervalAt(end);
    save();
  }

  /** Opens the periods that hold {@code time}. */
  void beginAt(Instant time) {
    PeriodKind.CALENDAR.forEach(kind -> open.put(kind, calendar.at(kind, time)));
    openIntervalAt(calendar.baseInterval(time).start());
    save();
  }

  private void openIntervalAt(Instant start) {
    openInterval = new Window(start, calendar.baseInterval(start).end());
  }

  private void save() {
    stored.saveAtCommit(
        () -> new State(closedUntil(), lastRecordEnd, EnumMaps.mapped(open, Window::start)));
  }
}
