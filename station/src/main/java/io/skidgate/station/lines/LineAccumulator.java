package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.station.core.Context;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Quality;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Books a line's slices. What flowed while another input was unusable, or while we were away, is
 * held in the store, and booked when the inputs return, at the mean of their values before and
 * after.
 */
final class LineAccumulator {
  private final Context context;
  private final Line line;
  private final Totaliser book;
  private final Corrections corrections;

  /** The inputs at the last booking that had them all. */
  private Map<InputName, Measured> before = Map.of();

  private boolean holding;

  LineAccumulator(Context context, Line line, Totaliser book, Corrections corrections) {
    this.context = context;
    this.line = line;
    this.book = book;
    this.corrections = corrections;
    context.store.load(
        line.path() + "#before", in -> before = in.map(InputName.class, in::measured));
    holding = !heldBins().isEmpty();
  }

  /**
   * Returns what was booked. {@code measured} are the inputs that come from signals, which are
   * unknown over a gap.
   */
  Accumulation book(
      FlowMeter.Slice slice,
      ConversionFactors now,
      Set<InputName> measured,
      String tag,
      boolean maintenance) {
    var window =
        new Window(
            Window.later(slice.window().start(), book.bookedUntil()),
            Window.later(slice.window().end(), book.bookedUntil()));
    Coverage coverage =
        new FlowMeter.Slice(
                window,
                slice.seconds(),
                slice.flow(),
                slice.continuous(),
                slice.opening(),
                slice.closing())
            .coverage();
    Accumulation booked;
    if (slice.flow().measured().value() == 0) {
      // A counter that has not moved proves that nothing flowed, even over a gap.
      booked =
          Accumulation.of(
              new Coverage(
                  window.millis(), window.millis(), 0, 0, coverage.opening(), coverage.closing()));
      book.add(window, QuantityRecord.Key.plain(tag), booked, bin -> bin);
    } else {
      ConversionFactors yields = slice.continuous() ? now : without(now, measured);
      boolean held = yields.unusable() != null;
      Set<InputName> missing = !held ? Set.of() : missing(yields);
      Map<InputName, Measured> inputs = yields.conditions();
      inputs.keySet().removeAll(missing);
      missing.stream()
          .filter(before::containsKey)
          .forEach(name -> inputs.put(name, before.get(name)));
      boolean standIn =
          yields.inputs().values().stream().anyMatch(input -> input.quality().isStandIn())
              && !yields.get(line.result()).quality().isGood();
      String doubt =
          slice.continuous()
              ? ""
              : line.id()
                  + ": counted while it was not read, from "
                  + window.start()
                  + " to "
                  + window.end()
                  + ", and shared by time";
      QuantityRecord bin =
          QuantityCalculator.of(
              window.start(),
              new QuantityRecord.Key(
                  tag, maintenance, held || standIn || !slice.continuous(), held, missing, ""),
              yields,
              inputs,
              slice.flow(),
              coverage,
              doubt);
      book.addToTotals(bin.accumulation().quantities(), bin.accumulation().unknownError());
      book.add(window, bin.key(), bin.accumulation(), corrections::apply);
      holding |= held;
      booked = bin.accumulation();
    }
    remember(now);
    return booked;
  }

  /** Before the first booking, any whole set of inputs is the best there is. */
  void offer(ConversionFactors now) {
    if (before.isEmpty()) {
      remember(now);
    }
  }

  private void remember(ConversionFactors now) {
    if (now.unusable() == null) {
      before = now.conditions();
      context.store.save(line.path() + "#before", out -> out.map(before, out::measured));
    }
  }

  private ConversionFactors without(ConversionFactors yields, Set<InputName> unknown) {
    var inputs = new EnumMap<>(yields.inputs());
    inputs.replaceAll(
        (name, measurement) ->
            unknown.contains(name)
                ? measurement.without(
                    Quality.NO_COMMUNICATION, line.id() + ": not read", measurement.time())
                : measurement);
    return ConversionFactors.of(line, inputs);
  }

  /** The inputs without a value; or, if they are only impossible together, all of them. */
  private static Set<InputName> missing(ConversionFactors yields) {
    Set<InputName> all =
        yields.inputs().keySet().stream()
            .filter(name -> !name.isFlow())
            .collect(Collectors.toSet());
    Set<InputName> bad =
        all.stream()
            .filter(name -> requireNonNull(yields.inputs().get(name)).value() == null)
            .collect(Collectors.toSet());
    return !bad.isEmpty() ? bad : all;
  }

  /**
   * Books the held bins that can be. Call only when everything is committed. With {@code always},
   * it also looks when the inputs are still away, since a correction may have supplied them.
   */
  void release(ConversionFactors now, boolean always) {
    boolean returned = now.unusable() == null;
    if (!holding || !(returned || always)) {
      return;
    }
    double released = 0;
    boolean left = false;
    for (QuantityRecord held : heldBins()) {
      QuantityRecord bin = estimate(held, returned ? now.conditions() : Map.of());
      if (bin == null && returned) {
        bin = QuantityCalculator.again(line, held, now.conditions(), true);
      }
      if (bin == null) {
        left = true;
        continue;
      }
      var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
      quantities.putAll(bin.accumulation().quantities());
      quantities.keySet().removeAll(held.accumulation().quantities().keySet());
      book.addToTotals(Map.copyOf(quantities), held.accumulation().unknownError());
      quantities.putAll(held.accumulation().quantities());
      Map<Quantity, String> doubts =
          Accumulation.mapped(
              held.accumulation().doubts(),
              why ->
                  why.replace(
                      "; what flowed meanwhile is held", "; what flowed meanwhile is estimated"));
      book.replace(
          held,
          corrections.apply(QuantityCalculator.amended(bin, quantities, doubts, held)),
          "held quantity was booked");
      released += bin.accumulation().get(line.estimated()).value();
    }
    holding = left;
    if (released > 0) {
      context.journal.note(
          Event.Type.ESTIMATE,
          line.path(),
          line.id()
              + ": "
              + Decimals.text(released)
              + " "
              + line.estimated().unit().symbol()
              + " that was held is booked as estimated");
    }
  }

  private @Nullable QuantityRecord estimate(QuantityRecord held, Map<InputName, Measured> after) {
    Map<InputName, Measured> inputs = QuantityCalculator.meanInputs(held);
    for (InputName name : held.key().missing()) {
      Measured first = inputs.remove(name);
      Measured last = after.get(name);
      Corrections.Correction known =
          corrections.covering(held).stream()
              .filter(
                  correction ->
                      name.alternatives().contains(correction.input())
                          || (name == InputName.MIXTURE_DENSITY
                              && line.flow() == Line.Flow.MASS
                              && correction
                                  .input()
                                  .alternatives()
                                  .contains(InputName.WATER_MASS_FRACTION)))
              .reduce((older, newer) -> newer)
              .orElse(null);
      if (last != null) {
        inputs.put(
            name,
            first == null
                ? last
                : first
                    .plus(last)
                    .over(2)
                    .plus(
                        Measured.of(
                            0,
                            line.id() + "." + name + " (estimated)",
                            Math.abs(last.value() - first.value()) / 2)));
      } else if (known != null) {
        known.input().replaceIn(inputs, known.value());
      } else if (first != null && !after.isEmpty()) {
        inputs.put(name, first);
      } else if (after.isEmpty()) {
        return null;
      }
    }
    return QuantityCalculator.again(line, held, inputs, true);
  }

  private List<QuantityRecord> heldBins() {
    return book.bins(new Window(Instant.EPOCH, Window.OPEN), true);
  }
}
