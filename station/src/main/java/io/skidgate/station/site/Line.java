package io.skidgate.station.site;

import io.skidgate.metrology.fluids.DensityStandard;
import io.skidgate.metrology.fluids.OilProduct;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A metering line.
 *
 * @param meterFactorCurve over the rate; null when the factor is among the inputs
 * @param lowFlowCutOff in the unit of the flow's rate input
 * @param additionalErrors relative errors of the result in %, by source
 */
public record Line(
    String id,
    String name,
    LineMethod method,
    Flow flow,
    Map<InputName, InputSource> inputs,
    @Nullable Curve meterFactorCurve,
    double lowFlowCutOff,
    @Nullable Double uncertaintyLimit,
    DensityStandard densityStandard,
    OilProduct product,
    Map<String, Double> additionalErrors,
    @Nullable Calibration calibration) {

  /** What the flow meter measures. A Venturi tube gives mass. */
  public enum Flow {
    MASS(InputName.MASS, InputName.MASS_RATE),
    VOLUME(InputName.VOLUME, InputName.VOLUME_RATE),
    STANDARD_VOLUME(InputName.STANDARD_VOLUME, InputName.STANDARD_VOLUME_RATE);

    private final InputName counter;
    private final InputName rate;

    Flow(InputName counter, InputName rate) {
      this.counter = counter;
      this.rate = rate;
    }

    public InputName counter() {
      return counter;
    }

    public InputName rate() {
      return rate;
    }
  }

  /** A wet-gas meter's bias and standard deviation in %, over the gas volume fraction. */
  public record Calibration(Curve bias, Curve scatter) {}

  public String path() {
    return "Lines." + id;
  }

  public @Nullable Signal counter() {
    InputSource source = inputs.get(flow.counter());
    return source == null ? null : source.signals().get(0);
  }

  /** What the line is there to measure. */
  public Quantity result() {
    return method.isGas() ? Quantity.STANDARD_VOLUME : Quantity.NET_MASS;
  }

  /** What the line measures, in node order. */
  public List<Quantity> measured() {
    if (method.isGas()) {
      return method == LineMethod.GAS
          ? List.of(Quantity.STANDARD_VOLUME)
          : List.of(Quantity.STANDARD_VOLUME, Quantity.LIQUID_MASS);
    }
    return InputName.WATER_DENSITY.alternatives().stream().anyMatch(inputs::containsKey)
        ? List.of(Quantity.GROSS_MASS, Quantity.NET_MASS, Quantity.WATER_MASS, Quantity.VOLUME)
        : List.of(Quantity.NET_MASS, Quantity.VOLUME);
  }

  public Quantity estimated() {
    return method.isGas() ? Quantity.ESTIMATED_VOLUME : Quantity.ESTIMATED_MASS;
  }

  public Quantity maintenance() {
    return method.isGas() ? Quantity.MAINTENANCE_VOLUME : Quantity.MAINTENANCE_MASS;
  }

  public List<Quantity> totalled() {
    return Stream.concat(measured().stream(), Stream.of(estimated(), maintenance())).toList();
  }
}
