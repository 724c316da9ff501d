package io.skidgate.station.core;

import io.skidgate.drivers.Clocks;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Journal;
import io.skidgate.station.store.Store;
import io.skidgate.station.values.CurrentValues;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the station's parts run in. Only the station's thread uses it, apart from the board. */
public final class Context {
  /** Stamps further behind than this come from a clock that was set back, not from a queue. */
  private static final Duration LATEST_STAMP = Duration.ofSeconds(5);

  private static final Duration LEAST_STEP = Duration.ofSeconds(1);

  public final Site site;
  public final Clocks clocks;
  public final Store store;
  public final CurrentValues currentValues = new CurrentValues();
  public final Journal journal;
  public final Clocks.Moment started;
  private final Map<String, Alarm> alarms = new LinkedHashMap<>();
  private Instant ledgerTime = Instant.EPOCH;
  private Clocks.Moment pollingSince;
  private Clocks.Moment lastLook;
  private Instant steppedTo = Instant.EPOCH;

  public Context(Site site, Clocks clocks, Store store, String metrologyChecksum) {
    this.site = site;
    this.clocks = clocks;
    this.store = store;
    journal = new Journal(store, currentValues, clocks, site.checksum(), metrologyChecksum);
    started = clocks.now();
    pollingSince = started;
    lastLook = started;
    store.load("time", in -> ledgerTime = in.time());
  }

  /** When the meters were first asked. Waiting for a reply counts from then, not from the start. */
  public Clocks.Moment pollingSince() {
    return pollingSince;
  }

  public void startPolling() {
    pollingSince = clocks.now();
  }

  public Instant now() {
    return clocks.now().wall();
  }

  /** The time that quantities are booked at: the wall clock, except that it never goes back. */
  public Instant ledgerTime() {
    Clocks.Moment now = clocks.now();
    if (now.stepSince(lastLook).compareTo(LEAST_STEP) > 0) {
      steppedTo = now.wall();
    }
    lastLook = now;
    ledgerTime = now.wall().isAfter(ledgerTime) ? now.wall() : ledgerTime;
    return ledgerTime;
  }

  /** Before this, no reading could have come: the gateway was down, or the clock skipped it. */
  public Instant readableSince() {
    return steppedTo.isAfter(pollingSince.wall()) ? steppedTo : pollingSince.wall();
  }

  /** The ledger's time for a reading's stamp. */
  public Instant ledgerTime(Instant stamp) {
    return stamp.isBefore(ledgerTime().minus(LATEST_STAMP)) ? ledgerTime : stamp;
  }

  public void saveTime() {
    store.save("time", out -> out.time(ledgerTime));
  }

  /** A time as a message gives it: in the site's zone, with the date unless it is today. */
  public String clock(Instant time) {
    ZonedDateTime local = time.atZone(site.zone());
    return local.format(
        DateTimeFormatter.ofPattern(
            local.toLocalDate().equals(LocalDate.ofInstant(now(), site.zone()))
                ? "HH:mm:ss"
                : "yyyy-MM-dd HH:mm:ss"));
  }

  /** Declares the alarm {@code source.Alarms.name}. */
  public Alarm alarm(String source, String name, int severity) {
    var alarm = new Alarm(this, source, name, severity);
    alarms.put(alarm.path(), alarm);
    return alarm;
  }

  public @Nullable Alarm findAlarm(String path) {
    return alarms.get(path);
  }
}
