package io.skidgate.station.lines;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Reading;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a line's rate between readings that follow each other. A rate that is missing, or only
 * stands in, is never integrated.
 */
final class RateIntegrator {
  private record Sample(Measurement rate, Clocks.Moment at, Instant bookingTime) {}

  private final SiteClock clock;
  private final Line line;
  private final InputSet inputs;
  private final Duration staleTimeout;
  private @Nullable Sample last;

  RateIntegrator(SiteClock clock, Line line, InputSet inputs, Duration staleTimeout) {
    this.clock = clock;
    this.line = line;
    this.inputs = inputs;
    this.staleTimeout = staleTimeout;
  }

  boolean isRunning() {
    return last != null;
  }

  /** Returns the trapezium since the last reading, if this is a new one and there was no gap. */
  @Nullable MeteredFlow accept(Measurement rate) {
    Clocks.Moment at = readAt(rate);
    if (rate.value() == null || rate.quality().isStandIn() || at == null) {
      last = null;
      return null;
    }
    Sample before = last;
    if (before != null && at.nanos() - before.at().nanos() <= 0) {
      return null;
    }
    last = new Sample(rate, at, clock.bookingTime(at.wall()));
    if (before == null || at.since(before.at()).compareTo(staleTimeout) > 0) {
      return null;
    }
    double seconds = at.since(before.at()).toNanos() / 1e9;
    Measurement amount =
        Measurement.compute(
            line.id(),
            rate.scale(),
            d -> d.use(before.rate()).plus(d.use(rate)).times(seconds / 7200));
    var window =
        new Window(before.bookingTime(), Window.later(before.bookingTime(), last.bookingTime()));
    return MeteredFlow.fromRate(window, seconds, amount);
  }

  private Clocks.@Nullable Moment readAt(Measurement rate) {
    if (line.hasTypedFlow()) {
      return clock.moment();
    }
    for (Signal signal : line.rateSignals()) {
      Reading reading = inputs.meter(signal).reading(signal);
      if (reading != null && reading.at().wall().equals(rate.time())) {
        return reading.at();
      }
    }
    return null;
  }
}
