package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line's flow: its live rate, and what is to be booked. A counter drives the totals and a rate
 * the live value; either alone serves for both, and they are one error source.
 */
final class FlowMeter {
  private final Line line;
  private final String source;
  private final Duration staleTimeout;
  private final RateIntegrator integrator;
  private final @Nullable CounterInput counter;
  private final List<MeteredFlow> unbooked = new ArrayList<>();
  private @Nullable Message fault;

  FlowMeter(StationObject object, Line line, InputSet inputs, Duration cycle) {
    this.line = line;
    Signal counterSignal = line.counter();
    List<Signal> driving = counterSignal != null ? List.of(counterSignal) : line.rateSignals();
    staleTimeout =
        driving.stream()
            .map(signal -> inputs.meter(signal).meter().staleTimeout())
            .max(Comparator.naturalOrder())
            .orElse(cycle.multipliedBy(3));
    source =
        Stream.concat(line.rateSignals().stream(), driving.stream())
            .map(Signal::id)
            .findFirst()
            .orElse(line.id());
    integrator = new RateIntegrator(object.clock(), line, inputs, staleTimeout);
    counter =
        counterSignal == null ? null : new CounterInput(object, line, inputs, source, staleTimeout);
  }

  Duration staleTimeout() {
    return staleTimeout;
  }

  /** Why the flow is not being counted properly; null if it is. */
  @Nullable Message fault() {
    return fault;
  }

  /** What {@link #update} has measured since the last call. */
  List<MeteredFlow> takeUnbooked() {
    List<MeteredFlow> taken = List.copyOf(unbooked);
    unbooked.clear();
    return taken;
  }

  /** Takes the inputs as they stand, and returns the live rate. */
  Measurement update(Map<InputName, Measurement> inputs) {
    Measurement given = inputs.get(line.rateInput());
    Measurement rate = given == null ? null : cutOff(given);
    MeteredFlow integrated = rate == null ? null : integrator.accept(rate);
    if (counter == null) {
      fault = integrator.isRunning() ? null : requireNonNull(rate).reason();
      if (integrated != null) {
        unbooked.add(integrated);
      }
      return requireNonNull(rate);
    }
    if (integrated != null) {
      counter.expect(integrated.amount().measured().value());
    }
    Measurement count = requireNonNull(inputs.get(line.flow().counter()));
    unbooked.addAll(counter.accept(count, rate));
    fault = counter.fault(count);
    return rate == null ? cutOff(counter.rate(count)) : counter.lendErrorTo(rate);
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
    if (Math.abs(value.value()) < line.lowFlowCutOff()) {
      return rate.quality() == Quality.RANGE_EXCEEDED
          ? Measurement.good(rate.scale(), Measured.ZERO, rate.time())
              .withUnknownError(rate.unknownError())
          : rate.withValue(Measured.ZERO);
    }
    if (-value.value() > value.rootSumSquare()) {
      return rate.failed(Quality.OUT_OF_RANGE, Reason.NEGATIVE_FLOW.of(source));
    }
    if (value.value() < 0) {
      return rate.withValue(value.withValue(0));
    }
    return line.isDifferentialPressure() ? rate.withValue(exact(Math.sqrt(value.value()))) : rate;
  }
}
