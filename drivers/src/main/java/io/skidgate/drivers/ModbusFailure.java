package io.skidgate.drivers;

/** A request that gave no data. The message is for an engineer. */
public final class ModbusFailure extends Exception {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Kind {
    /** The port or connection cannot be used. */
    LINK,
    /** Nothing came in time. */
    TIMEOUT,
    /** What came is not the answer to the request. */
    REJECTED,
    /** The device will not serve these addresses or this value. */
    REFUSED,
    /** The device reports a failure of its own. */
    DEVICE,
    /** The device, or the gateway in front of it, cannot answer now. */
    BUSY
  }

  private final Kind kind;

  public ModbusFailure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public static ModbusFailure exception(int code) {
    String text = "exception " + code + ", ";
    return switch (code) {
      case 1 -> new ModbusFailure(Kind.REFUSED, text + "illegal function");
      case 2 -> new ModbusFailure(Kind.REFUSED, text + "illegal data address");
      case 3 -> new ModbusFailure(Kind.REFUSED, text + "illegal data value");
      case 5, 6 -> new ModbusFailure(Kind.BUSY, text + "the device is busy");
      case 10, 11 -> new ModbusFailure(Kind.TIMEOUT, text + "the gateway cannot reach the unit");
      default -> new ModbusFailure(Kind.DEVICE, text + "device failure");
    };
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
