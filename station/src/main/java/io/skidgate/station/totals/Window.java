package io.skidgate.station.totals;

import java.time.Instant;

/** From {@code start} up to, and without, {@code end}. */
public record Window(Instant start, Instant end) {
  /** The end of what has not ended. */
  public static final Instant OPEN = Instant.parse("9999-01-01T00:00:00Z");

  public boolean contains(Instant time) {
    return !time.isBefore(start) && time.isBefore(end);
  }

  public long millis() {
    return end.toEpochMilli() - start.toEpochMilli();
  }

  public static Instant later(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }

  public static Instant earlier(Instant a, Instant b) {
    return a.isBefore(b) ? a : b;
  }
}
