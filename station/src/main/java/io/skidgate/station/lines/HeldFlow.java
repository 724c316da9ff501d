package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Wording;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.EnumMaps;
import io.skidgate.station.values.Event;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Books a line's held flow when the inputs that it waits for return, at the mean of their values
 * before and after.
 */
final class HeldFlow {
  private final StationObject object;
  private final Line line;
  private final LineRules rules;
  private final Totaliser totaliser;
  private final Corrections corrections;
  private boolean any;

  HeldFlow(
      StationObject object,
      Line line,
      LineRules rules,
      Totaliser totaliser,
      Corrections corrections) {
    this.object = object;
    this.line = line;
    this.rules = rules;
    this.totaliser = totaliser;
    this.corrections = corrections;
    any = !totaliser.heldRecords().isEmpty();
  }

  void added() {
    any = true;
  }

  /**
   * Books what can be. Call only when everything is committed. After a correction it also looks
   * while the inputs are still away, since the correction may have supplied them.
   */
  void release(ConversionFactors now, boolean corrected) {
    boolean returned = now.unusable() == null;
    if (!any || !(returned || corrected)) {
      return;
    }
    double released = 0;
    boolean left = false;
    for (QuantityRecord held : totaliser.heldRecords()) {
      QuantityRecord estimate = estimate(held, returned ? now.conditions() : Map.of());
      if (estimate == null && returned) {
        estimate =
            QuantityCalculator.replay(requireNonNull(rules.of(held)), held, now.conditions());
      }
      if (estimate == null) {
        left = true;
      } else {
        book(held, estimate);
        released += estimate.accumulation().get(line.estimated()).value();
      }
    }
    any = left;
    if (released > 0) {
      object.journal(
          Event.Type.ESTIMATE,
          JournalText.HELD_BOOKED.of(
              line.id(), Wording.amount(released, line.estimated().unit().symbol())));
    }
  }

  /** The quantities that were booked at once stay as they are. */
  private void book(QuantityRecord held, QuantityRecord estimate) {
    var fresh = new EnumMap<Quantity, Measured>(Quantity.class);
    fresh.putAll(estimate.accumulation().quantities());
    fresh.keySet().removeAll(held.accumulation().quantities().keySet());
    totaliser.addToTotals(fresh, held.accumulation().unknownError());
    Map<Quantity, Measured> all =
        EnumMaps.merged(fresh, held.accumulation().quantities(), Measured::plus);
    Map<Quantity, Message> doubts =
        EnumMaps.mapped(held.accumulation().doubts(), HeldFlow::asEstimated);
    QuantityRecord released = estimate.with(estimate.accumulation().withQuantities(all, doubts));
    totaliser.replace(held, corrections.apply(released), JournalText.HELD_RELEASED.of());
  }

  private static Message asEstimated(Message doubt) {
    return doubt.is(Reason.HELD) ? new Message(Reason.ESTIMATED, doubt.arguments()) : doubt;
  }

  /** Null if an input is still unknown, or they are impossible together. */
  private @Nullable QuantityRecord estimate(QuantityRecord held, Map<InputName, Measured> after) {
    Map<InputName, Measured> inputs = held.accumulation().meanInputs();
    for (InputName name : held.key().missing()) {
      Measured first = inputs.remove(name);
      Measured last = after.get(name);
      Correction known = newestSupplying(name, held);
      if (last != null) {
        inputs.put(name, first == null ? last : between(name, first, last));
      } else if (known != null) {
        known.input().replaceIn(inputs, known.value());
      } else if (after.isEmpty()) {
        return null;
      } else if (first != null) {
        inputs.put(name, first);
      }
    }
    return QuantityCalculator.replay(requireNonNull(rules.of(held)), held, inputs);
  }

  /** The mean of two values, with half their difference as a further error. */
  private Measured between(InputName name, Measured first, Measured last) {
    double spread = Math.abs(last.value() - first.value()) / 2;
    return first
        .plus(last)
        .over(2)
        .plus(Measured.of(0, line.id() + "." + name + " (estimated)", spread));
  }

  private @Nullable Correction newestSupplying(InputName missing, QuantityRecord held) {
    // On a mass meter, the mixture's density only serves to find the water.
    boolean findsWater = missing == InputName.MIXTURE_DENSITY && line.flow() == Line.Flow.MASS;
    Correction newest = null;
    for (Correction correction : corrections.covering(held)) {
      Set<InputName> supplied = correction.input().alternatives();
      if (supplied.contains(missing)
          || (findsWater && supplied.contains(InputName.WATER_MASS_FRACTION))) {
        newest = correction;
      }
    }
    return newest;
  }
}
