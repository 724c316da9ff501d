package io.skidgate.station.core;

/** What a role may do. */
public enum Right {
  OBSERVE,
  OPERATE,
  LABORATORY,
  ENGINEER
}
