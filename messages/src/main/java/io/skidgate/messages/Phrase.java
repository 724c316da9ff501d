package io.skidgate.messages;

import java.util.Arrays;

/**
 * A sentence with places for arguments, in {@link java.text.MessageFormat}'s notation. An
 * apostrophe is an ordinary character. Stored messages name a phrase by its key, so a released one
 * is never renamed or removed, and its arguments keep their order.
 */
public interface Phrase {
  String name();

  String english();

  /** Such as {@code Reason.NO_REPLY}. */
  default String key() {
    return getClass().getSimpleName() + "." + name();
  }

  /** An argument is a message, a {@link Term}, a Double, or anything that prints as itself. */
  default Message of(Object... arguments) {
    return new Message(this, Arrays.stream(arguments).map(Message::argument).toList());
  }
}
