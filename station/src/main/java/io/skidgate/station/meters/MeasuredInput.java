package io.skidgate.station.meters;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.InputSource;
import io.skidgate.station.site.Signal;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An input that comes from signals: the first usable transmitter, or else its fallback. */
final class MeasuredInput {
  /** A deviation alarm clears at this share of its limit. */
  private static final double DEVIATION_HYSTERESIS = 0.8;

  private final String id;
  private final InputName name;
  private final InputSource.Transmitters source;
  private final Map<String, MeterState> meters;
  private final Scale scale;
  private final @Nullable Measurement substitute;
  private final @Nullable Alarm deviation;
  private @Nullable Measurement lastGood;

  /** {@code path} is its owner's; {@code substitute} is the fallback value, if it has one. */
  MeasuredInput(
      Context context,
      String path,
      InputName name,
      InputSource.Transmitters source,
      Map<String, MeterState> meters,
      @Nullable Measurement substitute) {
    id = path.substring(path.indexOf('.') + 1) + "." + name;
    this.name = name;
    this.source = source;
    this.meters = meters;
    this.substitute = substitute;
    scale = scale(name, source);
    deviation =
        source.maxDeviation() == null
            ? null
            : context.alarm(path, name + "-deviation", Alarm.MEDIUM);
  }

  /** In the input's unit, over the range of its first signal that has one. */
  static Scale scale(InputName name, InputSource source) {
    Range range =
        source.signals().stream()
            .filter(signal -> signal.range() != null)
            .findFirst()
            .map(signal -> converted(signal, requireNonNull(signal.range()), name))
            .orElse(Scale.usualRange(name.unit()));
    return new Scale(name.unit(), name.unit().symbol(), range, false);
  }

  private static Range converted(Signal signal, Range range, InputName name) {
    return Range.of(
        signal.convert(exact(range.low()), name.unit()).value(),
        signal.convert(exact(range.high()), name.unit()).value());
  }

  Measurement read() {
    List<Measurement> all = source.signals().stream().map(this::transmitted).toList();
    Measurement chosen =
        all.stream()
            .filter(measurement -> measurement.quality().isGood())
            .findFirst()
            .or(() -> all.stream().filter(measurement -> measurement.value() != null).findFirst())
            .orElse(all.get(0))
            .degraded(Quality.SUB_NORMAL, disagreement(all));
    if (chosen.quality().isGood()) {
      lastGood = chosen;
    }
    if (chosen.value() != null || chosen.quality() == Quality.WAITING) {
      return chosen;
    }
    if (source.lastGood() && lastGood != null) {
      return lastGood.degraded(
          Quality.LAST_USABLE, chosen.reason() + "; using the last good value");
    }
    return substitute == null
        ? chosen
        : substitute
            .at(chosen.time())
            .degraded(Quality.SUBSTITUTE, chosen.reason() + "; using the fallback value");
  }

  /** Sets the deviation alarm. Empty if the transmitters agree, or too few are left to compare. */
  private String disagreement(List<Measurement> all) {
    Double limit = source.maxDeviation();
    if (deviation == null || limit == null) {
      return "";
    }
    DoubleSummaryStatistics values =
        all.stream()
            .filter(measurement -> measurement.value() != null)
            .mapToDouble(measurement -> measurement.measured().value())
            .summaryStatistics();
    if (values.getCount() < 2) {
      return "";
    }
    String words =
        values.getMax() - values.getMin()
                > limit * (deviation.isActive() ? DEVIATION_HYSTERESIS : 1)
            ? id
                + ": its transmitters differ by more than "
                + Decimals.text(limit)
                + " "
                + name.unit().symbol()
            : "";
    deviation.set(words);
    return words;
  }

  /**
   * A signal in the input's unit. A reading that is impossible by no more than its own error is
   * held at the limit. The flow meter judges flows.
   */
  private Measurement transmitted(Signal signal) {
    Measurement measurement = requireNonNull(meters.get(signal.meter())).measurement(signal);
    if (measurement.value() == null) {
      return Measurement.bad(
          scale, measurement.quality(), measurement.reason(), measurement.time());
    }
    Measured value = signal.convert(measurement.value(), name.unit());
    measurement =
        new Measurement(
            scale,
            value,
            measurement.quality(),
            measurement.reason(),
            measurement.time(),
            name.needsError() ? measurement.unknownError() : "");
    if (name.isFlow() || name.range().contains(value.value())) {
      return measurement;
    }
    double nearest = Math.min(name.range().high(), Math.max(name.range().low(), value.value()));
    String words = signal.id() + ": " + name + " must be " + name.accepted();
    return name.range().contains(nearest)
            && Math.abs(nearest - value.value()) <= value.rootSumSquare()
        ? measurement
            .with(scale, value.withValue(nearest))
            .degraded(Quality.SUB_NORMAL, words + "; it is held at the limit")
        : measurement.without(Quality.OUT_OF_RANGE, words, measurement.time());
  }
}
