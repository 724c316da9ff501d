package io.skidgate.station.wells;

import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.Summary;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every well has: its inputs, and the lines that it flows through. A well with lines of its
 * own shows their rates and periods.
 */
public class WellState {
  final Context context;
  final Site.Well well;
  final String path;
  final PublishedObject live;
  final PublishedObject lastTest;
  private final InputSet inputs;
  private final List<LineState> lines;

  WellState(
      Context context, Site.Well well, List<LineState> lines, Map<String, MeterState> meters) {
    this.context = context;
    this.well = well;
    this.lines = lines;
    path = "Wells." + well.id();
    live = context.currentValues.add(path, well.name());
    lastTest = context.currentValues.add(path + ".LastTest", "");
    inputs = new InputSet(context, path, well.inputs(), meters);
    if (!well.inputs().isEmpty()) {
      lines.forEach(line -> line.follow(inputs));
    }
  }

  /** A well that is metered all the time, or not at all. */
  public static WellState metered(
      Context context,
      PeriodCloser periodCloser,
      Site.Well well,
      List<LineState> lines,
      Map<String, MeterState> meters) {
    var state = new WellState(context, well, lines, meters);
    if (!lines.isEmpty()) {
      periodCloser.account(
          state.path,
          "Metered on "
              + lines.stream().map(line -> line.line().id()).collect(Collectors.joining(" and ")),
          state.totalisers(),
          Summary.flows(Set.of(), false));
    }
    lines.forEach(
        line -> {
          line.carry(state.inputs);
          line.onChange(state::publishMetered);
        });
    state.publishMetered();
    state.publishTest(null);
    return state;
  }

  public InputSet inputs() {
    return inputs;
  }

  public List<LineState> lines() {
    return lines;
  }

  /** The books that hold its production. */
  public List<Totaliser> totalisers() {
    return lines.stream().map(LineState::book).toList();
  }

  /** Where an input is set: on the well if it has it, else on its own line that does. */
  public InputSet inputsWith(InputName name) {
    return Stream.concat(
            Stream.of(inputs),
            well.lines().isEmpty()
                ? Stream.<InputSet>empty()
                : lines.stream().map(LineState::inputs))
        .filter(set -> set.sources().containsKey(name))
        .findFirst()
        .orElse(inputs);
  }

  final void publishTest(@Nullable PeriodRecord test) {
    Instant now = context.now();
    Map<String, TagValue> template = WellRates.of(well.id(), quantity -> null, null, now);
    List.of("State", "TestUnit", "Duration")
        .forEach(key -> template.put(key, PlainValue.of(null, now)));
    lastTest.publish(PeriodRecord.view(test, template, now));
  }

  private void publishMetered() {
    Instant now = context.now();
    List<Supplier<Map<String, TagValue>>> sources =
        lines.stream().map(line -> line.live().snapshot()).toList();
    live.publishLazily(
        () -> {
          Function<String, @Nullable Measurement> find =
              key ->
                  sources.stream()
                      .map(source -> (Measurement) source.get().get(key))
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElse(null);
          Map<String, TagValue> data =
              WellRates.of(
                  well.id(),
                  quantity -> find.apply(quantity + "Rate"),
                  find.apply("WaterMassFraction"),
                  now);
          Measurement flow =
              Stream.of("GrossMassRate", "VolumeRate", "StandardVolumeRate")
                  .map(find)
                  .filter(Objects::nonNull)
                  .min(Comparator.comparing(Measurement::quality))
                  .orElse(null);
          data.put(
              "OnStream",
              flow == null
                  ? PlainValue.of(null, now)
                  : PlainValue.from(flow, value -> value.value() > 0));
          return data;
        });
  }
}
