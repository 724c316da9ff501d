package io.skidgate.station.methods;

import static io.skidgate.metrology.Measured.exact;
import static io.skidgate.station.site.InputName.COMPRESSIBILITY;
import static io.skidgate.station.site.InputName.DENSITY;
import static io.skidgate.station.site.InputName.DENSITY_PRESSURE;
import static io.skidgate.station.site.InputName.DENSITY_TEMPERATURE;
import static io.skidgate.station.site.InputName.EXPANSION_COEFFICIENT;
import static io.skidgate.station.site.InputName.PRESSURE;
import static io.skidgate.station.site.InputName.PROCESSING_RELATIVE_ERROR;
import static io.skidgate.station.site.InputName.TEMPERATURE;
import static io.skidgate.station.site.InputName.VOLUME_PRESSURE;
import static io.skidgate.station.site.InputName.VOLUME_TEMPERATURE;
import static io.skidgate.station.site.InputName.WATER_DENSITY;
import static io.skidgate.station.site.InputName.WATER_MASS_FRACTION;
import static io.skidgate.station.site.InputName.WATER_VOLUME_FRACTION;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.fluids.DensityStandard;
import io.skidgate.metrology.fluids.OilDensity;
import io.skidgate.metrology.gost26976.DynamicMass;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Derivation;

/** The {@code custody} method: GOST 26976's dynamic method on a line's inputs. */
final class Custody {
  private Custody() {}

  static void evaluate(ConversionFactors y) {
    y.derive(
        EXPANSION_COEFFICIENT,
        d ->
            exact(
                requireNonNull(
                    oil(y, d)
                        .expansionCoefficient(
                            y.get(d, DENSITY_TEMPERATURE, TEMPERATURE).value()))));
    y.derive(
        COMPRESSIBILITY,
        d ->
            exact(
                requireNonNull(
                    oil(y, d)
                        .compressibility(y.get(d, DENSITY_TEMPERATURE, TEMPERATURE).value()))));
    y.derive(
        WATER_VOLUME_FRACTION,
        d -> y.get(d, WATER_MASS_FRACTION).times(y.get(d, DENSITY)).over(y.get(d, WATER_DENSITY)));
    y.derive(
        WATER_MASS_FRACTION,
        d ->
            y.get(d, WATER_VOLUME_FRACTION).times(y.get(d, WATER_DENSITY)).over(y.get(d, DENSITY)));
    y.put(Quantity.VOLUME, d -> Measured.ONE);
    y.put(
        Quantity.GROSS_MASS,
        d ->
            mass(y, d)
                .grossMass()
                .times(y.errorFactor(d, PROCESSING_RELATIVE_ERROR, "processing")));
    y.put(
        Quantity.NET_MASS,
        d ->
            mass(y, d)
                .netMass(y.impurities(d))
                .times(y.errorFactor(d, PROCESSING_RELATIVE_ERROR, "processing")));
    y.put(
        Quantity.WATER_MASS,
        d ->
            mass(y, d)
                .temperatureFactor()
                .times(y.get(d, WATER_VOLUME_FRACTION))
                .times(y.get(d, WATER_DENSITY))
                .over(100 * 1000));
  }

  /** Only R 50.2.076 defines β and γ. */
  private static OilDensity oil(ConversionFactors y, Derivation d) {
    return OilDensity.observed(
        DensityStandard.R50_2_076,
        y.line.product(),
        exact(y.get(d, DENSITY).value()),
        exact(y.get(d, DENSITY_TEMPERATURE, TEMPERATURE).value()),
        exact(y.get(d, DENSITY_PRESSURE, PRESSURE).value()));
  }

  private static DynamicMass mass(ConversionFactors y, Derivation d) {
    return new DynamicMass(
        Measured.ONE,
        y.get(d, DENSITY),
        y.get(d, VOLUME_TEMPERATURE, TEMPERATURE),
        y.get(d, DENSITY_TEMPERATURE, TEMPERATURE),
        y.get(d, VOLUME_PRESSURE, PRESSURE).value(),
        y.get(d, DENSITY_PRESSURE, PRESSURE).value(),
        y.get(d, EXPANSION_COEFFICIENT).value(),
        y.get(d, COMPRESSIBILITY).value());
  }
}
