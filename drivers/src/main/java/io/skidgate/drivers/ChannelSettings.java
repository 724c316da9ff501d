package io.skidgate.drivers;

import java.time.Duration;

/** How to reach the units on one connection or serial line. */
public record ChannelSettings(
    String id,
    Protocol protocol,
    Port port,
    Duration timeout,
    Duration delayAfterConnect,
    Duration delayBetweenRequests) {
  /** The framing on the wire. */
  public enum Protocol {
    TCP("tcp"),
    RTU_OVER_TCP("rtuOverTcp"),
    RTU("rtu"),
    ASCII("ascii");

    private final String label;

    Protocol(String label) {
      this.label = label;
    }

    public boolean isSerial() {
      return this == RTU || this == ASCII;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  /** The other end. */
  public sealed interface Port {}

  /** A TCP server. */
  public record Network(String host, int port) implements Port {
    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  /** A serial port; {@code parity} is none, even or odd. */
  public record Serial(String device, int baud, int dataBits, String parity, int stopBits)
      implements Port {
    @Override
    public String toString() {
      return device;
    }
  }

  /** How long {@code characters} take on the line; nothing on a network. */
  public Duration timeOf(double characters) {
    return port instanceof Serial serial
        ? Duration.ofNanos(
            (long)
                (1e9
                    * characters
                    * (1
                        + serial.dataBits()
                        + (serial.parity().equals("none") ? 0 : 1)
                        + serial.stopBits())
                    / serial.baud()))
        : Duration.ZERO;
  }

  /**
   * How long a request and its reply take on the line, with the silences between frames, for {@code
   * dataBytes} of data.
   */
  public Duration wireTime(int dataBytes) {
    return timeOf(protocol == Protocol.ASCII ? 17 + 11 + 2 * dataBytes : 8 + 5 + dataBytes + 7);
  }

  /** The least time that one poll of {@code device} takes. */
  public Duration pollTime(Device device) {
    return device.plan().stream()
        .map(block -> wireTime(block.dataBytes()).plus(delayBetweenRequests))
        .reduce(Duration.ZERO, Duration::plus);
  }
}
