package io.skidgate.drivers;

import java.time.Duration;

/** A device's counts since the start, and its last round trip. */
public record Diagnostics(
    long requests, long timeouts, long rejectedReplies, long exceptions, Duration roundTrip) {
  public static final Diagnostics NONE = new Diagnostics(0, 0, 0, 0, Duration.ZERO);
}
