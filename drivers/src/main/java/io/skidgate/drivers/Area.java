package io.skidgate.drivers;

import java.util.Locale;

/** The four Modbus tables. */
public enum Area {
  COIL,
  DISCRETE,
  INPUT,
  HOLDING;

  public boolean holdsBits() {
    return this == COIL || this == DISCRETE;
  }

  public boolean isWritable() {
    return this == COIL || this == HOLDING;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
