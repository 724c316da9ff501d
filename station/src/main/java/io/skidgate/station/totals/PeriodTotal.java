package io.skidgate.station.totals;

import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one totaliser holds for a stretch of time. Immutable, and summed only when read. */
public final class PeriodTotal {
  private final String id;
  private final List<Quantity> quantities;
  private final Supplier<Accumulation> source;
  private final Window window;
  private final Instant since;
  private final Map<Quantity, Message> faults;
  private volatile @Nullable Accumulation accumulation;

  /** Time before {@code since} is unmeasured, but casts no doubt: the line did not exist yet. */
  PeriodTotal(
      Totaliser totaliser,
      Supplier<Accumulation> source,
      Window window,
      Instant since,
      Map<Quantity, Message> faults) {
    id = totaliser.id();
    quantities = totaliser.quantities();
    this.source = source;
    this.window = window;
    this.since = since;
    this.faults = faults;
  }

  public List<Quantity> quantities() {
    return quantities;
  }

  public Accumulation accumulation() {
    Accumulation known = accumulation;
    if (known == null) {
      known = source.get();
      accumulation = known;
    }
    return known;
  }

  public Coverage coverage() {
    return accumulation().coverage();
  }

  public double unmeasuredSeconds() {
    return Math.max(0, window.millis() - coverage().measuredMillis()) / 1000.0;
  }

  /** The time for which the quantities are in. */
  public long accountedMillis() {
    return coverage().knownMillis() - coverage().heldMillis();
  }

  /** The time since the line's first reading for which they are not. */
  public long missingMillis() {
    return Math.max(0, sinceFirstReading() - accountedMillis());
  }

  /** A quantity, which keeps its value whatever its quality. */
  public Measurement measurement(Quantity quantity, Instant time) {
    return good(QuantityTags.amount(quantity).scale(), accumulation().get(quantity), time)
        .degraded(Quality.SUB_NORMAL, doubt(quantity));
  }

  /** An input's flow-weighted average, which is as doubtful as any quantity. */
  Measurement average(InputName input, Instant time) {
    Measured average = accumulation().average(input);
    Scale scale = Scale.of(input.unit());
    if (average == null) {
      return Measurement.bad(scale, Quality.NO_DATA, Reason.NOTHING_FLOWED.of(), time);
    }
    Message doubt =
        quantities.stream().map(this::doubt).filter(Objects::nonNull).findFirst().orElse(null);
    return good(scale, average, time).degraded(Quality.SUB_NORMAL, doubt);
  }

  private Measurement good(Scale scale, Measured value, Instant time) {
    return Measurement.good(scale, value, time).withUnknownError(accumulation().unknownError());
  }

  /** Why a quantity is Uncertain; null if it is not. */
  private @Nullable Message doubt(Quantity quantity) {
    Message known = faults.getOrDefault(quantity, accumulation().doubts().get(quantity));
    long gap = sinceFirstReading() - coverage().measuredMillis();
    return known == null && gap > 0 ? Reason.UNMEASURED.of(id, gap / 1000.0) : known;
  }

  private long sinceFirstReading() {
    return new Window(Window.later(window.start(), since), window.end()).millis();
  }
}
