package io.skidgate.station.values;

import java.time.Instant;

/** One published value. */
public sealed interface TagValue permits Measurement, PlainValue {
  Quality quality();

  /** The root cause in words; empty when Good. */
  String reason();

  /** When it was read, or came to be. */
  Instant time();

  /** The same kind of datum with no value. */
  TagValue without(Quality quality, String reason, Instant time);
}
