package io.skidgate.drivers;

/**
 * What one reply said of one point. The numbers mean nothing unless the state {@link
 * State#hasValue}.
 */
public record Reading(State state, double raw, double value, String detail, Clocks.Moment at) {
  /** How far the reading can be used. */
  public enum State {
    GOOD,
    CLAMPED,
    SENSOR_FAILURE,
    REFUSED;

    public boolean hasValue() {
      return this == GOOD || this == CLAMPED;
    }
  }

  public static Reading failed(State state, String detail, Clocks.Moment at) {
    return new Reading(state, 0, 0, detail, at);
  }
}
