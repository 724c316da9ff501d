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
 * @param measured the quantities that its method can total from its inputs
 * @param meterFactorCurve over the rate; null when the factor is among the inputs
 * @param lowFlowCutOff in the unit of the flow's rate input
 * @param additionalErrors relative errors of the result in %, by source
 */
public record Line(
    String id,
    String name,
    LineMethod method,
    Flow flow,
    List<Quantity> measured,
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

  public ObjectPath path() {
    return ObjectKind.LINE.path(id);
  }

  public @Nullable Signal counter() {
    InputSource source = inputs.get(flow.counter());
    return source == null ? null : source.signals().get(0);
  }

  /** What the line is there to measure. */
  public Quantity result() {
    return method.phase().result();
  }

  /** Whether its flow is the root of a differential pressure. */
  public boolean isDifferentialPressure() {
    return inputs.containsKey(InputName.DIFFERENTIAL_PRESSURE);
  }

  /** The input that gives its live flow, whether or not the line has it. */
  public InputName rateInput() {
    return isDifferentialPressure() ? InputName.DIFFERENTIAL_PRESSURE : flow.rate();
  }

  public List<Signal> rateSignals() {
    InputSource rate = inputs.get(rateInput());
    return rate == null ? List.of() : rate.signals();
  }

  /** The signals of its counter and its rate. */
  public List<Signal> flowSignals() {
    return Stream.concat(Stream.ofNullable(counter()), rateSignals().stream()).toList();
  }

  /** Whether its flow is a parameter, and no meter measures it. */
  public boolean hasTypedFlow() {
    return counter() == null && rateSignals().isEmpty();
  }

  public Quantity gross() {
    return Quantity.grossOf(measured);
  }

  public Quantity estimated() {
    return method.phase().estimated();
  }

  public Quantity maintenance() {
    return method.phase().maintenance();
  }

  public List<Quantity> totalled() {
    return Stream.concat(measured().stream(), Stream.of(estimated(), maintenance())).toList();
  }
}
