package io.skidgate.station.store;

import io.skidgate.drivers.Clocks;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The station thread's way to the journal. Subscribers hear of an entry once it is stored; of an
 * alarm, at once, since the store may be what failed.
 */
public final class Journal {
  private final Store store;
  private final CurrentValues currentValues;
  private final Clocks clocks;
  private final String siteChecksum;
  private final String metrologyChecksum;
  private final List<Event> unannounced = new ArrayList<>();

  public Journal(
      Store store,
      CurrentValues currentValues,
      Clocks clocks,
      String siteChecksum,
      String metrologyChecksum) {
    this.store = store;
    this.currentValues = currentValues;
    this.clocks = clocks;
    this.siteChecksum = siteChecksum;
    this.metrologyChecksum = metrologyChecksum;
  }

  public String siteChecksum() {
    return siteChecksum;
  }

  public void note(Event.Type type, String subject, String message) {
    note(type, subject, "", message, Map.of());
  }

  public Event note(
      Event.Type type, String subject, String user, String message, Map<String, String> details) {
    Event event = Event.of(clocks.now().wall(), type, subject, user, message, details);
    store.append(event);
    if (type == Event.Type.ALARM) {
      currentValues.fire(event);
    } else {
      unannounced.add(event);
    }
    return event;
  }

  /** Writes the original of a record, numbered after {@code previous}. */
  public PeriodRecord record(
      String owner,
      String period,
      @Nullable PeriodRecord previous,
      Instant start,
      Instant end,
      String method,
      Map<String, TagValue> values) {
    return append(
        new PeriodRecord(
            owner,
            period,
            previous == null ? 1 : previous.number() + 1,
            0,
            start,
            end,
            clocks.now().wall(),
            "",
            method,
            siteChecksum,
            metrologyChecksum,
            values));
  }

  /**
   * Writes a revision beside {@code newest}, unless nothing has changed; returns the one that now
   * stands.
   */
  public PeriodRecord revise(PeriodRecord newest, String cause, Map<String, TagValue> values) {
    return newest.hasValues(values)
        ? newest
        : append(
            new PeriodRecord(
                newest.owner(),
                newest.period(),
                newest.number(),
                newest.revision() + 1,
                newest.start(),
                newest.end(),
                clocks.now().wall(),
                cause,
                newest.method(),
                siteChecksum,
                metrologyChecksum,
                values));
  }

  /** Call when everything is committed and published. */
  public void announce() {
    unannounced.forEach(currentValues::fire);
    unannounced.clear();
  }

  private PeriodRecord append(PeriodRecord record) {
    unannounced.add(store.append(record));
    return record;
  }
}
