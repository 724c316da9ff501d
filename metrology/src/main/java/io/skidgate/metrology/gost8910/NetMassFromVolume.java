package io.skidgate.metrology.gost8910;

import io.skidgate.metrology.Measured;

/** Eq. 1: net oil from the mixture's volume. A rate in gives a rate out. */
public final class NetMassFromVolume {
  private NetMassFromVolume() {}

  public static Measured netMass(
      Measured volume,
      Measured waterVolumeFraction,
      Measured oilDensity,
      Measured freeGasVolumeFraction,
      Measured dissolvedGasFactor,
      Ballast ballast) {
    return volume
        .over(1000)
        .times(freeGasVolumeFraction.remainder())
        .times(waterVolumeFraction.remainder())
        .times(dissolvedGasFactor)
        .times(oilDensity)
        .times(ballast.factor());
  }
}
