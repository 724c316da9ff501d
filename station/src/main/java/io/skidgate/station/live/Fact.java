package io.skidgate.station.live;

import io.skidgate.metrology.Measured;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A published value without an uncertainty: a Boolean, String, Instant, Integer, Long or Double.
 */
public record Fact(@Nullable Object value, Quality quality, String reason, Instant time)
    implements Datum {
  /** A Good fact, or Bad_NoData for null. */
  public static Fact of(@Nullable Object value, Instant time) {
    return new Fact(value, value == null ? Quality.NO_DATA : Quality.GOOD, "", time);
  }

  /** A fact that is as good as the figure that it was drawn from. */
  public static Fact from(Figure figure, Function<Measured, @Nullable Object> reading) {
    Object value = figure.value() == null ? null : reading.apply(figure.value());
    return new Fact(
        value,
        value == null && !figure.quality().isBad() ? Quality.NO_DATA : figure.quality(),
        figure.reason(),
        figure.time());
  }

  @Override
  public Fact without(Quality why, String words, Instant when) {
    return new Fact(null, why, words, when);
  }
}
