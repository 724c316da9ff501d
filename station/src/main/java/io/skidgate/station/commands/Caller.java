package io.skidgate.station.commands;

import io.skidgate.station.values.Event;
import java.util.Set;

/** A user of OPC UA or the console, with the rights that they have now. */
public record Caller(String name, Set<Right> rights) {
  public static final Caller NOBODY = new Caller("", Set.of());
  public static final Caller ANONYMOUS = new Caller("anonymous", Set.of(Right.OBSERVE));

  public boolean may(Right right) {
    return rights.contains(right);
  }

  /**
   * Logins, refusals and changes of trust name people and addresses, so only an Engineer sees them.
   */
  public boolean maySee(Event event) {
    return may(
        event.type() == Event.Type.LOGIN
                || event.type() == Event.Type.REFUSAL
                || event.type() == Event.Type.TRUST
            ? Right.ENGINEER
            : Right.OBSERVE);
  }
}
