package io.skidgate.station.totals;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns the excerpts of an account's books, in their order, into what a period publishes and
 * records. Pure: any thread may call it. It always gives the same keys.
 */
public interface Summary {
  Map<String, TagValue> of(List<PeriodTotal> periodTotals, Instant time);

  /**
   * Each quantity summed, source by source, over the books of its phase, if all of them have it.
   */
  static Map<String, TagValue> quantities(List<PeriodTotal> periodTotals, Instant time) {
    var data = new LinkedHashMap<String, TagValue>();
    for (Quantity quantity : Quantity.values()) {
      List<PeriodTotal> phase =
          periodTotals.stream()
              .filter(periodTotal -> periodTotal.quantities().get(0).isGas() == quantity.isGas())
              .toList();
      if (!phase.isEmpty()
          && phase.stream().allMatch(periodTotal -> periodTotal.quantities().contains(quantity))) {
        data.put(
            quantity.toString(),
            sum(
                phase.stream()
                    .map(periodTotal -> periodTotal.measurement(quantity, time))
                    .toList()));
      }
    }
    return data;
  }

  /** The sum of figures of one unit, as good as the worst of them. */
  static Measurement sum(List<Measurement> measurements) {
    Scale first = measurements.get(0).scale();
    var scale =
        new Scale(
            first.unit(),
            first.symbol(),
            Range.of(
                0,
                measurements.stream()
                    .mapToDouble(measurement -> measurement.scale().range().high())
                    .sum()),
            true);
    return measurements.size() == 1
        ? measurements.get(0)
        : Measurement.compute(
            "",
            scale,
            derivation ->
                measurements.stream().map(derivation::use).reduce(Measured.ZERO, Measured::plus));
  }

  /**
   * The quantities with the times; with the averages and counters too if they describe a single
   * line.
   */
  static Summary flows(Set<InputName> averaged, boolean counters) {
    return (periodTotals, time) -> {
      Map<String, TagValue> data = quantities(periodTotals, time);
      data.put(
          "FlowTime",
          PlainValue.of(
              periodTotals.stream()
                  .mapToDouble(periodTotal -> periodTotal.accumulation().coverage().flowSeconds())
                  .max()
                  .orElse(0),
              time));
      data.put(
          "UnmeasuredTime",
          PlainValue.of(
              periodTotals.stream().mapToDouble(PeriodTotal::unmeasuredSeconds).max().orElse(0),
              time));
      PeriodTotal first = periodTotals.get(0);
      Coverage coverage = first.accumulation().coverage();
      if (counters) {
        data.put(
            "OpeningCounter",
            PlainValue.of(coverage.opening() == null ? null : coverage.opening().value(), time));
        data.put(
            "ClosingCounter",
            PlainValue.of(coverage.closing() == null ? null : coverage.closing().value(), time));
      }
      String doubt =
          first.quantities().stream()
              .map(first::doubt)
              .filter(why -> !why.isEmpty())
              .findFirst()
              .orElse("");
      for (InputName name : averaged) {
        Measured average = first.accumulation().average(name);
        data.put(
            "Averages." + name,
            average == null
                ? Measurement.bad(Scale.of(name.unit()), Quality.NO_DATA, "nothing flowed", time)
                : new Measurement(
                        Scale.of(name.unit()),
                        average,
                        Quality.GOOD,
                        "",
                        time,
                        first.accumulation().unknownError())
                    .degraded(Quality.SUB_NORMAL, doubt));
      }
      return data;
    };
  }
}
