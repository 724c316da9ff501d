package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.Quality;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Books a line's metered flow. What flows while another input is unusable, or while the line is not
 * read, is held.
 */
final class LineAccumulator {
  /** The inputs at the last booking that had them all. */
  private record LastConditions(Map<InputName, Measured> inputs) {
    static final Codec<LastConditions> CODEC =
        new Codec<>(
            1,
            (last, out) -> out.map(last.inputs, out::measured),
            in -> new LastConditions(in.map(InputName.class, in::measured)));
  }

  private final Line line;
  private final Totaliser totaliser;
  private final Corrections corrections;
  private final HeldFlow held;
  private final StoredState<LastConditions> stored;
  private Map<InputName, Measured> before;

  LineAccumulator(
      StationObject object,
      Line line,
      Totaliser totaliser,
      Corrections corrections,
      HeldFlow held) {
    this.line = line;
    this.totaliser = totaliser;
    this.corrections = corrections;
    this.held = held;
    stored = object.state("#before", LastConditions.CODEC);
    before = stored.load().map(LastConditions::inputs).orElse(Map.of());
  }

  /**
   * Returns what was booked.
   *
   * @param fromSignals the inputs that are unknown over a gap
   * @param kind whose flow it is, and whether in maintenance
   */
  Accumulation book(
      MeteredFlow metered,
      ConversionFactors now,
      Set<InputName> fromSignals,
      QuantityRecord.Key kind) {
    MeteredFlow flow = metered.notBefore(totaliser.bookedUntil());
    Accumulation booked;
    if (flow.isZero()) {
      booked = Accumulation.of(flow.coverage());
      totaliser.add(flow.window(), QuantityRecord.Key.plain(kind.label()), booked, piece -> piece);
    } else {
      QuantityRecord record =
          calculate(flow, flow.continuous() ? now : without(now, fromSignals), kind);
      booked = record.accumulation();
      totaliser.addToTotals(booked.quantities(), booked.unknownError());
      totaliser.add(flow.window(), record.key(), booked, corrections::apply);
      if (record.isHeld()) {
        held.added();
      }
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

  private QuantityRecord calculate(
      MeteredFlow flow, ConversionFactors factors, QuantityRecord.Key kind) {
    boolean unusable = factors.unusable() != null;
    QuantityRecord.Key key =
        kind.with(
            QuantityRecord.Flag.ESTIMATED,
            unusable || restsOnStandIn(factors) || !flow.continuous());
    Map<InputName, Measured> inputs = factors.conditions();
    if (unusable) {
      key = key.heldFor(missing(factors));
      for (InputName name : key.missing()) {
        inputs.compute(name, (same, present) -> before.get(name));
      }
    }
    var calculator = new QuantityCalculator(key, factors, flow.amount());
    if (!flow.continuous()) {
      calculator.doubtAll(
          Reason.CAUGHT_UP.of(line.id(), flow.window().start(), flow.window().end()));
    }
    return calculator.record(flow.window().start(), inputs, flow.coverage());
  }

  private boolean restsOnStandIn(ConversionFactors factors) {
    return !factors.get(line.result()).quality().isGood()
        && factors.inputs().values().stream().anyMatch(input -> input.quality().isStandIn());
  }

  private void remember(ConversionFactors now) {
    if (now.unusable() == null) {
      before = now.conditions();
      stored.save(new LastConditions(before));
    }
  }

  private ConversionFactors without(ConversionFactors factors, Set<InputName> unknown) {
    var inputs = new EnumMap<>(factors.inputs());
    Message why = Reason.NOT_READ.of(line.id());
    unknown.forEach(
        name ->
            inputs.computeIfPresent(
                name, (same, input) -> input.failed(Quality.NO_COMMUNICATION, why)));
    return ConversionFactors.of(line, inputs);
  }

  /** The inputs without a value; or, if they are only impossible together, all of them. */
  private static Set<InputName> missing(ConversionFactors factors) {
    Set<InputName> all =
        factors.inputs().keySet().stream()
            .filter(name -> !name.isFlow())
            .collect(Collectors.toSet());
    Set<InputName> bad =
        all.stream()
            .filter(name -> requireNonNull(factors.inputs().get(name)).value() == null)
            .collect(Collectors.toSet());
    return bad.isEmpty() ? all : bad;
  }
}
