package io.skidgate.station.lines;

import io.skidgate.metrology.Measured;
import io.skidgate.station.site.InputName;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.values.Window;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value that replaces an input over a window.
 *
 * @param filter limits it to a well or a test
 * @param samples the laboratory's results that it is the mean of, by their ids; empty for a
 *     recalculation
 * @param mean what the input had averaged in the window; null if that is not known, or does not
 *     matter
 */
public record Correction(
    InputName input,
    Measured value,
    Window window,
    String filter,
    Map<String, Measured> samples,
    @Nullable Double mean) {
  boolean covers(QuantityRecord record) {
    return window.contains(record.start()) && record.key().matches(filter);
  }

  /** Whether nothing is left of an older one's effect. */
  boolean supersedes(Correction older) {
    return input.alternatives().contains(older.input)
        && filter.equals(older.filter)
        && older.window.within(window).equals(older.window);
  }

  Correction withWindow(Window other) {
    return new Correction(input, value, other, filter, samples, mean);
  }

  Correction withMean(@Nullable Double other) {
    return new Correction(input, value, window, filter, samples, other);
  }

  /**
   * Its value for a part of the window, in which the input averaged {@code local}. A sample tells
   * the whole period's mean, so the part's own departure from that is an error. Its sign is kept,
   * so that it cancels over the whole period.
   */
  Measured valueFor(String line, @Nullable Measured local) {
    if (mean == null || local == null) {
      return value;
    }
    String source = line + "." + input.alternatives().iterator().next() + " (variation)";
    double departure = local.value() - mean + local.contributions().getOrDefault(source, 0.0);
    return Math.abs(departure) <= 1e-9 * Math.abs(mean)
        ? value
        : value.plus(Measured.of(0, source, departure));
  }

  void write(Packer out) {
    out.text(input.toString()).measured(value).window(window).text(filter);
    out.list(samples.entrySet(), sample -> out.text(sample.getKey()).measured(sample.getValue()))
        .optional(mean, out::number);
  }

  static Correction read(Unpacker in) {
    var plain =
        new Correction(
            in.constant(InputName.class), in.measured(), in.window(), in.text(), Map.of(), null);
    if (in.version() == 1) {
      return plain;
    }
    var samples = new LinkedHashMap<String, Measured>();
    in.each(() -> samples.put(in.text(), in.measured()));
    return new Correction(
        plain.input, plain.value, plain.window, plain.filter, samples, in.optional(in::number));
  }
}
