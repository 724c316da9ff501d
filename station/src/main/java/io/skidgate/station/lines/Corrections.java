package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.EnumMaps;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Laboratory results and recalculations: values that replace an input over a window. They are kept,
 * so that they also apply to what is booked into the window later.
 */
final class Corrections {
  private static final int MOST_KEPT = 500;

  /** {@code filter} limits it to a well or a test. */
  record Correction(InputName input, Measured value, Window window, String filter) {
    boolean covers(QuantityRecord record) {
      return window.contains(record.start()) && record.key().matches(filter);
    }

    Correction endedAt(Instant end) {
      return window.end().equals(Window.OPEN)
          ? new Correction(input, value, new Window(window.start(), end), filter)
          : this;
    }
  }

  private record State(List<Correction> all) {
    static final Codec<State> CODEC = new Codec<>(1, State::write, State::read);

    void write(Packer out) {
      out.list(
          all,
          each ->
              out.text(each.input().toString())
                  .measured(each.value())
                  .window(each.window())
                  .text(each.filter()));
    }

    static State read(Unpacker in) {
      return new State(
          in.list(
              () ->
                  new Correction(
                      in.constant(InputName.class), in.measured(), in.window(), in.text())));
    }
  }

  private final SiteClock clock;
  private final Line line;
  private final Totaliser totaliser;
  private final StoredState<State> stored;
  private final List<Correction> all = new ArrayList<>();

  Corrections(StationObject object, Line line, Totaliser totaliser) {
    clock = object.clock();
    this.line = line;
    this.totaliser = totaliser;
    stored = object.state("#corrections", State.CODEC);
    stored.load().ifPresent(state -> all.addAll(state.all()));
  }

  /**
   * Applies a correction to the stored flow, or to none if it is impossible for some. Returns
   * whether any changed.
   */
  boolean enter(Correction correction, Message cause) {
    var replacements = new ArrayList<Runnable>();
    for (QuantityRecord record : totaliser.records(correction.window())) {
      QuantityRecord fresh =
          correction.covers(record) ? corrected(record, List.of(correction)) : record;
      if (fresh == null) {
        throw Refusal.argument(
            "Value", RefusalText.IMPOSSIBLE_CORRECTION.of(clock.format(record.start())));
      }
      if (!fresh.equals(record)) {
        replacements.add(() -> totaliser.replace(record, fresh, cause));
      }
    }
    replacements.forEach(Runnable::run);
    all.add(correction);
    all.subList(0, Math.max(0, all.size() - MOST_KEPT)).clear();
    stored.save(new State(List.copyOf(all)));
    return !replacements.isEmpty();
  }

  /** Ends the corrections that were entered for a running batch. */
  void endOpenOnes(Instant end) {
    all.replaceAll(each -> each.endedAt(end));
    stored.save(new State(List.copyOf(all)));
  }

  List<Correction> covering(QuantityRecord record) {
    return all.isEmpty()
        ? List.of()
        : all.stream().filter(correction -> correction.covers(record)).toList();
  }

  /** A new record as the corrections have it. */
  QuantityRecord apply(QuantityRecord record) {
    return requireNonNullElse(corrected(record, covering(record)), record);
  }

  /** Null if the corrected inputs are impossible together. */
  private @Nullable QuantityRecord corrected(QuantityRecord record, List<Correction> corrections) {
    Accumulation booked = record.accumulation();
    if (corrections.isEmpty() || record.isHeld() || booked.inputs().isEmpty()) {
      return record;
    }
    Map<InputName, Measured> before = booked.meanInputs();
    var after = new EnumMap<>(before);
    corrections.forEach(correction -> correction.input().replaceIn(after, correction.value()));
    if (areSame(after, before)) {
      return record;
    }
    QuantityRecord fresh = QuantityCalculator.replay(line, record, after);
    QuantityRecord unchanged = QuantityCalculator.replay(line, record, before);
    if (fresh == null || unchanged == null) {
      return null;
    }
    // Mean inputs miss the booked sum a little when inputs varied together. Scaling by that miss
    // makes an unchanged value change nothing.
    var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
    fresh
        .accumulation()
        .quantities()
        .forEach(
            (quantity, value) -> {
              double miss =
                  booked.get(quantity).value() / unchanged.accumulation().get(quantity).value();
              quantities.put(quantity, Math.abs(miss - 1) < 0.05 ? value.times(miss) : value);
            });
    Map<Quantity, Message> doubts =
        EnumMaps.merged(
            booked.doubts(), fresh.accumulation().doubts(), (original, added) -> original);
    return fresh.with(fresh.accumulation().withQuantities(quantities, doubts));
  }

  private static boolean areSame(Map<InputName, Measured> a, Map<InputName, Measured> b) {
    return a.keySet().equals(b.keySet())
        && a.entrySet().stream()
            .allMatch(input -> isSame(input.getValue(), requireNonNull(b.get(input.getKey()))));
  }

  private static boolean isSame(Measured a, Measured b) {
    Measured difference = a.minus(b);
    return Math.abs(difference.value()) + difference.rootSumSquare() <= 1e-11 * Math.abs(a.value());
  }
}
