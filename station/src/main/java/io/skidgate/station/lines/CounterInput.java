package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Reading;
import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line's counter: it turns the tracker's steps into flow with an error, in the line's unit. */
final class CounterInput {
  /** A counter's rate is taken over this many readings. */
  private static final int RATE_READINGS = 10;

  private final SiteClock clock;
  private final Line line;
  private final InputSet inputs;
  private final Signal signal;
  private final String source;
  private final CounterTracker tracker;
  private final StoredState<CounterBaseline> stored;
  private final Deque<CounterTracker.Step> recent = new ArrayDeque<>();
  private Clocks.@Nullable Moment readAt;

  /** {@code source} names the meter in error budgets. */
  CounterInput(
      StationObject object, Line line, InputSet inputs, String source, Duration staleTimeout) {
    clock = object.clock();
    this.line = line;
    this.inputs = inputs;
    this.source = source;
    signal = requireNonNull(line.counter());
    tracker =
        new CounterTracker(
            signal, staleTimeout, decision -> object.journal(Event.Type.COUNTER, decision));
    stored = object.state(CounterBaseline.SUFFIX, CounterBaseline.CODEC);
    stored.load().ifPresent(tracker::resume);
  }

  /** Says how much the rate has seen flow. */
  void expect(double amount) {
    tracker.expect(amount / inLineUnit(1));
  }

  @Nullable Message fault(Measurement count) {
    if (count.value() == null) {
      return count.reason();
    }
    return tracker.isSuspicious() ? Reason.IMPLAUSIBLE_COUNT.of(signal.id()) : null;
  }

  /** Returns what a new reading has settled. */
  List<MeteredFlow> accept(Measurement count, @Nullable Measurement rate) {
    Reading reading = inputs.meter(signal).reading(signal);
    if (reading == null || count.value() == null || reading.at().equals(readAt)) {
      return List.of();
    }
    readAt = reading.at();
    var mark =
        new CounterTracker.Mark(
            reading.raw(), reading.value(), clock.bookingTime(readAt.wall()), readAt.nanos());
    boolean rateShowsFlow = rate != null && rate.value() != null && rate.value().value() != 0;
    var flows = new ArrayList<MeteredFlow>();
    for (CounterTracker.Step step : tracker.accept(mark)) {
      flows.add(flowOf(step, count, rateShowsFlow));
    }
    stored.saveAtCommit(tracker::baseline);
    return flows;
  }

  /** The live rate of a line that has no other. */
  Measurement rate(Measurement count) {
    if (count.value() == null) {
      recent.clear();
      return count;
    }
    double seconds =
        recent.isEmpty() ? 0 : recent.getLast().to().secondsSince(recent.getFirst().from());
    if (seconds <= 0) {
      return count.failed(Quality.WAITING, Reason.RATE_NEEDS_READINGS.of(signal.id()));
    }
    Measurement amount =
        withError(
            count,
            inLineUnit(recent.stream().mapToDouble(CounterTracker.Step::amount).sum()),
            seconds);
    Measured resolution =
        Measured.of(
            0,
            signal.id() + " (resolution)",
            inLineUnit(tracker.resolution(recent.getLast().to())));
    return amount
        .withValue(amount.measured().plus(resolution).times(3600 / seconds))
        .degraded(Quality.SUB_NORMAL, fault(count));
  }

  /** A rate without an error of its own has its counter's. */
  Measurement lendErrorTo(Measurement rate) {
    if (rate.value() == null || rate.unknownError().isEmpty() || !signal.error().isKnown()) {
      return rate;
    }
    double value = rate.value().value();
    return rate.withValue(Measured.of(value, source, signal.error().limit(value)))
        .withUnknownError("");
  }

  private MeteredFlow flowOf(CounterTracker.Step step, Measurement count, boolean rateShowsFlow) {
    boolean continuous = tracker.isContinuous(step.from(), step.to());
    double seconds = Math.max(0, step.to().secondsSince(step.from()));
    boolean creeping =
        continuous
            && !rateShowsFlow
            && isBelowCutOff(step)
            && (recent.isEmpty() || isBelowCutOff(recent.getLast()));
    remember(step, continuous);
    var window = new Window(step.from().time(), Window.later(step.from().time(), step.to().time()));
    Measurement amount = withError(count, creeping ? 0 : inLineUnit(step.amount()), seconds);
    return new MeteredFlow(
        window,
        seconds,
        amount,
        continuous,
        new Coverage.Count(window.start(), inLineUnit(step.from().value())),
        new Coverage.Count(window.end(), inLineUnit(step.to().value())));
  }

  private boolean isBelowCutOff(CounterTracker.Step step) {
    return inLineUnit(step.amount()) * 3600
        < line.lowFlowCutOff() * step.to().secondsSince(step.from());
  }

  private void remember(CounterTracker.Step step, boolean continuous) {
    if (!continuous || (!recent.isEmpty() && !recent.getLast().to().equals(step.from()))) {
      recent.clear();
    }
    if (continuous) {
      recent.add(step);
    }
    if (recent.size() > RATE_READINGS) {
      recent.remove();
    }
  }

  /** An amount with the counter's error, or else the rate's. */
  private Measurement withError(Measurement count, double amount, double seconds) {
    if (signal.error().isKnown()) {
      return count
          .withValue(Measured.of(amount, source, signal.error().limit(amount)))
          .withUnknownError("");
    }
    double hours = Math.max(seconds, 1e-3) / 3600;
    Double rateLimit = inputs.errors().stated(line.rateInput(), amount / hours);
    double limit = amount == 0 || rateLimit == null ? 0 : rateLimit * hours;
    return count
        .withValue(Measured.of(amount, source, limit))
        .withUnknownError(rateLimit == null ? signal.id() : "");
  }

  private double inLineUnit(double amount) {
    return signal.convert(exact(amount), line.flow().counter().unit()).value();
  }
}
