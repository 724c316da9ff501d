package io.skidgate.station;

import io.skidgate.drivers.Clocks;
import io.skidgate.input.Words;
import io.skidgate.metrology.Decimals;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code System} object: what is running, its starts and stops, the clock, and the health of
 * the store and the certificate.
 */
final class SystemState {
  private static final String PATH = "System";
  private static final Duration CLOCK_STEP = Duration.ofSeconds(2);
  private static final long CERTIFICATE_WARNING_DAYS = 30;
  private static final int MOST_KEYS_LISTED = 2000;

  private final Context context;
  private final PublishedObject live;
  private final Map<String, TagValue> constants = new LinkedHashMap<>();
  private final Alarm store;
  private final Alarm history;
  private final Alarm clock;
  private final Alarm certificate;
  private Clocks.Moment lastCheck;
  private @Nullable Instant certificateExpiry;
  private Duration cycleTime = Duration.ZERO;
  private long missedCycles;
  private boolean stale;

  SystemState(Context context, Release release) {
    this.context = context;
    lastCheck = context.started;
    live = context.currentValues.add(PATH, "");
    String checksum = context.journal.siteChecksum();
    Map.of(
            "Version",
            release.version(),
            "MetrologyChecksum",
            release.metrologyChecksum(),
            "SiteChecksum",
            checksum,
            "SiteName",
            context.site.name())
        .forEach((key, text) -> constants.put(key, PlainValue.of(text, lastCheck.wall())));
    store = context.alarm(PATH, "Store", Alarm.HIGH);
    history = context.alarm(PATH, "History", Alarm.LOW);
    clock = context.alarm(PATH, "Clock", Alarm.MEDIUM);
    certificate = context.alarm(PATH, "Certificate", Alarm.MEDIUM);
    boolean[] crashed = {false};
    context.store.load("running", in -> crashed[0] = in.flag());
    context.store.save("running", out -> out.flag(true));
    context.journal.note(
        Event.Type.START,
        PATH,
        "",
        "Skidgate "
            + release.version()
            + " has started"
            + (crashed[0] ? "; the last run did not stop cleanly" : ""),
        Map.of("siteChecksum", checksum, "metrologyChecksum", release.metrologyChecksum()));
    journalSiteChanges();
  }

  private void journalSiteChanges() {
    Map<String, String> old = context.store.archive().settings();
    Map<String, String> now = context.site.settings();
    if (now.equals(old)) {
      return;
    }
    context.store.save(
        "settings",
        out -> out.list(now.entrySet(), entry -> out.text(entry.getKey()).text(entry.getValue())));
    List<String> keys =
        Stream.concat(old.keySet().stream(), now.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(old.get(key), now.get(key)))
            .sorted()
            .toList();
    if (old.isEmpty() || keys.size() > MOST_KEYS_LISTED) {
      context.journal.note(
          Event.Type.SITE_CHANGE,
          PATH,
          "",
          old.isEmpty()
              ? "The site file is read for the first time"
              : keys.size() + " keys of the site file have changed",
          keys.stream()
              .collect(
                  Collectors.toMap(
                      key -> key,
                      key ->
                          (old.isEmpty() ? "" : old.getOrDefault(key, "") + " → ")
                              + now.getOrDefault(key, ""))));
      return;
    }
    keys.forEach(
        key ->
            context.journal.note(
                Event.Type.SITE_CHANGE,
                PATH,
                "",
                Words.oneLine(
                    "Site file: "
                        + key
                        + " was "
                        + old.getOrDefault(key, "not set")
                        + ", and is "
                        + now.getOrDefault(key, "not set")),
                Map.of(
                    "key",
                    key,
                    "old",
                    old.getOrDefault(key, ""),
                    "new",
                    now.getOrDefault(key, ""))));
  }

  void stopping() {
    context.store.save("running", out -> out.flag(false));
    context.journal.note(Event.Type.STOP, PATH, "Skidgate has stopped");
  }

  void checkClock() {
    Clocks.Moment now = context.clocks.now();
    Duration step = now.stepSince(lastCheck);
    if (step.abs().compareTo(CLOCK_STEP) > 0) {
      context.journal.note(
          Event.Type.CLOCK,
          PATH,
          "The clock was set "
              + (step.isNegative() ? "back" : "forward")
              + " by "
              + Decimals.text(step.abs().toMillis() / 1e3)
              + " s");
    }
    lastCheck = now;
    Instant ledgerTime = context.ledgerTime();
    clock.set(
        ledgerTime.isAfter(now.wall().plus(CLOCK_STEP)),
        () ->
            "The clock is behind the records; until it reaches "
                + context.clock(ledgerTime)
                + ", all flow is booked in the periods that are open");
  }

  /** Returns whether a failure is new. An empty one ends it. */
  boolean storeFailed(String why) {
    boolean fresh = !stale && !why.isEmpty();
    boolean changed = stale == why.isEmpty();
    stale = !why.isEmpty();
    store.set(why.isEmpty() ? "" : "The store cannot be written: " + why);
    if (changed) {
      publish();
    }
    return fresh;
  }

  void historyFailed(String why) {
    history.set(why.isEmpty() ? "" : "Trends cannot be written: " + why);
  }

  void certificateExpires(Instant expiry) {
    certificateExpiry = expiry;
    publish();
  }

  void cycleDone(Duration took, long missed) {
    cycleTime = took;
    missedCycles += missed;
  }

  void publish() {
    Instant now = context.now();
    Integer daysLeft =
        certificateExpiry == null
            ? null
            : (int)
                Math.floorDiv(
                    Duration.between(now, certificateExpiry).toSeconds(),
                    Duration.ofDays(1).toSeconds());
    if (daysLeft != null) {
      certificate.set(
          daysLeft < CERTIFICATE_WARNING_DAYS,
          () ->
              "The server's certificate "
                  + (daysLeft < 0 ? "has expired" : "expires in " + daysLeft + " days")
                  + "; run skidgate cert renew");
    }
    var data = new LinkedHashMap<>(constants);
    data.put("CycleTime", PlainValue.of(cycleTime.toNanos() / 1e6, now));
    data.put("MissedCycles", PlainValue.of(missedCycles, now));
    data.put("StoreHealthy", PlainValue.of(!stale, now));
    data.put("CertificateDaysLeft", PlainValue.of(daysLeft, now));
    live.publish(data);
  }
}
