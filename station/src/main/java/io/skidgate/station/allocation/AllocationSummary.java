package io.skidgate.station.allocation;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.pnst604.Allocation;
import io.skidgate.station.books.Excerpt;
import io.skidgate.station.books.Summary;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Derivation;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One period's allocation, from the sources' excerpts followed by the references'.
 *
 * <p>A meter that missed part of the period counts as if it had gone on at its mean rate, with all
 * of that part as its error, so that its gas is not handed to the others. If one has no data at all
 * there is no balance: the others keep what they measured, and its own share has no value.
 */
record AllocationSummary(Site.AllocationRule rule) implements Summary {
  private static final Scale FACTOR = Scale.of(Unit.ONE, 1);

  @Override
  public Map<String, Datum> of(List<Excerpt> excerpts, Instant time) {
    List<String> wells = List.copyOf(rule.sources().keySet());
    List<String> names =
        Stream.concat(wells.stream(), rule.references().keySet().stream()).toList();
    long longest = excerpts.stream().mapToLong(Excerpt::accountedMillis).max().orElse(0);
    Scale scale = Scale.of(rule.quantity().unit());
    var measured = new ArrayList<Figure>();
    var used = new ArrayList<Figure>();
    for (int i = 0; i < names.size(); i++) {
      Excerpt excerpt = excerpts.get(i);
      Figure raw = excerpt.figure(rule.quantity(), time);
      Measured value =
          raw.measured()
              .times(
                  i < wells.size()
                      ? requireNonNull(rule.sources().get(wells.get(i)))
                      : Measured.ONE);
      boolean absent = excerpt.accountedMillis() == 0 && !raw.quality().isGood();
      Figure figure =
          absent
              ? raw.without(Quality.NO_COMMUNICATION, raw.reason(), time)
              : raw.with(scale, value);
      double missed =
          absent || excerpt.missingMillis() == 0
              ? 0
              : value.value()
                  * Math.min(excerpt.missingMillis(), longest - excerpt.accountedMillis())
                  / Math.max(1, excerpt.accountedMillis());
      measured.add(figure);
      used.add(
          absent
              ? figure
              : figure.with(
                  scale,
                  value.plus(
                      Measured.of(
                          missed, rule.id() + "." + names.get(i) + " (unmeasured)", missed))));
    }
    List<Figure> sources = used.subList(0, wells.size());
    List<Figure> references = used.subList(wells.size(), used.size());
    Figure total = Figure.compute(rule.id(), scale, d -> sum(d, references));
    Figure imbalance = Figure.compute(rule.id(), scale, d -> d.use(total).minus(sum(d, sources)));
    Allocation allocation =
        imbalance.value() == null
            ? null
            : Allocation.of(quantities(sources), quantities(references));
    String doubt =
        allocation == null
            ? imbalance.reason()
            : allocation.warnings().stream()
                .findFirst()
                .map(warning -> rule.id() + ": " + warning)
                .orElse("");

    var data = new LinkedHashMap<String, Datum>();
    data.put("Total", total.degraded(Quality.SUB_NORMAL, imbalance.reason()));
    data.put("Imbalance", imbalance);
    Quantity estimate =
        rule.quantity().isGas() ? Quantity.ESTIMATED_VOLUME : Quantity.ESTIMATED_MASS;
    data.put(
        "EstimatedShare",
        Fact.of(
            excerpts.stream()
                .mapToDouble(excerpt -> estimatedShare(excerpt, estimate))
                .max()
                .orElse(0),
            time));
    data.put(
        "WithinLimit",
        Fact.from(
            imbalance,
            value ->
                rule.imbalanceLimit() == null
                    || requireNonNull(allocation).withinLimit(rule.imbalanceLimit())));
    for (int i = 0; i < wells.size(); i++) {
      Figure source = sources.get(i);
      double factor = allocation == null ? 0 : allocation.shares().get(i).factor();
      data.put("Sources." + wells.get(i) + ".Measured", measured.get(i));
      data.put(
          "Sources." + wells.get(i) + ".Factor",
          imbalance.value() == null
              ? Figure.bad(FACTOR, imbalance.quality(), imbalance.reason(), time)
              : imbalance.with(FACTOR, exact(factor)));
      data.put(
          "Sources." + wells.get(i) + ".Allocated",
          (allocation == null
                  ? source
                  : Figure.compute(
                      rule.id(), scale, d -> d.use(source).plus(d.use(imbalance).times(factor))))
              .degraded(Quality.SUB_NORMAL, doubt));
    }
    for (int i = wells.size(); i < names.size(); i++) {
      data.put("References." + names.get(i), measured.get(i));
    }
    return data;
  }

  /** In %: what was estimated, or else the part of the time that was missed. */
  private static double estimatedShare(Excerpt excerpt, Quantity estimate) {
    double whole = excerpt.tally().get(excerpt.quantities().get(0)).value();
    return 100
        * Math.max(
            whole == 0 ? 0 : excerpt.tally().get(estimate).value() / whole,
            (double) excerpt.missingMillis()
                / Math.max(1, excerpt.missingMillis() + excerpt.accountedMillis()));
  }

  private static Measured sum(Derivation d, List<Figure> figures) {
    return figures.stream().map(d::use).reduce(Measured.ZERO, Measured::plus);
  }

  private static List<Allocation.Quantity> quantities(List<Figure> figures) {
    return figures.stream()
        .map(
            figure ->
                new Allocation.Quantity(
                    figure.measured().value(), figure.measured().standardUncertainty()))
        .toList();
  }
}
