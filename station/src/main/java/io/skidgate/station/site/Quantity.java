package io.skidgate.station.site;

import io.skidgate.metrology.Unit;

/** What is totalled. */
public enum Quantity {
  GROSS_MASS("GrossMass", Unit.TONNE),
  NET_MASS("NetMass", Unit.TONNE),
  WATER_MASS("WaterMass", Unit.TONNE),
  VOLUME("Volume", Unit.CUBIC_METRE),
  ESTIMATED_MASS("EstimatedMass", Unit.TONNE),
  MAINTENANCE_MASS("MaintenanceMass", Unit.TONNE),
  STANDARD_VOLUME("StandardVolume", Unit.CUBIC_METRE),
  LIQUID_MASS("LiquidMass", Unit.TONNE),
  ESTIMATED_VOLUME("EstimatedVolume", Unit.CUBIC_METRE),
  MAINTENANCE_VOLUME("MaintenanceVolume", Unit.CUBIC_METRE);

  private final String label;
  private final Unit unit;

  Quantity(String label, Unit unit) {
    this.label = label;
    this.unit = unit;
  }

  public Unit unit() {
    return unit;
  }

  public Unit rateUnit() {
    return unit == Unit.TONNE ? Unit.TONNE_PER_HOUR : Unit.CUBIC_METRE_PER_HOUR;
  }

  public boolean isGas() {
    return compareTo(STANDARD_VOLUME) >= 0;
  }

  /** Its node's name. */
  @Override
  public String toString() {
    return label;
  }
}
