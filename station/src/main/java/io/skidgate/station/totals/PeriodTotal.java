package io.skidgate.station.totals;

import io.skidgate.metrology.Decimals;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one book holds for a stretch of time. Immutable, and summed only when read. */
public final class PeriodTotal {
  private final String id;
  private final List<Quantity> quantities;
  private final Supplier<Accumulation> source;
  private final Window window;
  private final Instant since;
  private final Map<Quantity, String> trouble;
  private volatile @Nullable Accumulation accumulation;

  /** Time before {@code since} is unmeasured, but casts no doubt: the line did not exist yet. */
  PeriodTotal(
      Totaliser book,
      Supplier<Accumulation> source,
      Window window,
      Instant since,
      Map<Quantity, String> trouble) {
    id = book.path().substring(book.path().indexOf('.') + 1);
    quantities = book.quantities();
    this.source = source;
    this.window = window;
    this.since = since;
    this.trouble = trouble;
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

  public double unmeasuredSeconds() {
    return Math.max(0, window.millis() - accumulation().coverage().measuredMillis()) / 1000.0;
  }

  /** The time for which the quantities are in. */
  public long accountedMillis() {
    return accumulation().coverage().knownMillis() - accumulation().coverage().heldMillis();
  }

  /** The time since the line's first reading for which they are not. */
  public long missingMillis() {
    return Math.max(0, sinceFirstReading() - accountedMillis());
  }

  /** Why a quantity is Uncertain; empty if it is not. */
  public String doubt(Quantity quantity) {
    long gap = sinceFirstReading() - accumulation().coverage().measuredMillis();
    return trouble.getOrDefault(
        quantity,
        accumulation()
            .doubts()
            .getOrDefault(
                quantity,
                gap > 0 ? id + ": " + Decimals.text(gap / 1000.0) + " s were not measured" : ""));
  }

  /** A quantity, which keeps its value whatever its quality. */
  public Measurement measurement(Quantity quantity, Instant time) {
    return new Measurement(
            Scale.of(quantity.unit()),
            accumulation().get(quantity),
            Quality.GOOD,
            "",
            time,
            accumulation().unknownError())
        .degraded(Quality.SUB_NORMAL, doubt(quantity));
  }

  private long sinceFirstReading() {
    return new Window(Window.later(window.start(), since), window.end()).millis();
  }
}
