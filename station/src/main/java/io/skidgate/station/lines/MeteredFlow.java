package io.skidgate.station.lines;

import io.skidgate.station.totals.Coverage;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Window;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a line's meter measured between two readings.
 *
 * @param seconds by the monotonic clock
 * @param continuous false if a counter has caught up over a gap
 */
record MeteredFlow(
    Window window,
    double seconds,
    Measurement amount,
    boolean continuous,
    Coverage.@Nullable Count opening,
    Coverage.@Nullable Count closing) {
  static MeteredFlow fromRate(Window window, double seconds, Measurement amount) {
    return new MeteredFlow(window, seconds, amount, true, null, null);
  }

  boolean isZero() {
    return amount.measured().value() == 0;
  }

  MeteredFlow notBefore(Instant time) {
    return new MeteredFlow(
        window.within(new Window(time, Window.OPEN)),
        seconds,
        amount,
        continuous,
        opening,
        closing);
  }

  /** A counter that has not moved proves that nothing flowed, even over a gap. */
  Coverage coverage() {
    Coverage time =
        continuous || isZero()
            ? Coverage.measured(window.millis(), isZero() ? 0 : seconds)
            : Coverage.caughtUp(window.millis(), 0);
    return time.withCounts(opening, closing);
  }
}
