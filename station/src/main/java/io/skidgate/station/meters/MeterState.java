package io.skidgate.station.meters;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Diagnostics;
import io.skidgate.drivers.Poll;
import io.skidgate.drivers.Reading;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.metrology.catalogue.Input;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One meter's signals, health and alarms. */
public final class MeterState {
  /** NAMUR NE 107, as OPC UA DI numbers it. */
  private static final int NORMAL = 0;

  private static final int FAILURE = 1;
  private static final int OFF_SPECIFICATION = 3;
  private static final int MAINTENANCE_REQUIRED = 4;

  private record LimitAlarm(Signal signal, Signal.Limit limit, double at, Alarm alarm) {}

  private final Context context;
  private final Meter meter;
  private final long staleTimeout;
  private final PublishedObject live;
  private final Measurement[] measurements;
  private final @Nullable Reading[] readings;
  private final List<String> keys;
  private final Map<String, TagValue> nameplate = new HashMap<>();
  private final Alarm communication;
  private final Alarm failure;
  private final @Nullable Alarm verification;
  private final List<LimitAlarm> limits = new ArrayList<>();
  private final Set<Runnable> users = new LinkedHashSet<>();
  private Diagnostics diagnostics = Diagnostics.NONE;
  private String lastFailure = "";
  private long nextExpiry;

  public MeterState(Context context, Meter meter) {
    this.context = context;
    this.meter = meter;
    staleTimeout = meter.staleTimeout().toNanos();
    String path = "Meters." + meter.id();
    Instant now = context.started.wall();
    live = context.currentValues.add(path, meter.name());
    measurements =
        meter.signals().stream()
            .map(
                signal ->
                    Measurement.bad(
                        scale(signal), Quality.WAITING, signal.id() + ": not read yet", now))
            .toArray(Measurement[]::new);
    readings = new Reading[measurements.length];
    keys = meter.signals().stream().map(signal -> "Signals." + signal.name()).toList();
    meter.nameplate().forEach((key, text) -> nameplate.put(key, PlainValue.of(text, now)));
    if (meter.verifiedUntil() != null) {
      nameplate.put(
          "VerifiedUntil",
          PlainValue.of(meter.verifiedUntil().atStartOfDay(context.site.zone()).toInstant(), now));
    }
    communication = context.alarm(path, "Communication", Alarm.HIGH);
    failure = context.alarm(path, "Failure", Alarm.HIGH);
    verification =
        meter.verifiedUntil() == null ? null : context.alarm(path, "Verification", Alarm.LOW);
    for (Signal signal : meter.signals()) {
      signal
          .limits()
          .forEach(
              (limit, at) ->
                  limits.add(
                      new LimitAlarm(
                          signal,
                          limit,
                          at,
                          context.alarm(
                              path,
                              signal.name() + "-" + Input.label(limit),
                              limit == Signal.Limit.HIGH || limit == Signal.Limit.LOW
                                  ? Alarm.MEDIUM
                                  : Alarm.HIGH))));
    }
    nextExpiry = context.started.nanos() + staleTimeout;
    publish(now);
  }

  private static Scale scale(Signal signal) {
    return new Scale(
        signal.unit(),
        signal.unitText(),
        requireNonNullElse(signal.range(), Scale.usualRange(signal.unit())),
        false);
  }

  /** Has {@code user} run after every change. */
  public void onChange(Runnable user) {
    users.add(user);
  }

  public Measurement measurement(Signal signal) {
    return measurements[signal.index()];
  }

  /** The last reading, which may be stale. */
  public @Nullable Reading reading(Signal signal) {
    return readings[signal.index()];
  }

  public void accept(Poll poll) {
    diagnostics = poll.diagnostics();
    lastFailure = poll.failure();
    for (Signal signal : meter.signals()) {
      Reading reading = poll.readings().get(signal.index());
      if (reading != null) {
        readings[signal.index()] = reading;
        measurements[signal.index()] = measurement(signal, reading);
      }
    }
    changed(context.clocks.now());
  }

  /** Degrades the signals that have had no reply for too long. Cheap when none is due. */
  public void expire(Clocks.Moment now) {
    if (now.nanos() - nextExpiry >= 0) {
      changed(now);
    }
  }

  private void changed(Clocks.Moment now) {
    nextExpiry = now.nanos() + staleTimeout;
    for (Signal signal : meter.signals()) {
      Reading reading = readings[signal.index()];
      Clocks.Moment last = reading == null ? context.pollingSince() : reading.at();
      if (now.nanos() - last.nanos() < staleTimeout) {
        nextExpiry = Math.min(nextExpiry, last.nanos() + staleTimeout);
      } else if (measurement(signal).quality() != Quality.NO_COMMUNICATION) {
        measurements[signal.index()] =
            measurement(signal)
                .without(
                    Quality.NO_COMMUNICATION,
                    signal.id()
                        + ": no reply since "
                        + context.clock(last.wall())
                        + (lastFailure.isEmpty() ? "" : " (" + lastFailure + ")"),
                    now.wall());
      }
    }
    publish(now.wall());
    users.forEach(Runnable::run);
  }

  private Measurement measurement(Signal signal, Reading reading) {
    Scale scale = measurement(signal).scale();
    Instant time = reading.at().wall();
    if (!reading.state().hasValue()) {
      return Measurement.bad(
          scale,
          reading.state() == Reading.State.REFUSED
              ? Quality.CONFIGURATION_ERROR
              : Quality.SENSOR_FAILURE,
          signal.id() + ": " + reading.detail(),
          time);
    }
    double value = reading.value();
    Range range = signal.range();
    String beyond =
        reading.state() == Reading.State.CLAMPED
            ? reading.detail()
            : range != null && !range.contains(value)
                ? "outside its range, " + range + " " + signal.unitText()
                : "";
    return new Measurement(
        scale,
        Measured.of(value, signal.id(), signal.error().limit(value)),
        beyond.isEmpty() ? Quality.GOOD : Quality.RANGE_EXCEEDED,
        beyond.isEmpty() ? "" : signal.id() + ": " + beyond.strip(),
        time,
        signal.error().covers(value) ? "" : signal.id());
  }

  private void publish(Instant now) {
    PlainValue health = assess(now);
    Measurement[] snapshot = measurements.clone();
    Diagnostics counts = diagnostics;
    live.publishLazily(
        () -> {
          var data = new LinkedHashMap<>(nameplate);
          data.put("Health", health);
          for (Signal signal : meter.signals()) {
            data.put(
                keys.get(signal.index()),
                signal.point().field().isBoolean()
                    ? PlainValue.from(snapshot[signal.index()], value -> value.value() != 0)
                    : snapshot[signal.index()]);
          }
          data.put("Diagnostics.Requests", PlainValue.of(counts.requests(), now));
          data.put("Diagnostics.Timeouts", PlainValue.of(counts.timeouts(), now));
          data.put("Diagnostics.RejectedReplies", PlainValue.of(counts.rejectedReplies(), now));
          data.put("Diagnostics.Exceptions", PlainValue.of(counts.exceptions(), now));
          data.put("Diagnostics.RoundTrip", PlainValue.of(counts.roundTrip().toNanos() / 1e6, now));
          return data;
        });
  }

  /** Sets the alarms, and returns the health. */
  private PlainValue assess(Instant now) {
    Measurement silent = null;
    Measurement failed = null;
    Measurement beyond = null;
    boolean waiting = false;
    for (Measurement measurement : measurements) {
      switch (measurement.quality()) {
        case GOOD -> {}
        case WAITING -> waiting = true;
        case NO_COMMUNICATION -> silent = requireNonNullElse(silent, measurement);
        case RANGE_EXCEEDED -> beyond = requireNonNullElse(beyond, measurement);
        default -> failed = requireNonNullElse(failed, measurement);
      }
    }
    if (waiting) {
      return new PlainValue(null, Quality.WAITING, meter.id() + ": not read yet", now);
    }
    communication.set(
        silent == null
            ? ""
            : meter.id()
                + " on channel "
                + meter.channel().id()
                + silent.reason().substring(silent.reason().indexOf(':')));
    if (silent == null) {
      failure.set(failed == null ? "" : failed.reason());
    }
    limits.forEach(this::watch);
    boolean overdue =
        meter.verifiedUntil() != null
            && LocalDate.ofInstant(now, context.site.zone()).isAfter(meter.verifiedUntil());
    if (verification != null) {
      verification.set(
          overdue, () -> meter.id() + ": its verification ran out on " + meter.verifiedUntil());
    }
    return PlainValue.of(
        silent != null || failed != null
            ? FAILURE
            : beyond != null ? OFF_SPECIFICATION : overdue ? MAINTENANCE_REQUIRED : NORMAL,
        now);
  }

  private void watch(LimitAlarm each) {
    Measured value = measurement(each.signal()).value();
    if (value == null) {
      return; // An alarm does not clear because its signal died.
    }
    boolean high = each.limit() == Signal.Limit.HIGH || each.limit() == Signal.Limit.HIGH_HIGH;
    double excess = high ? value.value() - each.at() : each.at() - value.value();
    each.alarm()
        .set(
            excess > (each.alarm().isActive() ? -each.signal().hysteresis() : 0),
            () ->
                (each.signal().id()
                        + ": "
                        + Decimals.text(value.value(), 6)
                        + " is "
                        + (high ? "above " : "below ")
                        + Decimals.text(each.at())
                        + " "
                        + each.signal().unitText())
                    .strip());
  }
}
