package io.skidgate.station.values;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Message;
import io.skidgate.metrology.Measured;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A measured or computed value with its error budget and quality.
 *
 * @param value null exactly when the quality is Bad
 * @param unknownError the id of an input that has no stated error, so that the uncertainty is too
 *     small; empty if there is none
 */
public record Measurement(
    Scale scale,
    @Nullable Measured value,
    Quality quality,
    @Nullable Message reason,
    Instant time,
    String unknownError)
    implements TagValue {
  public static Measurement good(Scale scale, Measured value, Instant time) {
    return new Measurement(scale, value, Quality.GOOD, null, time, "");
  }

  public static Measurement bad(
      Scale scale, Quality quality, @Nullable Message reason, Instant time) {
    return new Measurement(scale, null, quality, reason, time, "");
  }

  /**
   * Runs {@code formula}, and gives its result the quality, time and root cause of the measurements
   * that it used. {@code owner} is named when the formula itself objects.
   */
  public static Measurement compute(
      String owner, Scale scale, Function<Derivation, Measured> formula) {
    return new Derivation(owner).run(scale, formula);
  }

  /** The sum of measurements in one unit, source by source. It is as good as the worst of them. */
  public static Measurement sum(List<Measurement> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Scale scale = Scale.sum(parts.stream().map(Measurement::scale).toList());
    return compute("", scale, derivation -> derivation.sum(parts));
  }

  /** The value of a measurement that is known not to be Bad. */
  public Measured measured() {
    return requireNonNull(value);
  }

  /** The same measurement, no better than {@code worse}. A null reason changes nothing. */
  public Measurement degraded(Quality worse, @Nullable Message why) {
    return why != null && worse.isWorseThan(quality)
        ? new Measurement(scale, value, worse, why, time, unknownError)
        : this;
  }

  public Measurement with(Scale otherScale, Measured otherValue) {
    return new Measurement(otherScale, otherValue, quality, reason, time, unknownError);
  }

  public Measurement withScale(Scale other) {
    return new Measurement(other, value, quality, reason, time, unknownError);
  }

  public Measurement withValue(Measured other) {
    return with(scale, other);
  }

  public Measurement withUnknownError(String input) {
    return new Measurement(scale, value, quality, reason, time, input);
  }

  public Measurement at(Instant otherTime) {
    return new Measurement(scale, value, quality, reason, otherTime, unknownError);
  }

  /** A Bad measurement of the same scale and time. */
  public Measurement failed(Quality bad, @Nullable Message why) {
    return bad(scale, bad, why, time);
  }

  /** The bound at P = 0.95; for a signal or parameter, its own limit of error. */
  public @Nullable Double absoluteUncertainty() {
    if (value == null) {
      return null;
    }
    return scale.computed() ? value.absoluteUncertainty() : value.rootSumSquare();
  }

  /** In percent; null for a value of 0. */
  public @Nullable Double relativeUncertainty() {
    Double bound = absoluteUncertainty();
    return bound == null || measured().value() == 0
        ? null
        : 100 * bound / Math.abs(measured().value());
  }

  /** The quality of the uncertainties. */
  public Quality uncertaintyQuality() {
    return quality.isGood() && !unknownError.isEmpty() ? Quality.SUB_NORMAL : quality;
  }
}
