package io.skidgate.station.methods;

import static io.skidgate.station.site.InputName.MASS;
import static io.skidgate.station.site.InputName.VOLUME;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Derivation;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Scale;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much of each quantity one unit of the meter's flow carries, at one set of inputs. Rates and
 * totals both are flow times yield.
 */
public final class ConversionFactors extends ProcessConditions {
  public final Line line;
  private final Map<Quantity, Measurement> perUnit = new EnumMap<>(Quantity.class);

  /** The annex's relative uncertainty for a flow, where it differs from eq. 8. */
  public @Nullable Function<Measured, @Nullable Double> annex;

  public @Nullable Measurement lockhartMartinelli;

  private ConversionFactors(Line line, Map<InputName, Measurement> inputs) {
    super(line.id(), inputs);
    this.line = line;
  }

  public static ConversionFactors of(Line line, Map<InputName, Measurement> inputs) {
    var yields = new ConversionFactors(line, inputs);
    switch (line.method()) {
      case MASS -> WellFluid.byMass(yields);
      case VOLUME -> WellFluid.byVolume(yields);
      case CUSTODY -> Custody.evaluate(yields);
      case GAS -> GasFlow.dry(yields);
      case WET_GAS -> GasFlow.wet(yields);
    }
    return yields;
  }

  /**
   * Sets a yield. The meter factor applies to all, and the line's additional errors to its result.
   */
  void put(Quantity quantity, Function<Derivation, Measured> formula) {
    perUnit.put(
        quantity,
        compute(
            Scale.PERCENT,
            d -> {
              Measured yield = formula.apply(d).times(get(d, InputName.METER_FACTOR, 1));
              return quantity == line.result() ? withAdditionalErrors(yield) : yield;
            }));
  }

  Measured withAdditionalErrors(Measured value) {
    Measured result = value;
    for (Map.Entry<String, Double> error : line.additionalErrors().entrySet()) {
      result = result.times(Measured.of(1, error.getKey(), error.getValue() / 100));
    }
    return result;
  }

  public Measurement get(Quantity quantity) {
    return requireNonNull(perUnit.get(quantity));
  }

  /** The first yield that has no value; null if all have. */
  public @Nullable Measurement unusable() {
    return line.measured().stream()
        .map(this::get)
        .filter(measurement -> measurement.value() == null)
        .findFirst()
        .orElse(null);
  }

  /**
   * The inputs other than the flow that have a value. A Venturi tube's yield also depends on its
   * differential pressure.
   */
  public Map<InputName, Measured> conditions() {
    var conditions = new EnumMap<InputName, Measured>(InputName.class);
    inputs()
        .forEach(
            (name, measurement) -> {
              if (measurement.value() != null
                  && (!name.isFlow() || name == InputName.DIFFERENTIAL_PRESSURE)) {
                conditions.put(name, measurement.value());
              }
            });
    return conditions;
  }
}
