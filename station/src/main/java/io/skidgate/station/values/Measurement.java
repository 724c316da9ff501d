package io.skidgate.station.values;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A measured or computed value with its error budget and quality.
 *
 * @param value null exactly when the quality is Bad
 * @param unknownError which input has no stated error, so that the uncertainty is too small; empty
 *     if none
 */
public record Measurement(
    Scale scale,
    @Nullable Measured value,
    Quality quality,
    String reason,
    Instant time,
    String unknownError)
    implements TagValue {
  public static Measurement good(Scale scale, Measured value, Instant time) {
    return new Measurement(scale, value, Quality.GOOD, "", time, "");
  }

  public static Measurement bad(Scale scale, Quality quality, String reason, Instant time) {
    return new Measurement(scale, null, quality, reason, time, "");
  }

  /**
   * Runs {@code formula}, and gives its result the quality, time and root cause of the figures that
   * it used. {@code owner} is named when the formula itself objects.
   */
  public static Measurement compute(
      String owner, Scale scale, Function<Derivation, Measured> formula) {
    return new Derivation(owner).run(scale, formula);
  }

  /** The value of a figure that is known not to be Bad. */
  public Measured measured() {
    return requireNonNull(value);
  }

  /** The same figure, no better than {@code worse}. An empty {@code why} changes nothing. */
  public Measurement degraded(Quality worse, String why) {
    return why.isEmpty() || worse.compareTo(quality) <= 0
        ? this
        : new Measurement(scale, value, worse, why, time, unknownError);
  }

  public Measurement with(Scale otherScale, Measured otherValue) {
    return new Measurement(otherScale, otherValue, quality, reason, time, unknownError);
  }

  public Measurement at(Instant otherTime) {
    return new Measurement(scale, value, quality, reason, otherTime, unknownError);
  }

  @Override
  public Measurement without(Quality why, String words, Instant when) {
    return bad(scale, why, words, when);
  }

  /** The bound at P = 0.95; for a signal or parameter, its own limit of error. */
  public @Nullable Double absoluteUncertainty() {
    return value == null
        ? null
        : scale.computed() ? value.absoluteUncertainty() : value.rootSumSquare();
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
