package io.skidgate.metrology;

/** An input that is missing, unknown, outside its range or impossible beside the others. */
public final class RefusedInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private final String input;

  /** The message is the input's name followed by {@code complaint}. */
  public RefusedInputException(String input, String complaint) {
    super(input + " " + complaint);
    this.input = input;
  }

  /** Refuses {@code input} unless {@code condition} holds. */
  public static void require(boolean condition, String input, String complaint) {
    if (!condition) {
      throw new RefusedInputException(input, complaint);
    }
  }

  public String input() {
    return input;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
