package io.skidgate.drivers;

import io.skidgate.messages.BusText;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One signal as the driver reads it.
 *
 * @param invalid the bit patterns of {@code field} that mean "no value"
 */
public record Point(
    String name,
    Field field,
    @Nullable Plus plus,
    Scaling scaling,
    Set<Long> invalid,
    @Nullable StatusWord status,
    boolean writable) {
  /** The second part of a split total; {@code weight} brings it to the first part's counts. */
  public record Plus(Field field, double weight) {}

  /** A register in which any bit of {@code badMask} says that the value is not to be trusted. */
  public record StatusWord(Field field, long badMask) {}

  /** The addresses that must come in one request. */
  public Block span() {
    Block first = Block.of(field);
    return plus == null ? first : first.joined(Block.of(plus.field()));
  }

  public Reading decode(byte[] data, int first, Clocks.Moment at) {
    long bits = field.bits(data, first);
    if (!invalid.isEmpty() && invalid.contains(bits)) {
      return Reading.failed(Reading.State.SENSOR_FAILURE, BusText.NO_VALUE_CODE.of(), at);
    }
    double raw =
        field.type().decode(bits)
            + (plus == null
                ? 0
                : plus.weight() * plus.field().type().decode(plus.field().bits(data, first)));
    double value = scaling.apply(raw);
    if (!Double.isFinite(raw) || !Double.isFinite(value)) {
      return Reading.failed(
          Reading.State.SENSOR_FAILURE,
          (Double.isNaN(raw) ? BusText.NAN : BusText.INFINITE).of(),
          at);
    }
    return scaling.clamps(raw)
        ? new Reading(
            Reading.State.CLAMPED,
            raw,
            Math.min(scaling.clampHigh(), Math.max(scaling.clampLow(), value)),
            BusText.CLAMPED.of(),
            at)
        : new Reading(Reading.State.GOOD, raw, value, null, at);
  }
}
