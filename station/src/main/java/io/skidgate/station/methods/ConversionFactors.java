package io.skidgate.station.methods;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Derivation;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Scale;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much of each quantity one unit of the meter's flow carries, at one set of inputs. Rates and
 * totals are both the flow times these factors.
 */
public final class ConversionFactors extends ProcessConditions {
  private final Line line;
  private final Map<Quantity, Measurement> perUnit = new EnumMap<>(Quantity.class);
  private final Map<MeasuredTag, Measurement> indicators = new HashMap<>(0);
  private @Nullable Function<Measured, @Nullable Double> annex;

  private ConversionFactors(Line line, Map<InputName, Measurement> inputs) {
    super(line.id(), inputs);
    this.line = line;
  }

  public static ConversionFactors of(Line line, Map<InputName, Measurement> inputs) {
    var factors = new ConversionFactors(line, inputs);
    MeteringMethods.of(line).evaluate(factors);
    return factors;
  }

  public Line line() {
    return line;
  }

  public Measurement get(Quantity quantity) {
    return requireNonNull(perUnit.get(quantity));
  }

  /** A quantity in some flow, or its rate at some rate of flow. */
  public Measurement convert(Measurement flow, Quantity quantity, Scale scale) {
    return compute(scale, d -> d.use(flow).times(d.use(get(quantity))));
  }

  public Measurement indicator(MeasuredTag tag) {
    return requireNonNull(indicators.get(tag));
  }

  /** The bound in % by annex A of GOST R 8.910. For most methods it is the result's own. */
  public @Nullable Double annexUncertainty(Measured flow, Measured result) {
    return annex == null ? result.relativeUncertainty() : annex.apply(flow);
  }

  /** The first factor that has no value; null if all have. */
  public @Nullable Measurement unusable() {
    for (Quantity quantity : line.measured()) {
      if (get(quantity).value() == null) {
        return get(quantity);
      }
    }
    return null;
  }

  /**
   * The inputs that have a value, without the flow. A differential pressure is kept, since a
   * Venturi tube's factors depend on it.
   */
  public Map<InputName, Measured> conditions() {
    var conditions = new EnumMap<InputName, Measured>(InputName.class);
    inputs()
        .forEach(
            (name, input) -> {
              if (input.value() != null
                  && (!name.isFlow() || name == InputName.DIFFERENTIAL_PRESSURE)) {
                conditions.put(name, input.value());
              }
            });
    return conditions;
  }

  /**
   * Sets a factor. The meter factor applies to all, and the line's additional errors to its result.
   */
  void put(Quantity quantity, Function<Derivation, Measured> formula) {
    perUnit.put(
        quantity,
        compute(
            Scale.PERCENT,
            d -> {
              Measured factor = formula.apply(d).times(get(d, InputName.METER_FACTOR, 1));
              return quantity == line.result() ? withAdditionalErrors(factor) : factor;
            }));
  }

  Measurement putIndicator(MeasuredTag tag, Function<Derivation, Measured> formula) {
    Measurement value = compute(tag.scale(), formula);
    indicators.put(tag, value);
    return value;
  }

  void setAnnex(Function<Measured, @Nullable Double> boundAtFlow) {
    annex = boundAtFlow;
  }

  Measured withAdditionalErrors(Measured value) {
    Measured result = value;
    for (Map.Entry<String, Double> error : line.additionalErrors().entrySet()) {
      result = result.times(Measured.of(1, error.getKey(), error.getValue() / 100));
    }
    return result;
  }
}
