package io.skidgate.certs;

import java.util.Locale;

/** What a user is. Every role observes; an Engineer may do everything. */
public enum Role {
  OBSERVER,
  OPERATOR,
  LABORATORY,
  ENGINEER;

  @Override
  public String toString() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }
}
