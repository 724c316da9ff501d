package io.skidgate.metrology.fluids;

/** The commodity groups of the density correction tables. */
public enum OilProduct {
  CRUDE,
  REFINED,
  LUBRICANT
}
