package io.skidgate.station;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.Clocks;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Trends;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.Trend;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Samples every tag that declares a trend, on a thread of its own. */
final class TrendRecorder {
  private static final int SAMPLES_PER_FLUSH = 6;
  private static final int MOST_WAITING = 50_000;
  private static final Duration PRUNING = Duration.ofHours(1);

  private static final class Series {
    final PublishedObject published;
    final MeasuredTag tag;
    final String path;
    Trends.@Nullable Sample last;

    Series(PublishedObject published, MeasuredTag tag) {
      this.published = published;
      this.tag = tag;
      path = published.path() + "." + tag.path();
    }
  }

  private final Site.History settings;
  private final Trends trends;
  private final SiteClock clock;
  private final Map<String, Series> all = new LinkedHashMap<>();
  private long round = -1;
  private Clocks.@Nullable Moment pruned;

  TrendRecorder(
      Site.History settings, CurrentValues currentValues, Trends trends, SiteClock clock) {
    this.settings = settings;
    this.trends = trends;
    this.clock = clock;
    for (PublishedObject published : currentValues.all()) {
      if (!hasTrends(published)) {
        continue;
      }
      for (Tag tag : published.values().tags().all()) {
        if (tag instanceof MeasuredTag measured && measured.trend() != Trend.NONE) {
          var series = new Series(published, measured);
          all.put(series.path, series);
        }
      }
    }
  }

  /** The history of periods, tests and transfers is their records, and a running test has none. */
  private static boolean hasTrends(PublishedObject published) {
    return published.component().equals(PeriodTags.TOTALS)
        || (published.component().isEmpty() && published.owner().kind() != ObjectKind.TEST_UNIT);
  }

  /** Any thread may ask. */
  boolean records(String path) {
    return all.containsKey(path);
  }

  void sample() {
    Clocks.Moment now = clock.moment();
    Instant time = clock.bookingTime();
    long current = time.toEpochMilli() / settings.interval().toMillis();
    boolean due = current != round;
    round = current;
    all.values().forEach(series -> sample(series, due, time));
    if (pruned == null
        || (due && round % SAMPLES_PER_FLUSH == 0)
        || trends.waitingCount() > MOST_WAITING) {
      trends.flush();
    }
    if (pruned == null
        || now.since(pruned).compareTo(PRUNING) > 0
        || now.since(pruned).compareTo(settings.keep().dividedBy(10)) > 0) {
      trends.prune(clock.trustedTime().minus(settings.keep()));
      pruned = now;
    }
  }

  private void sample(Series series, boolean due, Instant now) {
    Measurement measurement = series.published.values().get(series.tag);
    Trends.Sample last = series.last;
    Double value = measurement.value() == null ? null : measurement.value().value();
    if (last != null && last.quality() == measurement.quality()) {
      boolean onlyOnChange = value == null || series.tag.trend() == Trend.ON_CHANGE;
      if (!due || (onlyOnChange && Objects.equals(value, last.value()))) {
        return;
      }
    }
    // A sample bears the time of its reading, unless that is already in the trend, or is from a
    // clock that is not followed.
    boolean newReading =
        !measurement.time().isAfter(now.plus(SiteClock.NOTABLE_STEP))
            && measurement
                .time()
                .isAfter(last == null ? now.minus(settings.interval()) : last.time());
    series.last =
        new Trends.Sample(
            newReading ? measurement.time() : now,
            measurement.quality(),
            value,
            requireNonNullElse(measurement.absoluteUncertainty(), 0.0));
    trends.add(series.path, series.last);
  }

  void stop() {
    Trends.Sample stopped = Trends.Sample.stopped(clock.bookingTime().plusMillis(1));
    all.keySet().forEach(path -> trends.add(path, stopped));
  }
}
