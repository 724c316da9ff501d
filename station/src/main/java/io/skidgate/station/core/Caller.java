package io.skidgate.station.core;

import java.util.Set;

/** Who is at a door, and what they may do now. */
public record Caller(String name, Set<Right> rights) {
  public static final Caller NOBODY = new Caller("", Set.of());
  public static final Caller ANONYMOUS = new Caller("anonymous", Set.of(Right.OBSERVE));

  public boolean may(Right right) {
    return rights.contains(right);
  }
}
