package io.skidgate.station.books;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Quantity;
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
  Map<String, Datum> of(List<Excerpt> excerpts, Instant time);

  /**
   * Each quantity summed, source by source, over the books of its phase, if all of them have it.
   */
  static Map<String, Datum> quantities(List<Excerpt> excerpts, Instant time) {
    var data = new LinkedHashMap<String, Datum>();
    for (Quantity quantity : Quantity.values()) {
      List<Excerpt> phase =
          excerpts.stream()
              .filter(excerpt -> excerpt.quantities().get(0).isGas() == quantity.isGas())
              .toList();
      if (!phase.isEmpty()
          && phase.stream().allMatch(excerpt -> excerpt.quantities().contains(quantity))) {
        data.put(
            quantity.toString(),
            sum(phase.stream().map(excerpt -> excerpt.figure(quantity, time)).toList()));
      }
    }
    return data;
  }

  /** The sum of figures of one unit, as good as the worst of them. */
  static Figure sum(List<Figure> figures) {
    Scale first = figures.get(0).scale();
    var scale =
        new Scale(
            first.unit(),
            first.symbol(),
            Range.of(
                0, figures.stream().mapToDouble(figure -> figure.scale().range().high()).sum()),
            true);
    return figures.size() == 1
        ? figures.get(0)
        : Figure.compute(
            "",
            scale,
            derivation ->
                figures.stream().map(derivation::use).reduce(Measured.ZERO, Measured::plus));
  }

  /**
   * The quantities with the times; with the averages and counters too if they describe a single
   * line.
   */
  static Summary flows(Set<InputName> averaged, boolean counters) {
    return (excerpts, time) -> {
      Map<String, Datum> data = quantities(excerpts, time);
      data.put(
          "FlowTime",
          Fact.of(
              excerpts.stream()
                  .mapToDouble(excerpt -> excerpt.tally().coverage().flowSeconds())
                  .max()
                  .orElse(0),
              time));
      data.put(
          "UnmeasuredTime",
          Fact.of(excerpts.stream().mapToDouble(Excerpt::unmeasuredSeconds).max().orElse(0), time));
      Excerpt first = excerpts.get(0);
      Coverage coverage = first.tally().coverage();
      if (counters) {
        data.put(
            "OpeningCounter",
            Fact.of(coverage.opening() == null ? null : coverage.opening().value(), time));
        data.put(
            "ClosingCounter",
            Fact.of(coverage.closing() == null ? null : coverage.closing().value(), time));
      }
      String doubt =
          first.quantities().stream()
              .map(first::doubt)
              .filter(why -> !why.isEmpty())
              .findFirst()
              .orElse("");
      for (InputName name : averaged) {
        Measured average = first.tally().average(name);
        data.put(
            "Averages." + name,
            average == null
                ? Figure.bad(Scale.of(name.unit()), Quality.NO_DATA, "nothing flowed", time)
                : new Figure(
                        Scale.of(name.unit()),
                        average,
                        Quality.GOOD,
                        "",
                        time,
                        first.tally().unknownError())
                    .degraded(Quality.SUB_NORMAL, doubt));
      }
      return data;
    };
  }
}
