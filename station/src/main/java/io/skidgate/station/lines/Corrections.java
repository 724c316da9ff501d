package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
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
    boolean covers(QuantityRecord bin) {
      return window.contains(bin.start()) && bin.key().matches(filter);
    }
  }

  private final Context context;
  private final Line line;
  private final Totaliser book;
  private final List<Correction> all = new ArrayList<>();

  Corrections(Context context, Line line, Totaliser book) {
    this.context = context;
    this.line = line;
    this.book = book;
    context.store.load(
        line.path() + "#corrections",
        in ->
            in.each(
                () ->
                    all.add(
                        new Correction(
                            in.constant(InputName.class),
                            in.measured(),
                            new Window(in.time(), in.time()),
                            in.text()))));
  }

  /**
   * Applies a correction to the stored bins, or to none if it is impossible for one. Returns how
   * many it changed.
   */
  int enter(Correction correction, String cause) {
    var changes = new ArrayList<Map.Entry<QuantityRecord, QuantityRecord>>();
    for (QuantityRecord bin : book.bins(correction.window(), false)) {
      if (bin.key().held() || !correction.covers(bin) || bin.accumulation().inputs().isEmpty()) {
        continue;
      }
      QuantityRecord fresh = corrected(bin, List.of(correction));
      if (fresh == null) {
        throw Refusal.argument(
            "Value",
            "it is impossible beside the other inputs of the hour from "
                + context.clock(bin.start()));
      }
      if (!fresh.equals(bin)) {
        changes.add(Map.entry(bin, fresh));
      }
    }
    changes.forEach(change -> book.replace(change.getKey(), change.getValue(), cause));
    all.add(correction);
    all.subList(0, Math.max(0, all.size() - MOST_KEPT)).clear();
    save();
    return changes.size();
  }

  /** Ends the corrections that were entered for a running batch. */
  void endOpenOnes(Instant end) {
    all.replaceAll(
        each ->
            each.window().end().equals(Window.OPEN)
                ? new Correction(
                    each.input(),
                    each.value(),
                    new Window(each.window().start(), end),
                    each.filter())
                : each);
    save();
  }

  List<Correction> covering(QuantityRecord bin) {
    return all.isEmpty()
        ? List.of()
        : all.stream().filter(correction -> correction.covers(bin)).toList();
  }

  /** A new bin as the corrections have it. */
  QuantityRecord apply(QuantityRecord bin) {
    return bin.key().held() || bin.accumulation().inputs().isEmpty()
        ? bin
        : requireNonNullElse(corrected(bin, covering(bin)), bin);
  }

  private @Nullable QuantityRecord corrected(QuantityRecord bin, List<Correction> corrections) {
    if (corrections.isEmpty()) {
      return bin;
    }
    Map<InputName, Measured> before = QuantityCalculator.meanInputs(bin);
    var after = new EnumMap<>(before);
    corrections.forEach(correction -> correction.input().replaceIn(after, correction.value()));
    if (after.keySet().equals(before.keySet())
        && after.entrySet().stream()
            .allMatch(
                input -> isSame(input.getValue(), requireNonNull(before.get(input.getKey()))))) {
      return bin;
    }
    QuantityRecord fresh = QuantityCalculator.again(line, bin, after, bin.key().estimated());
    QuantityRecord replayed = QuantityCalculator.again(line, bin, before, bin.key().estimated());
    if (fresh == null || replayed == null) {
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
              double ratio =
                  bin.accumulation().get(quantity).value()
                      / replayed.accumulation().get(quantity).value();
              quantities.put(quantity, Math.abs(ratio - 1) < 0.05 ? value.times(ratio) : value);
            });
    var doubts = new HashMap<>(fresh.accumulation().doubts());
    doubts.putAll(bin.accumulation().doubts());
    return QuantityCalculator.amended(fresh, quantities, doubts, bin);
  }

  private static boolean isSame(Measured a, Measured b) {
    Measured difference = a.minus(b);
    return Math.abs(difference.value()) + difference.rootSumSquare() <= 1e-11 * Math.abs(a.value());
  }

  private void save() {
    context.store.save(
        line.path() + "#corrections",
        out ->
            out.list(
                all,
                each ->
                    out.text(each.input().toString())
                        .measured(each.value())
                        .time(each.window().start())
                        .time(each.window().end())
                        .text(each.filter())));
  }
}
