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
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Live;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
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
  private final long patience;
  private final Live live;
  private final Figure[] figures;
  private final @Nullable Reading[] readings;
  private final List<String> keys;
  private final Map<String, Datum> nameplate = new HashMap<>();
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
    patience = meter.patience().toNanos();
    String path = "Meters." + meter.id();
    Instant now = context.started.wall();
    live = context.board.add(path, meter.name());
    figures =
        meter.signals().stream()
            .map(
                signal ->
                    Figure.bad(scale(signal), Quality.WAITING, signal.id() + ": not read yet", now))
            .toArray(Figure[]::new);
    readings = new Reading[figures.length];
    keys = meter.signals().stream().map(signal -> "Signals." + signal.name()).toList();
    meter.nameplate().forEach((key, text) -> nameplate.put(key, Fact.of(text, now)));
    if (meter.verifiedUntil() != null) {
      nameplate.put(
          "VerifiedUntil",
          Fact.of(meter.verifiedUntil().atStartOfDay(context.site.zone()).toInstant(), now));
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
    nextExpiry = context.started.nanos() + patience;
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

  public Figure figure(Signal signal) {
    return figures[signal.index()];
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
        figures[signal.index()] = figure(signal, reading);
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
    nextExpiry = now.nanos() + patience;
    for (Signal signal : meter.signals()) {
      Reading reading = readings[signal.index()];
      Clocks.Moment last = reading == null ? context.pollingSince() : reading.at();
      if (now.nanos() - last.nanos() < patience) {
        nextExpiry = Math.min(nextExpiry, last.nanos() + patience);
      } else if (figure(signal).quality() != Quality.NO_COMMUNICATION) {
        figures[signal.index()] =
            figure(signal)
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

  private Figure figure(Signal signal, Reading reading) {
    Scale scale = figure(signal).scale();
    Instant time = reading.at().wall();
    if (!reading.state().hasValue()) {
      return Figure.bad(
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
    return new Figure(
        scale,
        Measured.of(value, signal.id(), signal.error().limit(value)),
        beyond.isEmpty() ? Quality.GOOD : Quality.RANGE_EXCEEDED,
        beyond.isEmpty() ? "" : signal.id() + ": " + beyond.strip(),
        time,
        signal.error().covers(value) ? "" : signal.id());
  }

  private void publish(Instant now) {
    Fact health = assess(now);
    Figure[] snapshot = figures.clone();
    Diagnostics counts = diagnostics;
    live.publishLazily(
        () -> {
          var data = new LinkedHashMap<>(nameplate);
          data.put("Health", health);
          for (Signal signal : meter.signals()) {
            data.put(
                keys.get(signal.index()),
                signal.point().field().isBoolean()
                    ? Fact.from(snapshot[signal.index()], value -> value.value() != 0)
                    : snapshot[signal.index()]);
          }
          data.put("Diagnostics.Requests", Fact.of(counts.requests(), now));
          data.put("Diagnostics.Timeouts", Fact.of(counts.timeouts(), now));
          data.put("Diagnostics.RejectedReplies", Fact.of(counts.rejectedReplies(), now));
          data.put("Diagnostics.Exceptions", Fact.of(counts.exceptions(), now));
          data.put("Diagnostics.RoundTrip", Fact.of(counts.roundTrip().toNanos() / 1e6, now));
          return data;
        });
  }

  /** Sets the alarms, and returns the health. */
  private Fact assess(Instant now) {
    Figure silent = null;
    Figure failed = null;
    Figure beyond = null;
    boolean waiting = false;
    for (Figure figure : figures) {
      switch (figure.quality()) {
        case GOOD -> {}
        case WAITING -> waiting = true;
        case NO_COMMUNICATION -> silent = requireNonNullElse(silent, figure);
        case RANGE_EXCEEDED -> beyond = requireNonNullElse(beyond, figure);
        default -> failed = requireNonNullElse(failed, figure);
      }
    }
    if (waiting) {
      return new Fact(null, Quality.WAITING, meter.id() + ": not read yet", now);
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
    return Fact.of(
        silent != null || failed != null
            ? FAILURE
            : beyond != null ? OFF_SPECIFICATION : overdue ? MAINTENANCE_REQUIRED : NORMAL,
        now);
  }

  private void watch(LimitAlarm each) {
    Measured value = figure(each.signal()).value();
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
