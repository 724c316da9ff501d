package io.skidgate.station.wells;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.metrology.Unit;
import io.skidgate.station.books.Tally;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Derivation;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.PeriodRecord;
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
  static Map<String, Datum> of(
      String well,
      Function<Quantity, @Nullable Figure> hourly,
      @Nullable Figure water,
      Instant time) {
    var data = new LinkedHashMap<String, Datum>();
    Function<Quantity, Figure> daily =
        quantity -> {
          Figure rate = hourly.apply(quantity);
          Scale scale = quantity.isGas() ? GAS : MASS;
          Figure figure =
              rate == null
                  ? Figure.bad(scale, Quality.NO_DATA, well + ": no line measures this", time)
                  : Figure.compute(well, scale, d -> d.use(rate).times(24));
          data.put(KEYS.get(quantity), figure);
          return figure;
        };
    Figure liquid = daily.apply(Quantity.GROSS_MASS);
    Figure oil = daily.apply(Quantity.NET_MASS);
    Figure waterRate = daily.apply(Quantity.WATER_MASS);
    Figure gas = daily.apply(Quantity.STANDARD_VOLUME);
    data.put(
        "WaterMassFraction",
        water != null
            ? water
            : Figure.compute(well, Scale.PERCENT, d -> ratio(d, waterRate, liquid).times(100)));
    data.put("GasOilRatio", Figure.compute(well, RATIO, d -> ratio(d, gas, oil)));
    return data;
  }

  /** The rates of a test: each line's quantities over the time for which that line was measured. */
  static Map<String, Datum> ofTest(String well, Map<Line, Tally> tallies, Instant time) {
    var hourly = new EnumMap<Quantity, Figure>(Quantity.class);
    var water = new ArrayList<Figure>();
    tallies.forEach(
        (line, tally) -> {
          double hours = tally.coverage().knownMillis() / 3.6e6;
          BiFunction<Measured, Quantity, Figure> figure =
              (value, quantity) ->
                  new Figure(Scale.PERCENT, value, Quality.GOOD, "", time, tally.unknownError())
                      .degraded(Quality.SUB_NORMAL, tally.doubts().getOrDefault(quantity, ""));
          line.measured()
              .forEach(
                  quantity ->
                      hourly.put(
                          quantity,
                          hours == 0
                              ? Figure.bad(
                                  MASS, Quality.WAITING, well + ": nothing is measured yet", time)
                              : figure.apply(tally.get(quantity).over(hours), quantity)));
          Measured fraction = tally.average(InputName.WATER_MASS_FRACTION);
          if (fraction != null) {
            water.add(figure.apply(fraction, Quantity.NET_MASS));
          }
        });
    return of(well, hourly::get, water.isEmpty() ? null : water.get(0), time);
  }

  /** A test's rate an hour; null if the test has none. */
  static @Nullable Figure hourly(PeriodRecord test, Quantity quantity) {
    return test.values().get(KEYS.get(quantity)) instanceof Figure daily && daily.value() != null
        ? daily.with(daily.scale(), daily.value().over(24))
        : null;
  }

  private static Measured ratio(Derivation d, Figure part, Figure whole) {
    Measured above = d.use(part);
    Measured below = d.use(whole);
    if (below.value() == 0) {
      throw d.fail(Quality.NO_DATA, "there is no flow to divide by");
    }
    return above.over(below);
  }
}
