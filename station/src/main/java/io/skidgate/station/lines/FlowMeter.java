package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Reading;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.station.core.Context;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.LineMethod;
import io.skidgate.station.site.Signal;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line's flow: its live rate, and the slices that are to be booked. A counter drives the slices
 * and a rate the live value; either alone serves for both, and they are one error source.
 */
final class FlowMeter {
  /** A counter's rate is taken over this many readings. */
  private static final int RATE_READINGS = 10;

  /**
   * Flow between two readings. It is not {@code continuous} if a counter has caught up over a gap.
   */
  record Slice(
      Window window,
      double seconds,
      Measurement flow,
      boolean continuous,
      Coverage.@Nullable Count opening,
      Coverage.@Nullable Count closing) {
    Coverage coverage() {
      return new Coverage(
          continuous ? window.millis() : 0,
          window.millis(),
          0,
          continuous && flow.measured().value() > 0 ? seconds : 0,
          opening,
          closing);
    }
  }

  private final Context context;
  private final Line line;
  private final InputSet inputs;
  private final InputName rateInput;
  private final @Nullable Signal counter;
  private final @Nullable CounterTracker tracker;
  private final Duration staleTimeout;
  private final String source;
  private final Deque<CounterTracker.Step> recent = new ArrayDeque<>();
  private final List<Slice> slices = new ArrayList<>();
  private Clocks.@Nullable Moment counterReadAt;
  private Clocks.@Nullable Moment rateReadAt;
  private Instant rateTime = Instant.EPOCH;
  private @Nullable Measurement lastRate;
  private String trouble = "";

  FlowMeter(Context context, Line line, InputSet inputs) {
    this.context = context;
    this.line = line;
    this.inputs = inputs;
    rateInput =
        line.method() == LineMethod.WET_GAS ? InputName.DIFFERENTIAL_PRESSURE : line.flow().rate();
    counter = line.counter();
    List<Signal> driving = counter != null ? List.of(counter) : rateSignals();
    staleTimeout =
        driving.stream()
            .map(signal -> context.site.meter(signal).staleTimeout())
            .max(Comparator.naturalOrder())
            .orElse(context.site.cycle().multipliedBy(3));
    source =
        Stream.concat(rateSignals().stream(), driving.stream())
            .map(Signal::id)
            .findFirst()
            .orElse(line.id());
    tracker =
        counter == null
            ? null
            : new CounterTracker(
                counter,
                staleTimeout,
                decision -> context.journal.note(Event.Type.COUNTER, line.path(), decision));
    if (tracker != null) {
      context.store.load(Baselines.key(line.path()), tracker::unpack);
    }
  }

  Duration staleTimeout() {
    return staleTimeout;
  }

  /** Whether the flow is typed in, so that no reading ever prompts a booking. */
  boolean isTyped() {
    return counter == null && rateSignals().isEmpty();
  }

  /** Why the flow is not being counted properly; empty if it is. */
  String trouble() {
    return trouble;
  }

  /** The slices that {@link #update} has completed. */
  List<Slice> takeSlices() {
    List<Slice> taken = List.copyOf(slices);
    slices.clear();
    return taken;
  }

  /** Takes the inputs as they stand, and returns the live rate. */
  Measurement update(Map<InputName, Measurement> measurements) {
    Measurement given = measurements.get(rateInput);
    Measurement rate = given == null ? null : cutOff(given);
    if (rate != null) {
      integrate(rate);
    }
    if (counter == null || tracker == null) {
      return requireNonNull(rate);
    }
    Measurement count = requireNonNull(measurements.get(line.flow().counter()));
    count(counter, tracker, count, rate);
    trouble =
        count.value() == null
            ? count.reason()
            : tracker.isSuspicious()
                ? counter.id() + ": an implausible reading waits to be confirmed"
                : "";
    if (rate == null) {
      return cutOff(counterRate(counter, tracker, count));
    }
    // A rate without an error of its own has its counter's.
    return rate.value() == null || rate.unknownError().isEmpty() || !counter.error().isKnown()
        ? rate
        : new Measurement(
            rate.scale(),
            Measured.of(rate.value().value(), source, counter.error().limit(rate.value().value())),
            rate.quality(),
            rate.reason(),
            rate.time(),
            "");
  }

  /**
   * Below the cut-off there is no flow, and nor is there at a negative reading within the meter's
   * error.
   */
  private Measurement cutOff(Measurement rate) {
    Measured value = rate.value();
    if (value == null) {
      return rate;
    }
    boolean cut = Math.abs(value.value()) < line.lowFlowCutOff();
    if (cut || (value.value() < 0 && -value.value() <= value.rootSumSquare())) {
      return new Measurement(
          rate.scale(),
          cut ? Measured.ZERO : value.withValue(0),
          rate.quality() == Quality.RANGE_EXCEEDED && cut ? Quality.GOOD : rate.quality(),
          rate.quality() == Quality.RANGE_EXCEEDED && cut ? "" : rate.reason(),
          rate.time(),
          rate.unknownError());
    }
    if (value.value() < 0) {
      return rate.without(
          Quality.OUT_OF_RANGE,
          source + ": the flow is negative; reverse flow is not counted",
          rate.time());
    }
    return rateInput == InputName.DIFFERENTIAL_PRESSURE
        ? rate.with(rate.scale(), exact(Math.sqrt(value.value())))
        : rate;
  }

  /**
   * The trapezium between two readings in a row. A rate that is missing, or only stands in, is
   * never integrated.
   */
  private void integrate(Measurement rate) {
    Clocks.Moment at =
        isTyped()
            ? context.clocks.now()
            : rateSignals().stream()
                .map(signal -> inputs.meter(signal).reading(signal))
                .filter(reading -> reading != null && reading.at().wall().equals(rate.time()))
                .map(Reading::at)
                .findFirst()
                .orElse(null);
    boolean usable = rate.value() != null && !rate.quality().isStandIn() && at != null;
    if (counter == null) {
      trouble = usable ? "" : rate.reason();
    }
    if (!usable || at == null) {
      lastRate = null;
      return;
    }
    Instant time = context.ledgerTime(at.wall());
    if (lastRate != null && rateReadAt != null) {
      double seconds = at.since(rateReadAt).toNanos() / 1e9;
      if (seconds <= 0) {
        return;
      }
      Measurement before = lastRate;
      if (at.since(rateReadAt).compareTo(staleTimeout) <= 0) {
        Measurement amount =
            Measurement.compute(
                line.id(),
                rate.scale(),
                d -> d.use(before).plus(d.use(rate)).times(seconds / 7200));
        if (counter == null) {
          slices.add(
              new Slice(
                  new Window(rateTime, Window.later(rateTime, time)),
                  seconds,
                  amount,
                  true,
                  null,
                  null));
        } else if (tracker != null) {
          tracker.expect(
              amount.measured().value()
                  / counter.convert(Measured.ONE, line.flow().counter().unit()).value());
        }
      }
    }
    lastRate = rate;
    rateReadAt = at;
    rateTime = time;
  }

  private void count(
      Signal signal, CounterTracker counts, Measurement count, @Nullable Measurement rate) {
    Reading reading = inputs.meter(signal).reading(signal);
    if (reading == null || count.value() == null || reading.at().equals(counterReadAt)) {
      return;
    }
    counterReadAt = reading.at();
    Unit unit = line.flow().counter().unit();
    for (CounterTracker.Step step :
        counts.accept(
            new CounterTracker.Mark(
                reading.raw(),
                reading.value(),
                context.ledgerTime(reading.at().wall()),
                reading.at().nanos()))) {
      boolean continuous = counts.isContinuous(step.from(), step.to());
      double seconds = Math.max(0, step.to().secondsSince(step.from()));
      double amount = signal.convert(exact(step.amount()), unit).value();
      boolean creeping =
          continuous
              && amount * 3600 < line.lowFlowCutOff() * seconds
              && recent.stream()
                  .skip(Math.max(0, recent.size() - 1))
                  .allMatch(
                      last ->
                          signal.convert(exact(last.amount()), unit).value() * 3600
                              < line.lowFlowCutOff() * last.to().secondsSince(last.from()))
              && (rate == null || rate.value() == null || rate.value().value() == 0);
      if (!continuous || (!recent.isEmpty() && !recent.getLast().to().equals(step.from()))) {
        recent.clear();
      }
      if (continuous) {
        recent.add(step);
      }
      if (recent.size() > RATE_READINGS) {
        recent.remove();
      }
      var window =
          new Window(step.from().time(), Window.later(step.from().time(), step.to().time()));
      slices.add(
          new Slice(
              window,
              seconds,
              counted(signal, count, creeping ? 0 : amount, seconds),
              continuous,
              new Coverage.Count(
                  window.start(), signal.convert(exact(step.from().value()), unit).value()),
              new Coverage.Count(
                  window.end(), signal.convert(exact(step.to().value()), unit).value())));
    }
    context.store.save(Baselines.key(line.path()), counts::pack);
  }

  /** An amount from the counter, with the counter's error or else the rate's. */
  private Measurement counted(Signal signal, Measurement count, double amount, double seconds) {
    double hours = Math.max(seconds, 1e-3) / 3600;
    Double rateLimit = inputs.statedError(rateInput, amount / hours);
    double limit =
        signal.error().isKnown()
            ? signal.error().limit(amount)
            : amount == 0 ? 0 : requireNonNullElse(rateLimit, 0.0) * hours;
    return new Measurement(
        count.scale(),
        Measured.of(amount, source, limit),
        count.quality(),
        count.reason(),
        count.time(),
        signal.error().isKnown() || rateLimit != null ? "" : signal.id());
  }

  private Measurement counterRate(Signal signal, CounterTracker counts, Measurement count) {
    if (count.value() == null) {
      recent.clear();
      return count;
    }
    double seconds =
        recent.isEmpty() ? 0 : recent.getLast().to().secondsSince(recent.getFirst().from());
    if (seconds <= 0) {
      return count.without(
          Quality.WAITING,
          signal.id() + ": a rate needs two readings of the counter",
          count.time());
    }
    Unit unit = line.flow().counter().unit();
    Measurement amount =
        counted(
            signal,
            count,
            signal
                .convert(
                    exact(recent.stream().mapToDouble(CounterTracker.Step::amount).sum()), unit)
                .value(),
            seconds);
    Measured resolution =
        Measured.of(
            0,
            signal.id() + " (resolution)",
            signal.convert(exact(counts.resolution(recent.getLast().to())), unit).value());
    return amount
        .with(amount.scale(), amount.measured().plus(resolution).times(3600 / seconds))
        .degraded(Quality.SUB_NORMAL, trouble);
  }

  private List<Signal> rateSignals() {
    InputSource rate = line.inputs().get(rateInput);
    return rate == null ? List.of() : rate.signals();
  }
}
