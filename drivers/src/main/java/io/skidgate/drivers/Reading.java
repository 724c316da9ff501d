package io.skidgate.drivers;

import io.skidgate.messages.Message;
import org.jspecify.annotations.Nullable;

/**
 * What one reply said of one point. The numbers mean nothing unless the state {@link
 * State#hasValue}.
 *
 * @param detail why it is not Good; null if it is
 */
public record Reading(
    State state, double raw, double value, @Nullable Message detail, Clocks.Moment at) {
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

  public static Reading failed(State state, Message detail, Clocks.Moment at) {
    return new Reading(state, 0, 0, detail, at);
  }
}
