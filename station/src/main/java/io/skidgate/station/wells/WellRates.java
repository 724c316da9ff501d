package io.skidgate.station.wells;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.metrology.Unit;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.values.Derivation;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A well's daily figures from its hourly rates. */
final class WellRates {
  private static final Scale MASS = Scale.of(Unit.TONNE_PER_DAY, 10_000);
  private static final Scale GAS = Scale.of(Unit.CUBIC_METRE_PER_DAY, 5e6);
  private static final Scale RATIO = new Scale(null, "m³/t", Range.of(0, 1000), true);
  private static final Map<Quantity, String> KEYS =
      Map.of(
          Quantity.GROSS_MASS,
          "LiquidRate",
          Quantity.NET_MASS,
          "NetOilRate",
          Quantity.WATER_MASS,
          "WaterRate",
          Quantity.STANDARD_VOLUME,
          "GasRate");

  private WellRates() {}

  /**
   * {@code hourly} gives null for what is not measured; {@code water} is the fraction where it is
   * known better than from the rates.
   */
  static Map<String, TagValue> of(
      String well,
      Function<Quantity, @Nullable Measurement> hourly,
      @Nullable Measurement water,
      Instant time) {
    var data = new LinkedHashMap<String, TagValue>();
    Function<Quantity, Measurement> daily =
        quantity -> {
          Measurement rate = hourly.apply(quantity);
          Scale scale = quantity.isGas() ? GAS : MASS;
          Measurement measurement =
              rate == null
                  ? Measurement.bad(scale, Quality.NO_DATA, well + ": no line measures this", time)
                  : Measurement.compute(well, scale, d -> d.use(rate).times(24));
          data.put(KEYS.get(quantity), measurement);
          return measurement;
        };
    Measurement liquid = daily.apply(Quantity.GROSS_MASS);
    Measurement oil = daily.apply(Quantity.NET_MASS);
    Measurement waterRate = daily.apply(Quantity.WATER_MASS);
    Measurement gas = daily.apply(Quantity.STANDARD_VOLUME);
    data.put(
        "WaterMassFraction",
        water != null
            ? water
            : Measurement.compute(
                well, Scale.PERCENT, d -> ratio(d, waterRate, liquid).times(100)));
    data.put("GasOilRatio", Measurement.compute(well, RATIO, d -> ratio(d, gas, oil)));
    return data;
  }

  /** The rates of a test: each line's quantities over the time for which that line was measured. */
  static Map<String, TagValue> ofTest(
      String well, Map<Line, Accumulation> accumulations, Instant time) {
    var hourly = new EnumMap<Quantity, Measurement>(Quantity.class);
    var water = new ArrayList<Measurement>();
    accumulations.forEach(
        (line, accumulation) -> {
          double hours = accumulation.coverage().knownMillis() / 3.6e6;
          BiFunction<Measured, Quantity, Measurement> measurement =
              (value, quantity) ->
                  new Measurement(
                          Scale.PERCENT, value, Quality.GOOD, "", time, accumulation.unknownError())
                      .degraded(
                          Quality.SUB_NORMAL, accumulation.doubts().getOrDefault(quantity, ""));
          line.measured()
              .forEach(
                  quantity ->
                      hourly.put(
                          quantity,
                          hours == 0
                              ? Measurement.bad(
                                  MASS, Quality.WAITING, well + ": nothing is measured yet", time)
                              : measurement.apply(
                                  accumulation.get(quantity).over(hours), quantity)));
          Measured fraction = accumulation.average(InputName.WATER_MASS_FRACTION);
          if (fraction != null) {
            water.add(measurement.apply(fraction, Quantity.NET_MASS));
          }
        });
    return of(well, hourly::get, water.isEmpty() ? null : water.get(0), time);
  }

  /** A test's rate an hour; null if the test has none. */
  static @Nullable Measurement hourly(PeriodRecord test, Quantity quantity) {
    return test.values().get(KEYS.get(quantity)) instanceof Measurement daily
            && daily.value() != null
        ? daily.with(daily.scale(), daily.value().over(24))
        : null;
  }

  private static Measured ratio(Derivation d, Measurement part, Measurement whole) {
    Measured above = d.use(part);
    Measured below = d.use(whole);
    if (below.value() == 0) {
      throw d.fail(Quality.NO_DATA, "there is no flow to divide by");
    }
    return above.over(below);
  }
}
