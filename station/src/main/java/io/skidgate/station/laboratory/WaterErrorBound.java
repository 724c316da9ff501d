package io.skidgate.station.laboratory;

import static io.skidgate.metrology.Measured.exact;

import io.skidgate.messages.Phrase;
import io.skidgate.messages.RefusalText;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.gost81010.WaterMethod;
import io.skidgate.metrology.gost8910.Liquids;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.site.InputName;
import io.skidgate.station.values.Measurement;

/** The error that GOST R 8.1010 permits a laboratory's water fraction. */
final class WaterErrorBound {
  private WaterErrorBound() {}

  /**
   * The standard's bound is by mass; for a volume fraction it goes through the line's present
   * densities.
   */
  static double of(InputName input, double value, LineState line) {
    Liquids liquids =
        input == InputName.WATER_MASS_FRACTION
            ? new Liquids(Measured.ONE, Measured.ONE)
            : presentLiquids(line);
    double byMass = Decimals.round(liquids.waterMassFraction(exact(value)).value(), 9);
    WaterMethod method =
        byMass < WaterMethod.SETTLING.range().low() ? WaterMethod.VOLUMETRIC : WaterMethod.SETTLING;
    Double bound = method.permittedError(byMass);
    if (bound == null) {
      Phrase why = byMass > 1 ? RefusalText.NO_BOUND_ABOVE : RefusalText.NO_BOUND_BELOW;
      throw Refusal.argument("Error", why.of());
    }
    return liquids.waterVolumeFraction(Measured.of(byMass, "", bound)).rootSumSquare();
  }

  private static Liquids presentLiquids(LineState line) {
    Measurement product = line.condition(InputName.DENSITY);
    Measurement oil = product != null ? product : line.condition(InputName.OIL_DENSITY);
    Measurement water = line.condition(InputName.WATER_DENSITY);
    if (oil == null || water == null || oil.value() == null || water.value() == null) {
      throw Refusal.argument("Error", RefusalText.BOUND_NEEDS_DENSITIES.of());
    }
    return new Liquids(exact(oil.value().value()), exact(water.value().value()));
  }
}
