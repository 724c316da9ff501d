package io.skidgate.station.values;

import java.util.Arrays;

/**
 * How far a value can be trusted, from best to worst. Each has the name of its OPC UA status, and a
 * code that stored trends use.
 */
public enum Quality {
  GOOD(0, "Good"),
  LOCAL_OVERRIDE(1, "Good_LocalOverride"),
  SUB_NORMAL(2, "Uncertain_SubNormal"),
  RANGE_EXCEEDED(3, "Uncertain_EngineeringUnitsExceeded"),
  LAST_USABLE(4, "Uncertain_LastUsableValue"),
  SUBSTITUTE(5, "Uncertain_SubstituteValue"),
  FROM_OVERRIDE(6, "Uncertain_SubstituteValue"),
  NO_DATA(7, "Bad_NoData"),
  WAITING(8, "Bad_WaitingForInitialData"),
  OUT_OF_RANGE(9, "Bad_OutOfRange"),
  NO_COMMUNICATION(10, "Bad_NoCommunication"),
  CONFIGURATION_ERROR(11, "Bad_ConfigurationError"),
  SENSOR_FAILURE(12, "Bad_SensorFailure"),
  STOPPED(13, "Bad_OutOfService");

  private final int code;
  private final String status;

  Quality(int code, String status) {
    this.code = code;
    this.status = status;
  }

  public static Quality ofCode(int code) {
    return Arrays.stream(values())
        .filter(quality -> quality.code == code)
        .findFirst()
        .orElseThrow();
  }

  public static Quality ofStatus(String status) {
    return Arrays.stream(values())
        .filter(quality -> quality.status.equals(status))
        .findFirst()
        .orElseThrow();
  }

  public int code() {
    return code;
  }

  public String status() {
    return status;
  }

  public boolean isGood() {
    return compareTo(SUB_NORMAL) < 0;
  }

  public boolean isBad() {
    return compareTo(NO_DATA) >= 0;
  }

  /** Whether the value stands in for a measurement. */
  public boolean isStandIn() {
    return this == LOCAL_OVERRIDE
        || this == LAST_USABLE
        || this == SUBSTITUTE
        || this == FROM_OVERRIDE;
  }

  /** The quality of a result computed from a value of this quality. */
  Quality passedOn() {
    return this == GOOD || isBad()
        ? this
        : this == LOCAL_OVERRIDE || this == FROM_OVERRIDE ? FROM_OVERRIDE : SUB_NORMAL;
  }
}
