package io.skidgate.server.access;

import io.skidgate.messages.Fragment;
import io.skidgate.messages.Message;

/** What a user can log in to. */
public enum Service {
  OPC_UA(Message.verbatim("OPC UA")),
  CONSOLE(Fragment.CONSOLE.of());

  @SuppressWarnings("ImmutableEnumChecker") // A message never changes.
  private final Message name;

  Service(Message name) {
    this.name = name;
  }

  Message message() {
    return name;
  }
}
