package io.skidgate.metrology;

/** An input that is missing, unknown, outside its range or impossible beside the others. */
public final class RefusedInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private final String input;
  private final String complaint;

  /** The message is the input's name followed by {@code complaint}. */
  public RefusedInputException(String input, String complaint) {
    super(input + " " + complaint);
    this.input = input;
    this.complaint = complaint;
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

  /** What is wrong with the input, as the end of a sentence that starts with its name. */
  public String complaint() {
    return complaint;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
