package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.metrology.Measured;
import io.skidgate.station.books.Bin;
import io.skidgate.station.books.Book;
import io.skidgate.station.books.Window;
import io.skidgate.station.core.Context;
import io.skidgate.station.core.Refusal;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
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
    boolean covers(Bin bin) {
      return window.contains(bin.start()) && bin.key().matches(filter);
    }
  }

  private final Context context;
  private final Line line;
  private final Book book;
  private final List<Correction> all = new ArrayList<>();

  Corrections(Context context, Line line, Book book) {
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
    var changes = new ArrayList<Map.Entry<Bin, Bin>>();
    for (Bin bin : book.bins(correction.window(), false)) {
      if (bin.key().held() || !correction.covers(bin) || bin.tally().inputs().isEmpty()) {
        continue;
      }
      Bin fresh = corrected(bin, List.of(correction));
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

  List<Correction> covering(Bin bin) {
    return all.isEmpty()
        ? List.of()
        : all.stream().filter(correction -> correction.covers(bin)).toList();
  }

  /** A new bin as the corrections have it. */
  Bin apply(Bin bin) {
    return bin.key().held() || bin.tally().inputs().isEmpty()
        ? bin
        : requireNonNullElse(corrected(bin, covering(bin)), bin);
  }

  private @Nullable Bin corrected(Bin bin, List<Correction> corrections) {
    if (corrections.isEmpty()) {
      return bin;
    }
    Map<InputName, Measured> before = Booking.meanInputs(bin);
    var after = new EnumMap<>(before);
    corrections.forEach(correction -> correction.input().replaceIn(after, correction.value()));
    if (after.keySet().equals(before.keySet())
        && after.entrySet().stream()
            .allMatch(
                input -> isSame(input.getValue(), requireNonNull(before.get(input.getKey()))))) {
      return bin;
    }
    Bin fresh = Booking.again(line, bin, after, bin.key().estimated());
    Bin replayed = Booking.again(line, bin, before, bin.key().estimated());
    if (fresh == null || replayed == null) {
      return null;
    }
    // Mean inputs miss the booked sum a little when inputs varied together. Scaling by that miss
    // makes an unchanged value change nothing.
    var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
    fresh
        .tally()
        .quantities()
        .forEach(
            (quantity, value) -> {
              double ratio =
                  bin.tally().get(quantity).value() / replayed.tally().get(quantity).value();
              quantities.put(quantity, Math.abs(ratio - 1) < 0.05 ? value.times(ratio) : value);
            });
    var doubts = new HashMap<>(fresh.tally().doubts());
    doubts.putAll(bin.tally().doubts());
    return Booking.amended(fresh, quantities, doubts, bin);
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
