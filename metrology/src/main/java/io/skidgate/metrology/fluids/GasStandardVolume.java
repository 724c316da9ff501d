package io.skidgate.metrology.fluids;

import static io.skidgate.metrology.RefusedInputException.require;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;

/** Brings a gas volume to 20 °C and 0.101325 MPa. */
public final class GasStandardVolume {
  private GasStandardVolume() {}

  /** {@code compressibilityRatio} is Z at line conditions over Z at standard conditions. */
  public static Measured of(
      Measured volume,
      Measured pressure,
      Measured temperature,
      Measured compressibilityRatio,
      double atmosphericPressure) {
    Measured absolute = pressure.plus(atmosphericPressure);
    require(absolute.value() > 0, "pressure", "must be above a vacuum");
    return volume
        .times(absolute.over(Unit.ATMOSPHERE))
        .times(293.15)
        .over(temperature.plus(273.15))
        .over(compressibilityRatio);
  }
}
