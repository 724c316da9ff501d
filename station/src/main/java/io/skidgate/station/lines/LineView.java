package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a line publishes. Immutable. */
final class LineView {
  private final Line line;

  /** Its own inputs, those of the wells that can flow through it, and what is derived from them. */
  private final Map<InputName, Scale> shown = new EnumMap<>(InputName.class);

  private final Map<Quantity, Scale> rates = new EnumMap<>(Quantity.class);

  LineView(Site site, ConversionFactors first) {
    line = first.line;
    Stream.concat(
            site.wells().values().stream().filter(well -> well.lines().contains(line)),
            site.testUnits().values().stream()
                .filter(unit -> unit.lines().contains(line))
                .flatMap(unit -> unit.wells().values().stream()))
        .flatMap(well -> well.inputs().keySet().stream())
        .filter(line.method().inputs()::contains)
        .forEach(name -> shown.put(name, Scale.of(name.unit())));
    shown.put(InputName.METER_FACTOR, Scale.of(Unit.ONE));
    Stream.of(first.derived(), first.inputs())
        .forEach(
            measurements ->
                measurements.forEach((name, measurement) -> shown.put(name, measurement.scale())));
    Measurement rate = first.inputs().get(line.flow().rate());
    Signal counter = line.counter();
    boolean ranged =
        rate != null
            && requireNonNull(line.inputs().get(line.flow().rate())).signals().stream()
                .anyMatch(signal -> signal.range() != null);
    double highest =
        !ranged && counter != null
            ? counter
                .convert(
                    exact(requireNonNull(counter.counter()).maxRate()),
                    line.flow().counter().unit())
                .value()
            : rate != null ? rate.scale().range().high() : 100;
    // Only a range for trends and deadbands: a tonne of liquid is about a m³, and gas is taken at
    // 10 MPa or 1 kg/m³.
    double gas = line.flow() == Line.Flow.MASS ? 1000 : line.flow() == Line.Flow.VOLUME ? 100 : 1;
    for (Quantity quantity :
        line.method().isGas()
            ? line.measured()
            : List.of(
                Quantity.GROSS_MASS, Quantity.NET_MASS, Quantity.WATER_MASS, Quantity.VOLUME)) {
      rates.put(
          quantity,
          Scale.of(
              quantity.rateUnit(), highest * (quantity == Quantity.STANDARD_VOLUME ? gas : 1)));
    }
  }

  static String method(Line line) {
    return switch (line.method()) {
      case MASS -> "GOST R 8.910-2016, eq. 3 (by mass)";
      case VOLUME -> "GOST R 8.910-2016, eq. 1 (by volume)";
      case CUSTODY -> "GOST 26976-86, eq. 9 (dynamic)";
      case GAS -> "Gas volume at 20 °C and 0.101325 MPa";
      case WET_GAS -> "ISO/TR 11583 and PNST 604-2022 (wet gas)";
    };
  }

  Set<InputName> averaged() {
    return shown.keySet().stream()
        .filter(name -> !name.isFlow())
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(InputName.class)));
  }

  /** A {@code caveat} that is not empty makes the results Uncertain. */
  Supplier<Map<String, TagValue>> data(ConversionFactors yields, Measurement rate, String caveat) {
    return () -> {
      var data = new LinkedHashMap<String, TagValue>();
      Measurement result = rate;
      for (Map.Entry<Quantity, Scale> each : rates.entrySet()) {
        Measurement measurement =
            yields
                .compute(each.getValue(), d -> d.use(rate).times(d.use(yields.get(each.getKey()))))
                .degraded(Quality.SUB_NORMAL, caveat);
        data.put(each.getKey() + "Rate", measurement);
        result = each.getKey() == line.result() ? measurement : result;
      }
      if (!line.method().isGas()) {
        data.put(
            "WaterMassFraction",
            fraction(yields, InputName.WATER_MASS_FRACTION).degraded(Quality.SUB_NORMAL, caveat));
        data.put(
            "WaterVolumeFraction",
            fraction(yields, InputName.WATER_VOLUME_FRACTION).degraded(Quality.SUB_NORMAL, caveat));
        Function<Measured, @Nullable Double> annex = yields.annex;
        data.put(
            "AnnexRelativeUncertainty",
            ofUncertainty(
                result,
                value ->
                    annex == null ? value.relativeUncertainty() : annex.apply(rate.measured())));
      }
      if (yields.lockhartMartinelli != null) {
        data.put("LockhartMartinelli", yields.lockhartMartinelli);
      }
      Double limit = line.uncertaintyLimit();
      data.put(
          "WithinLimit",
          ofUncertainty(
              result,
              value ->
                  limit == null
                      || rate.measured().value() == 0
                      || value.absoluteUncertainty() <= value.value() * limit / 100));
      data.put("Maintenance", PlainValue.of(!caveat.isEmpty(), rate.time()));
      shown.forEach(
          (name, scale) ->
              data.put(
                  "Inputs." + name,
                  requireNonNullElse(
                      yields.find(name),
                      Measurement.bad(
                          scale,
                          Quality.NO_DATA,
                          line.id() + "." + name + ": not in use now",
                          rate.time()))));
      return data;
    };
  }

  /**
   * A fraction that is simply an input keeps that input's status and limit of error in Inputs; here
   * it is a result.
   */
  private static Measurement fraction(ConversionFactors yields, InputName name) {
    return yields.compute(Scale.PERCENT, d -> yields.get(d, name));
  }

  private static PlainValue ofUncertainty(
      Measurement result, Function<Measured, @Nullable Object> reading) {
    Object value = result.value() == null ? null : reading.apply(result.value());
    return new PlainValue(value, result.uncertaintyQuality(), result.reason(), result.time());
  }
}
