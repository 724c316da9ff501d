package io.skidgate.drivers;

import io.skidgate.messages.BusText;
import io.skidgate.messages.Message;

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
  private final transient Message message;

  public ModbusFailure(Kind kind, Message message) {
    super(null, null, false, false);
    this.message = message;
    this.kind = kind;
  }

  public static ModbusFailure exception(int code) {
    return switch (code) {
      case 1 -> new ModbusFailure(Kind.REFUSED, BusText.ILLEGAL_FUNCTION.of(code));
      case 2 -> new ModbusFailure(Kind.REFUSED, BusText.ILLEGAL_ADDRESS.of(code));
      case 3 -> new ModbusFailure(Kind.REFUSED, BusText.ILLEGAL_VALUE.of(code));
      case 5, 6 -> new ModbusFailure(Kind.BUSY, BusText.DEVICE_BUSY.of(code));
      case 10, 11 -> new ModbusFailure(Kind.TIMEOUT, BusText.UNIT_UNREACHABLE.of(code));
      default -> new ModbusFailure(Kind.DEVICE, BusText.DEVICE_FAILURE.of(code));
    };
  }

  public Message message() {
    return message;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String getMessage() {
    return message.english();
  }
}
