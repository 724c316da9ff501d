package io.skidgate.station.totals;

/** The periods that follow the calendar. */
public enum PeriodKind {
  HOUR("Hour"),
  SHIFT("Shift"),
  DAY("Day"),
  MONTH("Month");

  private final String label;

  PeriodKind(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
