package io.skidgate.station.totals;

import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that an accumulation accounts for, and the counter at its ends.
 *
 * @param measuredMillis with readings all along
 * @param knownMillis for which the flow is known, if only from a counter's catching up
 * @param heldMillis of the known time, that whose quantities still wait for an input
 */
public record Coverage(
    long measuredMillis,
    long knownMillis,
    long heldMillis,
    double flowSeconds,
    @Nullable Count opening,
    @Nullable Count closing) {
  public static final Coverage NONE = new Coverage(0, 0, 0, 0, null, null);

  /** A counter's value. */
  public record Count(Instant time, double value) {}

  /** Time with readings all along. */
  public static Coverage measured(long millis, double flowSeconds) {
    return new Coverage(millis, millis, 0, flowSeconds, null, null);
  }

  /** Time without readings, whose flow is known all the same. */
  public static Coverage caughtUp(long millis, double flowSeconds) {
    return new Coverage(0, millis, 0, flowSeconds, null, null);
  }

  public Coverage withCounts(@Nullable Count first, @Nullable Count last) {
    return new Coverage(measuredMillis, knownMillis, heldMillis, flowSeconds, first, last);
  }

  public Coverage held(boolean held) {
    return new Coverage(
        measuredMillis, knownMillis, held ? knownMillis : 0, flowSeconds, opening, closing);
  }

  Coverage plus(Coverage other) {
    return new Coverage(
        measuredMillis + other.measuredMillis,
        knownMillis + other.knownMillis,
        heldMillis + other.heldMillis,
        flowSeconds + other.flowSeconds,
        earlier(opening, other.opening),
        later(closing, other.closing));
  }

  private static @Nullable Count earlier(@Nullable Count a, @Nullable Count b) {
    return a == null || (b != null && b.time().isBefore(a.time())) ? b : a;
  }

  private static @Nullable Count later(@Nullable Count a, @Nullable Count b) {
    return a == null || (b != null && !b.time().isBefore(a.time())) ? b : a;
  }

  Coverage part(Window whole, Window piece) {
    long length = piece.millis();
    return new Coverage(
        Math.min(measuredMillis, length),
        Math.min(knownMillis, length),
        Math.min(heldMillis, length),
        flowSeconds * length / whole.millis(),
        countAt(piece.start(), whole),
        countAt(piece.end(), whole));
  }

  /**
   * Between two readings the counter is interpolated, as the quantity is; across a wrap it is taken
   * from the first.
   */
  private @Nullable Count countAt(Instant time, Window whole) {
    if (opening == null || closing == null || time.equals(whole.end())) {
      return closing;
    }
    return new Count(
        time,
        opening.value()
            + Math.max(0, closing.value() - opening.value())
                * new Window(whole.start(), time).millis()
                / whole.millis());
  }

  void write(Packer out) {
    Consumer<Count> count = each -> out.time(each.time()).number(each.value());
    out.whole(measuredMillis)
        .whole(knownMillis)
        .whole(heldMillis)
        .number(flowSeconds)
        .optional(opening, count)
        .optional(closing, count);
  }

  static Coverage read(Unpacker in) {
    Supplier<Count> count = () -> new Count(in.time(), in.number());
    return new Coverage(
        in.whole(), in.whole(), in.whole(), in.number(), in.optional(count), in.optional(count));
  }
}
