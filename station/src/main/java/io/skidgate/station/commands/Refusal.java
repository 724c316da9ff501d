package io.skidgate.station.commands;

/** A command that is not carried out, and changed nothing. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why. */
  public enum Kind {
    ARGUMENT,
    STATE,
    DENIED,
    UNAVAILABLE,
    UNKNOWN_EVENT,
    ALREADY_ACKNOWLEDGED
  }

  private final Kind kind;
  private final String argument;

  public Refusal(Kind kind, String argument, String message) {
    super(message, null, false, false);
    this.kind = kind;
    this.argument = argument;
  }

  public static Refusal argument(String argument, String why) {
    return new Refusal(Kind.ARGUMENT, argument, argument + ": " + why);
  }

  public static Refusal state(String why) {
    return new Refusal(Kind.STATE, "", why);
  }

  public Kind kind() {
    return kind;
  }

  /** The argument at fault; empty if none is. */
  public String argument() {
    return argument;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
