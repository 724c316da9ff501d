package io.skidgate.station.methods;

import static io.skidgate.metrology.Measured.exact;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_CONTENT;
import static io.skidgate.station.site.InputName.DISSOLVED_GAS_FACTOR;
import static io.skidgate.station.site.InputName.FREE_GAS_DENSITY;
import static io.skidgate.station.site.InputName.FREE_GAS_VOLUME_FRACTION;
import static io.skidgate.station.site.InputName.GAS_STANDARD_DENSITY;
import static io.skidgate.station.site.InputName.LIVE_OIL_DENSITY;
import static io.skidgate.station.site.InputName.METER_FACTOR;
import static io.skidgate.station.site.InputName.MIXTURE_DENSITY;
import static io.skidgate.station.site.InputName.OIL_DENSITY;
import static io.skidgate.station.site.InputName.OIL_DENSITY_15;
import static io.skidgate.station.site.InputName.OIL_DENSITY_20;
import static io.skidgate.station.site.InputName.PRESSURE;
import static io.skidgate.station.site.InputName.SALT_CONCENTRATION;
import static io.skidgate.station.site.InputName.SALT_MASS_FRACTION;
import static io.skidgate.station.site.InputName.SALT_SAMPLE_DENSITY;
import static io.skidgate.station.site.InputName.SOLIDS_MASS_FRACTION;
import static io.skidgate.station.site.InputName.TEMPERATURE;
import static io.skidgate.station.site.InputName.WATER_DENSITY;
import static io.skidgate.station.site.InputName.WATER_DENSITY_20;
import static io.skidgate.station.site.InputName.WATER_MASS_FRACTION;
import static io.skidgate.station.site.InputName.WATER_VOLUME_FRACTION;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.fluids.OilDensity;
import io.skidgate.metrology.fluids.WaterDensity;
import io.skidgate.metrology.gost8910.Ballast;
import io.skidgate.metrology.gost8910.Gas;
import io.skidgate.metrology.gost8910.Liquids;
import io.skidgate.metrology.gost8910.NetMassFromMass;
import io.skidgate.metrology.gost8910.NetMassFromVolume;
import io.skidgate.metrology.gost8910.Water;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Derivation;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The {@code mass} and {@code volume} methods: GOST R 8.910 on a line's inputs. */
final class WellFluid {
  /** Water this far outside 0 to 100 % is more than the rounding of a register. */
  private static final double ROUNDING = 1e-3;

  private WellFluid() {}

  static void byMass(ConversionFactors y) {
    fluid(y);
    Function<Derivation, Measured> gross =
        d ->
            y.line.flow() == Line.Flow.MASS
                ? Measured.ONE
                : NetMassFromMass.grossMass(Measured.ONE, y.get(d, MIXTURE_DENSITY));
    y.put(Quantity.GROSS_MASS, gross);
    y.put(
        Quantity.NET_MASS,
        d -> {
          Function<Measured, NetMassFromMass> net = net(y, d);
          Measured perUnit = gross.apply(d);
          Measured factor = y.withAdditionalErrors(y.get(d, METER_FACTOR, 1));
          y.annex = flow -> net.apply(flow.times(perUnit).times(factor)).annexRelativeUncertainty();
          return net.apply(perUnit).netMass();
        });
    y.put(
        Quantity.WATER_MASS,
        d -> {
          NetMassFromMass gas =
              NetMassFromMass.of(
                  Measured.ZERO,
                  water(y, d),
                  liquids(y, d),
                  freeGas(y, d),
                  dissolvedGas(y, d),
                  Ballast.NONE);
          return gross
              .apply(d)
              .times(gas.freeGasMassFraction().remainder())
              .times(gas.dissolvedGasMassFraction().remainder())
              .times(y.get(d, WATER_MASS_FRACTION))
              .over(100);
        });
    y.put(
        Quantity.VOLUME,
        d -> {
          if (y.line.flow() == Line.Flow.VOLUME) {
            return Measured.ONE;
          }
          Gas.Free gas = freeGas(y, d);
          return exact(1000)
              .over(
                  liquids(y, d)
                      .liveDensity(y.get(d, WATER_VOLUME_FRACTION))
                      .times(gas.volumeFraction().remainder())
                      .plus(gas.volumeFraction().times(gas.density()).over(100)));
        });
  }

  static void byVolume(ConversionFactors y) {
    fluid(y);
    BiFunction<Derivation, Ballast, Measured> oil =
        (d, ballast) ->
            NetMassFromVolume.netMass(
                Measured.ONE,
                y.get(d, WATER_VOLUME_FRACTION),
                y.get(d, OIL_DENSITY),
                y.get(d, FREE_GAS_VOLUME_FRACTION, 0),
                y.get(d, DISSOLVED_GAS_FACTOR, 1),
                ballast);
    Function<Derivation, Measured> water =
        d ->
            y.get(d, WATER_DENSITY)
                .times(y.get(d, WATER_VOLUME_FRACTION))
                .times(y.get(d, FREE_GAS_VOLUME_FRACTION, 0).remainder())
                .over(100 * 1000);
    y.put(Quantity.VOLUME, d -> Measured.ONE);
    y.put(Quantity.NET_MASS, d -> oil.apply(d, ballast(y, d)));
    y.put(Quantity.WATER_MASS, water);
    y.put(Quantity.GROSS_MASS, d -> water.apply(d).plus(oil.apply(d, Ballast.NONE)));
  }

  /** Brings the densities to line conditions, and gives the water in both forms. */
  private static void fluid(ConversionFactors y) {
    y.derive(
        OIL_DENSITY,
        d ->
            OilDensity.observed(
                    y.line.densityStandard(),
                    y.line.product(),
                    y.get(d, OIL_DENSITY_20, OIL_DENSITY_15),
                    exact(y.has(OIL_DENSITY_20) ? 20 : 15),
                    Measured.ZERO)
                .at(y.get(d, TEMPERATURE), y.get(d, PRESSURE, 0)));
    if (y.has(WATER_DENSITY_20)) {
      y.derive(
          WATER_DENSITY,
          d -> {
            WaterDensity water = WaterDensity.observed(y.get(d, WATER_DENSITY_20), exact(20));
            if (water.tooSalty()) {
              d.doubt("the water is denser than its temperature correction covers");
            }
            return water.at(y.get(d, TEMPERATURE));
          });
    }
    y.derive(
        WATER_VOLUME_FRACTION,
        d -> {
          if (y.has(WATER_MASS_FRACTION)) {
            return degassed(y, d).waterVolumeFraction(y.get(d, WATER_MASS_FRACTION));
          }
          Measured found = liquids(y, d).waterFromDensity(y.get(d, MIXTURE_DENSITY), freeGas(y, d));
          Measured clamped = Liquids.clamped(found);
          if (Math.abs(found.value() - clamped.value()) > ROUNDING) {
            d.doubt(
                "the mixture's density is not between the oil's and the water's, so water is held"
                    + " at "
                    + Decimals.text(clamped.value())
                    + " %");
          }
          return clamped;
        });
    y.derive(
        WATER_MASS_FRACTION,
        d -> degassed(y, d).waterMassFraction(y.get(d, WATER_VOLUME_FRACTION)));
  }

  private static Function<Measured, NetMassFromMass> net(ConversionFactors y, Derivation d) {
    Water water = water(y, d);
    Liquids liquids = liquids(y, d);
    Gas.Free free = freeGas(y, d);
    Gas.Dissolved dissolved = dissolvedGas(y, d);
    Ballast ballast = ballast(y, d);
    return gross -> NetMassFromMass.of(gross, water, liquids, free, dissolved, ballast);
  }

  private static Water water(ConversionFactors y, Derivation d) {
    return new Water(
        y.get(d, WATER_VOLUME_FRACTION),
        y.get(d, WATER_MASS_FRACTION),
        y.inputs().containsKey(WATER_MASS_FRACTION));
  }

  private static Liquids degassed(ConversionFactors y, Derivation d) {
    return new Liquids(y.get(d, OIL_DENSITY), y.get(d, WATER_DENSITY));
  }

  private static Liquids liquids(ConversionFactors y, Derivation d) {
    return new Liquids(
        y.get(d, OIL_DENSITY), y.get(d, LIVE_OIL_DENSITY, OIL_DENSITY), y.get(d, WATER_DENSITY));
  }

  private static Gas.Free freeGas(ConversionFactors y, Derivation d) {
    return y.has(FREE_GAS_VOLUME_FRACTION)
        ? new Gas.Free(y.get(d, FREE_GAS_VOLUME_FRACTION), y.get(d, FREE_GAS_DENSITY))
        : Gas.Free.NONE;
  }

  private static Gas.Dissolved dissolvedGas(ConversionFactors y, Derivation d) {
    return y.has(DISSOLVED_GAS_CONTENT)
        ? new Gas.Dissolved(y.get(d, DISSOLVED_GAS_CONTENT), y.get(d, GAS_STANDARD_DENSITY))
        : Gas.Dissolved.NONE;
  }

  private static Ballast ballast(ConversionFactors y, Derivation d) {
    Measured salt =
        y.has(SALT_CONCENTRATION)
            ? Ballast.saltFromConcentration(
                y.get(d, SALT_CONCENTRATION), y.get(d, SALT_SAMPLE_DENSITY, OIL_DENSITY).value())
            : y.get(d, SALT_MASS_FRACTION, 0);
    return new Ballast(salt, y.get(d, SOLIDS_MASS_FRACTION, 0));
  }
}
