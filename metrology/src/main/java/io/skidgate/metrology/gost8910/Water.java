package io.skidgate.metrology.gost8910;

import io.skidgate.metrology.Measured;

/** A liquid's water content in both forms, and which of them was measured. */
public record Water(Measured volumeFraction, Measured massFraction, boolean measuredByMass) {
  public static Water byVolume(Measured volumeFraction, Liquids liquids) {
    return new Water(volumeFraction, liquids.waterMassFraction(volumeFraction), false);
  }

  public static Water byMass(Measured massFraction, Liquids liquids) {
    return new Water(liquids.waterVolumeFraction(massFraction), massFraction, true);
  }
}
