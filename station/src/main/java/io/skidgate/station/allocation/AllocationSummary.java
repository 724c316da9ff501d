package io.skidgate.station.allocation;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.pnst604.Allocation;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.totals.PeriodTotal;
import io.skidgate.station.totals.Summary;
import io.skidgate.station.values.Derivation;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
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
  public Map<String, TagValue> of(List<PeriodTotal> periodTotals, Instant time) {
    List<String> wells = List.copyOf(rule.sources().keySet());
    List<String> names =
        Stream.concat(wells.stream(), rule.references().keySet().stream()).toList();
    long longest = periodTotals.stream().mapToLong(PeriodTotal::accountedMillis).max().orElse(0);
    Scale scale = Scale.of(rule.quantity().unit());
    var measured = new ArrayList<Measurement>();
    var used = new ArrayList<Measurement>();
    for (int i = 0; i < names.size(); i++) {
      PeriodTotal periodTotal = periodTotals.get(i);
      Measurement raw = periodTotal.measurement(rule.quantity(), time);
      Measured value =
          raw.measured()
              .times(
                  i < wells.size()
                      ? requireNonNull(rule.sources().get(wells.get(i)))
                      : Measured.ONE);
      boolean absent = periodTotal.accountedMillis() == 0 && !raw.quality().isGood();
      Measurement measurement =
          absent
              ? raw.without(Quality.NO_COMMUNICATION, raw.reason(), time)
              : raw.with(scale, value);
      double missed =
          absent || periodTotal.missingMillis() == 0
              ? 0
              : value.value()
                  * Math.min(periodTotal.missingMillis(), longest - periodTotal.accountedMillis())
                  / Math.max(1, periodTotal.accountedMillis());
      measured.add(measurement);
      used.add(
          absent
              ? measurement
              : measurement.with(
                  scale,
                  value.plus(
                      Measured.of(
                          missed, rule.id() + "." + names.get(i) + " (unmeasured)", missed))));
    }
    List<Measurement> sources = used.subList(0, wells.size());
    List<Measurement> references = used.subList(wells.size(), used.size());
    Measurement total = Measurement.compute(rule.id(), scale, d -> sum(d, references));
    Measurement imbalance =
        Measurement.compute(rule.id(), scale, d -> d.use(total).minus(sum(d, sources)));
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

    var data = new LinkedHashMap<String, TagValue>();
    data.put("Total", total.degraded(Quality.SUB_NORMAL, imbalance.reason()));
    data.put("Imbalance", imbalance);
    Quantity estimate =
        rule.quantity().isGas() ? Quantity.ESTIMATED_VOLUME : Quantity.ESTIMATED_MASS;
    data.put(
        "EstimatedShare",
        PlainValue.of(
            periodTotals.stream()
                .mapToDouble(periodTotal -> estimatedShare(periodTotal, estimate))
                .max()
                .orElse(0),
            time));
    data.put(
        "WithinLimit",
        PlainValue.from(
            imbalance,
            value ->
                rule.imbalanceLimit() == null
                    || requireNonNull(allocation).withinLimit(rule.imbalanceLimit())));
    for (int i = 0; i < wells.size(); i++) {
      Measurement source = sources.get(i);
      double factor = allocation == null ? 0 : allocation.shares().get(i).factor();
      data.put("Sources." + wells.get(i) + ".Measured", measured.get(i));
      data.put(
          "Sources." + wells.get(i) + ".Factor",
          imbalance.value() == null
              ? Measurement.bad(FACTOR, imbalance.quality(), imbalance.reason(), time)
              : imbalance.with(FACTOR, exact(factor)));
      data.put(
          "Sources." + wells.get(i) + ".Allocated",
          (allocation == null
                  ? source
                  : Measurement.compute(
                      rule.id(), scale, d -> d.use(source).plus(d.use(imbalance).times(factor))))
              .degraded(Quality.SUB_NORMAL, doubt));
    }
    for (int i = wells.size(); i < names.size(); i++) {
      data.put("References." + names.get(i), measured.get(i));
    }
    return data;
  }

  /** In %: what was estimated, or else the part of the time that was missed. */
  private static double estimatedShare(PeriodTotal periodTotal, Quantity estimate) {
    double whole = periodTotal.accumulation().get(periodTotal.quantities().get(0)).value();
    return 100
        * Math.max(
            whole == 0 ? 0 : periodTotal.accumulation().get(estimate).value() / whole,
            (double) periodTotal.missingMillis()
                / Math.max(1, periodTotal.missingMillis() + periodTotal.accountedMillis()));
  }

  private static Measured sum(Derivation d, List<Measurement> measurements) {
    return measurements.stream().map(d::use).reduce(Measured.ZERO, Measured::plus);
  }

  private static List<Allocation.Quantity> quantities(List<Measurement> measurements) {
    return measurements.stream()
        .map(
            measurement ->
                new Allocation.Quantity(
                    measurement.measured().value(), measurement.measured().standardUncertainty()))
        .toList();
  }
}
