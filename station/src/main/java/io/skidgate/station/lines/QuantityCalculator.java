package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;

import io.skidgate.metrology.Measured;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.methods.ProcessConditions;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Scale;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the bin for some flow at a set of yields. */
final class QuantityCalculator {
  /**
   * Bins are this many percent of water wide: narrow enough that mean inputs give a bin's
   * quantities again.
   */
  private static final double WATER_BAND = 2;

  private QuantityCalculator() {}

  /**
   * A bin with every quantity that has a yield. {@code kind} says whose flow it is, and whether it
   * is estimated or held.
   *
   * @param inputs to keep with it
   * @param doubt applies to all its quantities, if not empty
   */
  static QuantityRecord of(
      Instant start,
      QuantityRecord.Key kind,
      ConversionFactors yields,
      Map<InputName, Measured> inputs,
      Measurement flow,
      Coverage coverage,
      String doubt) {
    Line line = yields.line;
    var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
    var doubts = new EnumMap<Quantity, String>(Quantity.class);
    String unknownError = "";
    for (Quantity quantity : line.measured()) {
      Measurement amount =
          yields.compute(flow.scale(), d -> d.use(flow).times(d.use(yields.get(quantity))));
      if (amount.value() != null) {
        quantities.put(quantity, amount.value());
      }
      if (!doubt.isEmpty() || !amount.quality().isGood()) {
        doubts.put(
            quantity,
            !doubt.isEmpty()
                ? doubt
                : amount.reason()
                    + (amount.value() == null ? "; what flowed meanwhile is held" : ""));
      }
      unknownError = unknownError.isEmpty() ? amount.unknownError() : unknownError;
    }
    // Volume fractions and densities are weighted by volume, and mass fractions by mass: that is
    // how they mix.
    double metered = flow.measured().value();
    double volume =
        kind.held() ? metered : quantities.getOrDefault(Quantity.VOLUME, flow.measured()).value();
    double mass =
        kind.held() ? metered : quantities.getOrDefault(Quantity.GROSS_MASS, exact(volume)).value();
    BiFunction<InputName, Measured, Accumulation.Mean> mean =
        (name, value) ->
            Accumulation.Mean.of(
                value,
                name == InputName.METER_FACTOR || volume <= 0
                    ? metered
                    : name.isMassFraction() ? mass : volume);
    var kept = new EnumMap<InputName, Accumulation.Mean>(InputName.class);
    var derived = new EnumMap<InputName, Accumulation.Mean>(InputName.class);
    inputs.forEach((name, value) -> kept.put(name, mean.apply(name, value)));
    yields
        .derived()
        .forEach(
            (name, measurement) -> {
              if (measurement.value() != null && !kind.held()) {
                derived.put(name, mean.apply(name, measurement.value()));
              }
            });

    Measured gross = quantities.get(line.measured().get(0));
    if (kind.maintenance()) {
      quantities.clear();
      doubts.clear();
    }
    if (gross != null && (kind.maintenance() || (kind.estimated() && !kind.held()))) {
      quantities.put(kind.maintenance() ? line.maintenance() : line.estimated(), gross);
    }
    Measurement water = yields.find(InputName.WATER_VOLUME_FRACTION);
    String shape =
        (water == null || water.value() == null ? "" : (int) (water.value().value() / WATER_BAND))
            + ":"
            + Integer.toHexString((kept.keySet() + "" + quantities.keySet()).hashCode());
    return new QuantityRecord(
        start,
        new QuantityRecord.Key(
            kind.tag(), kind.maintenance(), kind.estimated(), kind.held(), kind.missing(), shape),
        new Accumulation(
            quantities,
            flow.measured(),
            kept,
            derived,
            doubts,
            unknownError,
            coverage.held(kind.held())));
  }

  static Map<InputName, Measured> meanInputs(QuantityRecord bin) {
    var inputs = new EnumMap<InputName, Measured>(InputName.class);
    bin.accumulation()
        .inputs()
        .forEach(
            (name, mean) -> {
              // Dividing the weighted sum can land a last digit outside the range, as at 100 %
              // water.
              Measured value = mean.value();
              inputs.put(
                  name,
                  value.withValue(
                      Math.min(name.range().high(), Math.max(name.range().low(), value.value()))));
            });
    return inputs;
  }

  /**
   * A stored bin's flow at other inputs, as a bin that waits for nothing; null if they are
   * impossible together.
   */
  static @Nullable QuantityRecord again(
      Line line, QuantityRecord bin, Map<InputName, Measured> inputs, boolean estimated) {
    ConversionFactors yields = ConversionFactors.of(line, ProcessConditions.measurements(inputs));
    var kind =
        new QuantityRecord.Key(
            bin.key().tag(), bin.key().maintenance(), estimated, false, Set.of(), "");
    return yields.unusable() != null
        ? null
        : of(
            bin.start(),
            kind,
            yields,
            inputs,
            Measurement.good(Scale.PERCENT, bin.accumulation().flow(), bin.start()),
            bin.accumulation().coverage(),
            "");
  }

  /** The bin with other quantities and doubts, and the unknown error that {@code original} had. */
  static QuantityRecord amended(
      QuantityRecord bin,
      Map<Quantity, Measured> quantities,
      Map<Quantity, String> doubts,
      QuantityRecord original) {
    Accumulation accumulation = bin.accumulation();
    return new QuantityRecord(
        bin.start(),
        bin.key(),
        new Accumulation(
            quantities,
            accumulation.flow(),
            accumulation.inputs(),
            accumulation.derived(),
            doubts,
            original.accumulation().unknownError(),
            accumulation.coverage()));
  }
}
