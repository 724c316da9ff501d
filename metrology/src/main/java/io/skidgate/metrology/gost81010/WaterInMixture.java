package io.skidgate.metrology.gost81010;

import io.skidgate.metrology.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * The share of water in a mixture that still holds its gas, to 0.1 %. Net mass takes neither of
 * these, but the degassed liquid's fraction.
 *
 * @param asPrinted by eq. 5, which divides by the liquid's share; null when there is no liquid
 * @param byMassBalance multiplying instead, as GOST R 8.910 eq. 3 implies
 */
public record WaterInMixture(double liquidShare, @Nullable Double asPrinted, double byMassBalance) {
  public static WaterInMixture of(
      double waterMassFraction, double freeGasMassFraction, double dissolvedGasMassFraction) {
    double liquid = (1 - freeGasMassFraction / 100) * (1 - dissolvedGasMassFraction / 100);
    return new WaterInMixture(
        liquid,
        liquid == 0 ? null : Decimals.round(waterMassFraction / liquid, 1),
        Decimals.round(waterMassFraction * liquid, 1));
  }
}
