package io.skidgate.station.methods;

import static io.skidgate.metrology.Measured.exact;
import static io.skidgate.station.site.InputName.ATMOSPHERIC_PRESSURE;
import static io.skidgate.station.site.InputName.COMPRESSIBILITY_RATIO;
import static io.skidgate.station.site.InputName.DIFFERENTIAL_PRESSURE;
import static io.skidgate.station.site.InputName.GAS_DENSITY;
import static io.skidgate.station.site.InputName.GAS_STANDARD_DENSITY;
import static io.skidgate.station.site.InputName.ISENTROPIC_EXPONENT;
import static io.skidgate.station.site.InputName.LIQUID_DENSITY;
import static io.skidgate.station.site.InputName.LIQUID_FACTOR;
import static io.skidgate.station.site.InputName.LIQUID_TO_GAS_MASS_RATIO;
import static io.skidgate.station.site.InputName.MASS;
import static io.skidgate.station.site.InputName.MODEL_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.PIPE_DIAMETER;
import static io.skidgate.station.site.InputName.PRESSURE;
import static io.skidgate.station.site.InputName.STANDARD_VOLUME;
import static io.skidgate.station.site.InputName.TEMPERATURE;
import static io.skidgate.station.site.InputName.THROAT_DIAMETER;
import static io.skidgate.station.site.InputName.VOLUME;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.fluids.GasStandardVolume;
import io.skidgate.metrology.fluids.WetGasVenturi;
import io.skidgate.metrology.pnst604.LockhartMartinelli;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Derivation;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Scale;

/**
 * The {@code gas} and {@code wetGas} methods. A Venturi tube's "flow" is the root of its
 * differential pressure, to which its rate is nearly proportional.
 */
final class GasFlow {
  private GasFlow() {}

  static void dry(ConversionFactors y) {
    y.put(
        Quantity.STANDARD_VOLUME,
        d ->
            switch (y.line.flow()) {
              case STANDARD_VOLUME -> Measured.ONE;
              case MASS -> exact(1000).over(y.get(d, GAS_STANDARD_DENSITY));
              case VOLUME -> compression(y, d);
            });
  }

  static void wet(ConversionFactors y) {
    y.derive(GAS_DENSITY, d -> y.get(d, GAS_STANDARD_DENSITY).times(compression(y, d)));
    Measurement wetness =
        y.compute(
            Scale.of(Unit.ONE, 1),
            d -> {
              Measured parameter =
                  y.get(d, LIQUID_TO_GAS_MASS_RATIO)
                      .times(y.get(d, GAS_DENSITY).over(y.get(d, LIQUID_DENSITY)).sqrt());
              if (!Decimals.atMost(parameter.value(), LockhartMartinelli.WET_GAS_LIMIT)) {
                d.doubt(
                    "the Lockhart-Martinelli parameter is above 0.35, so the flow is no longer wet"
                        + " gas");
              }
              return parameter;
            });
    y.lockhartMartinelli = wetness;
    Measurement mass =
        y.compute(
            Scale.PERCENT,
            d -> {
              d.use(wetness);
              return massPerUnit(y, d);
            });
    y.put(
        Quantity.STANDARD_VOLUME,
        d -> d.use(mass).times(1000).over(y.get(d, GAS_STANDARD_DENSITY)));
    y.put(Quantity.LIQUID_MASS, d -> d.use(mass).times(y.get(d, LIQUID_TO_GAS_MASS_RATIO)));
  }

  private static Measured massPerUnit(ConversionFactors y, Derivation d) {
    Measured drop = y.get(d, DIFFERENTIAL_PRESSURE);
    if (drop.value() <= 0) {
      return Measured.ZERO;
    }
    Measured gas = y.get(d, GAS_DENSITY);
    Measured liquid = y.get(d, LIQUID_DENSITY);
    Measured ratio = y.get(d, LIQUID_TO_GAS_MASS_RATIO);
    WetGasVenturi.Flow flow =
        new WetGasVenturi(
                y.get(d, PIPE_DIAMETER).value(),
                y.get(d, THROAT_DIAMETER).value(),
                y.get(d, ISENTROPIC_EXPONENT, 1.3).value(),
                y.get(d, LIQUID_FACTOR, 1).value())
            .flow(
                1e6
                    * (y.get(d, PRESSURE).value()
                        + y.get(d, ATMOSPHERIC_PRESSURE, Unit.ATMOSPHERE).value()),
                drop,
                gas,
                liquid,
                ratio);
    flow.warnings().forEach(d::doubt);
    double modelError = y.get(d, MODEL_RELATIVE_ERROR, flow.modelRelativeError()).value();
    double bias = 0;
    Line.Calibration calibration = y.line.calibration();
    if (calibration != null) {
      double gasFraction =
          requireNonNull(
              new LockhartMartinelli(1, ratio.value(), gas.value(), liquid.value())
                  .gasVolumeFraction());
      if (!calibration.bias().domain().contains(gasFraction)) {
        d.doubt(
            "the gas volume fraction is outside the calibrated range, "
                + calibration.bias().domain()
                + " %");
      }
      bias = calibration.bias().at(gasFraction);
      // Budgets hold limits, not deviations.
      modelError = Math.sqrt(3) * calibration.scatter().at(gasFraction);
    }
    return flow.gasMassRate()
        .times(
            Measured.of(
                1,
                y.line.id() + (calibration == null ? ".model" : ".calibration"),
                modelError / 100))
        .over((1 + bias / 100) * Math.sqrt(drop.value()));
  }

  /** Standard m³ in one m³ of the line. */
  private static Measured compression(ConversionFactors y, Derivation d) {
    return GasStandardVolume.of(
        Measured.ONE,
        y.get(d, PRESSURE),
        y.get(d, TEMPERATURE),
        y.get(d, COMPRESSIBILITY_RATIO, 1),
        y.get(d, ATMOSPHERIC_PRESSURE, Unit.ATMOSPHERE).value());
  }
}
