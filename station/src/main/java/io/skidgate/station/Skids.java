package io.skidgate.station;

import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.Summary;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A skid has no state: its rates, totals and periods are sums over its lines, source by source. */
final class Skids {
  private Skids() {}

  static void add(
      Context context, PeriodCloser periodCloser, Site.Skid skid, List<LineState> lines) {
    String path = "Skids." + skid.id();
    PublishedObject live = context.currentValues.add(path, skid.name());
    periodCloser.account(
        path,
        "The sum of " + skid.lines().stream().map(Line::id).collect(Collectors.joining(", ")),
        lines.stream().map(LineState::book).toList(),
        Summary.flows(Set.of(), false));
    Runnable publish =
        () -> {
          List<Supplier<Map<String, TagValue>>> sources =
              lines.stream().map(line -> line.live().snapshot()).toList();
          live.publishLazily(
              () -> {
                var data = new LinkedHashMap<String, TagValue>();
                for (Quantity quantity : Quantity.values()) {
                  List<Measurement> rates =
                      sources.stream()
                          .map(source -> (Measurement) source.get().get(quantity + "Rate"))
                          .filter(Objects::nonNull)
                          .toList();
                  if (!rates.isEmpty()) {
                    data.put(quantity + "Rate", Summary.sum(rates));
                  }
                }
                return data;
              });
        };
    lines.forEach(line -> line.onChange(publish));
    publish.run();
  }
}
