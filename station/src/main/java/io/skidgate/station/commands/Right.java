package io.skidgate.station.commands;

/** What a role may do. */
public enum Right {
  OBSERVE,
  OPERATE,
  LABORATORY,
  ENGINEER
}
