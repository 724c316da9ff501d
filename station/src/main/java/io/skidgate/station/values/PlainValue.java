package io.skidgate.station.values;

import io.skidgate.metrology.Measured;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A published value without an uncertainty: a Boolean, String, Instant, Integer, Long or Double.
 */
public record PlainValue(@Nullable Object value, Quality quality, String reason, Instant time)
    implements TagValue {
  /** A Good fact, or Bad_NoData for null. */
  public static PlainValue of(@Nullable Object value, Instant time) {
    return new PlainValue(value, value == null ? Quality.NO_DATA : Quality.GOOD, "", time);
  }

  /** A fact that is as good as the figure that it was drawn from. */
  public static PlainValue from(
      Measurement measurement, Function<Measured, @Nullable Object> reading) {
    Object value = measurement.value() == null ? null : reading.apply(measurement.value());
    return new PlainValue(
        value,
        value == null && !measurement.quality().isBad() ? Quality.NO_DATA : measurement.quality(),
        measurement.reason(),
        measurement.time());
  }

  @Override
  public PlainValue without(Quality why, String words, Instant when) {
    return new PlainValue(null, why, words, when);
  }
}
