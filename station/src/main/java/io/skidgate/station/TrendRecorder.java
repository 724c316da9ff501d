package io.skidgate.station;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.Clocks;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Trends;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples the board into the trends, on a thread of its own: each figure once an interval, and at
 * once when its quality changes. Inputs are sampled only when they change.
 */
final class TrendRecorder {
  private static final int SAMPLES_PER_FLUSH = 6;
  private static final int MOST_WAITING = 50_000;
  private static final Duration PRUNING = Duration.ofHours(1);

  private static final class Series {
    final PublishedObject live;
    final String key;
    final String path;
    Trends.@Nullable Sample last;

    Series(PublishedObject live, String key) {
      this.live = live;
      this.key = key;
      path = live.path() + "." + key;
    }
  }

  private final Site.History settings;
  private final Trends trends;
  private final Clocks clocks;
  private final Map<String, Series> all = new LinkedHashMap<>();
  private long round = -1;
  private Clocks.@Nullable Moment pruned;

  TrendRecorder(Site site, CurrentValues currentValues, Trends trends, Clocks clocks) {
    settings = site.history();
    this.trends = trends;
    this.clocks = clocks;
    Set<String> signals =
        Stream.concat(
                Stream.of(
                        site.lines().values().stream().map(Line::inputs),
                        site.wells().values().stream().map(Site.Well::inputs),
                        site.tanks().values().stream().map(Site.Tank::inputs))
                    .flatMap(each -> each)
                    .flatMap(inputs -> inputs.values().stream())
                    .flatMap(source -> source.signals().stream()),
                site.meters().values().stream()
                    .flatMap(meter -> meter.signals().stream())
                    .filter(Signal::history))
            .map(signal -> "Meters." + signal.meter() + ".Signals." + signal.name())
            .collect(Collectors.toSet());
    for (String folder : List.of("Meters", "Lines", "Skids", "Wells", "Tanks")) {
      currentValues.under(folder).stream()
          .flatMap(live -> Stream.of(live, currentValues.find(live.path() + ".Totals")))
          .filter(Objects::nonNull)
          .forEach(
              live ->
                  live.data()
                      .forEach(
                          (key, tagValue) -> {
                            var series = new Series(live, key);
                            if (tagValue instanceof Measurement
                                && (!folder.equals("Meters") || signals.contains(series.path))) {
                              all.put(series.path, series);
                            }
                          }));
    }
  }

  /** Any thread may ask. */
  boolean records(String path) {
    return all.containsKey(path);
  }

  void sample() {
    Clocks.Moment now = clocks.now();
    long current = now.wall().toEpochMilli() / settings.interval().toMillis();
    boolean due = current != round;
    round = current;
    for (Series series : all.values()) {
      Measurement measurement = series.live.measurement(series.key);
      Trends.Sample last = series.last;
      Double value = measurement.value() == null ? null : measurement.value().value();
      boolean sparse =
          value == null
              || series.key.startsWith("Inputs.")
              || series.key.startsWith("Estimated")
              || series.key.startsWith("Maintenance");
      if (last == null
          || last.quality() != measurement.quality()
          || (due && !(sparse && Objects.equals(value, last.value())))) {
        // A sample bears the time of its reading, unless that reading is already in the trend.
        boolean fresh =
            last == null
                ? measurement.time().isAfter(now.wall().minus(settings.interval()))
                : measurement.time().isAfter(last.time());
        series.last =
            new Trends.Sample(
                fresh ? measurement.time() : now.wall(),
                measurement.quality(),
                value,
                requireNonNullElse(measurement.absoluteUncertainty(), 0.0));
        trends.add(series.path, series.last);
      }
    }
    if (pruned == null
        || (due && round % SAMPLES_PER_FLUSH == 0)
        || trends.waitingCount() > MOST_WAITING) {
      trends.flush();
    }
    if (pruned == null
        || now.since(pruned).compareTo(PRUNING) > 0
        || now.since(pruned).compareTo(settings.keep().dividedBy(10)) > 0) {
      trends.prune(now.wall().minus(settings.keep()));
      pruned = now;
    }
  }

  void stop() {
    all.keySet()
        .forEach(
            path ->
                trends.add(
                    path,
                    new Trends.Sample(
                        clocks.now().wall().plusMillis(1), Quality.STOPPED, null, 0)));
  }
}
