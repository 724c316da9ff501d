package io.skidgate.metrology.gost8910;

import io.skidgate.metrology.Measured;

/** The gas that a mixture carries. */
public final class Gas {
  private Gas() {}

  /** Free gas: its share of the mixture's volume and its density at line conditions. */
  public record Free(Measured volumeFraction, Measured density) {
    public static final Free NONE = new Free(Measured.ZERO, Measured.ZERO);
  }

  /** Dissolved gas: standard m³ of it in a m³ of liquid, and its density at standard conditions. */
  public record Dissolved(Measured content, Measured standardDensity) {
    public static final Dissolved NONE = new Dissolved(Measured.ZERO, Measured.ZERO);
  }
}
