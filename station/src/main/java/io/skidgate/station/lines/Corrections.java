package io.skidgate.station.lines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.methods.MeteringMethods;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.Margins;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.EnumMaps;
import io.skidgate.station.values.Relabelling;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line's laboratory results and recalculations. They are kept, so that they also apply to what is
 * booked into their windows later.
 */
public final class Corrections {
  /** Nothing is booked later than this. */
  private static final Duration KEPT = Duration.ofDays(400);

  /**
   * What a correction will do, worked out in full before anything is changed.
   *
   * @param flowed whether its window holds any flow that uses its input
   * @param before the line's result there
   */
  public record Prepared(
      boolean flowed, boolean changes, double before, double after, Runnable apply) {}

  private record State(List<Correction> all) {
    static final Codec<State> CODEC =
        new Codec<>(
            2,
            (state, out) -> out.list(state.all, each -> each.write(out)),
            in -> new State(in.list(() -> Correction.read(in))));
  }

  private final StationObject object;
  private final SiteClock clock;
  private final Line line;
  private final LineRules rules;
  private final Totaliser totaliser;
  private final StoredState<State> stored;
  private final List<Correction> all = new ArrayList<>();
  private boolean entered;

  Corrections(StationObject object, Line line, LineRules rules, Totaliser totaliser) {
    this.object = object;
    clock = object.clock();
    this.line = line;
    this.rules = rules;
    this.totaliser = totaliser;
    stored = object.state("#corrections", State.CODEC);
    stored.load().ifPresent(state -> all.addAll(state.all()));
    clock.onRelabelling(this::relabel);
  }

  /** The laboratory's results that stand for exactly this window, by their ids. */
  public Map<String, Measured> samples(InputName input, Window window, String filter) {
    Map<String, Measured> samples = Map.of();
    for (Correction each : all) {
      if (input.alternatives().contains(each.input())
          && each.window().equals(window)
          && each.filter().equals(filter)) {
        samples = each.samples();
      }
    }
    return samples;
  }

  /** The input that the results of {@link #samples} were given as; null if there are none. */
  public @Nullable InputName sampledAs(InputName input, Window window, String filter) {
    return all.stream()
        .filter(
            each ->
                input.alternatives().contains(each.input())
                    && each.window().equals(window)
                    && each.filter().equals(filter))
        .map(Correction::input)
        .reduce((older, newer) -> newer)
        .orElse(null);
  }

  /**
   * Throws a {@link Refusal} if some of the stored flow cannot take it. Call only when everything
   * is committed.
   */
  public Prepared prepare(Correction given, Message cause) {
    List<QuantityRecord> records =
        totaliser.records(given.window()).stream()
            .filter(record -> given.covers(record) && record.accumulation().flow().value() != 0)
            .toList();
    Correction correction =
        given.samples().isEmpty() ? given : given.withMean(meanOf(given.input(), records));
    var replacements = new ArrayList<Runnable>();
    double before = 0;
    double after = 0;
    for (QuantityRecord record : records) {
      QuantityRecord fresh = correctedOrRefused(record, correction);
      before += record.accumulation().get(line.result()).value();
      after += fresh.accumulation().get(line.result()).value();
      if (!fresh.equals(record)) {
        replacements.add(() -> totaliser.replace(record, fresh, cause));
      }
      object.pause();
    }
    boolean anyHeld = records.stream().anyMatch(QuantityRecord::isHeld);
    return new Prepared(
        !records.isEmpty(),
        anyHeld || !replacements.isEmpty(),
        before,
        after,
        () -> {
          replacements.forEach(Runnable::run);
          keep(correction);
        });
  }

  /** Whether one has been entered since the last call. */
  boolean takeEntered() {
    boolean any = entered;
    entered = false;
    return any;
  }

  /** Ends the corrections that were entered for a running batch. */
  public void endOpenOnes(Instant end) {
    if (all.stream().anyMatch(each -> each.window().end().equals(Window.OPEN))) {
      all.replaceAll(
          each ->
              each.window().end().equals(Window.OPEN)
                  ? each.withWindow(new Window(each.window().start(), end))
                  : each);
      save();
    }
  }

  /** Gives the corrections that wait under one filter to another, or drops them if that is null. */
  public void refilter(String waiting, @Nullable String filter, Window window) {
    List<Correction> found = all.stream().filter(each -> each.filter().equals(waiting)).toList();
    if (found.isEmpty()) {
      return;
    }
    all.removeAll(found);
    if (filter != null) {
      found.forEach(
          each ->
              all.add(
                  new Correction(
                      each.input(), each.value(), window, filter, each.samples(), each.mean())));
    }
    save();
  }

  List<Correction> covering(QuantityRecord record) {
    return all.isEmpty()
        ? List.of()
        : all.stream().filter(correction -> correction.covers(record)).toList();
  }

  /** A new record as the corrections have it. */
  QuantityRecord apply(QuantityRecord record) {
    List<Correction> covering =
        record.isHeld() || record.accumulation().inputs().isEmpty() ? List.of() : covering(record);
    Line past = covering.isEmpty() ? null : rules.of(record);
    return past == null ? record : requireNonNullElse(corrected(past, record, covering), record);
  }

  private void keep(Correction correction) {
    Instant oldest = clock.trustedTime().minus(KEPT);
    all.removeIf(older -> correction.supersedes(older) || older.window().end().isBefore(oldest));
    all.add(correction);
    entered = true;
    save();
  }

  private void relabel(Relabelling relabelling) {
    all.replaceAll(
        each ->
            new Correction(
                each.input(),
                each.value(),
                each.window().start().isAfter(relabelling.after())
                    ? relabelling.apply(each.window())
                    : each.window(),
                relabelling.applyToLabel(each.filter()),
                each.samples(),
                each.mean()));
    save();
  }

  private void save() {
    stored.save(new State(List.copyOf(all)));
  }

  private static @Nullable Double meanOf(InputName input, List<QuantityRecord> records) {
    Measured mean =
        records.stream()
            .filter(record -> !record.isHeld() && !record.key().is(QuantityRecord.Flag.MAINTENANCE))
            .map(QuantityRecord::accumulation)
            .reduce(Accumulation.ZERO, Accumulation::plus)
            .average(input);
    return mean == null ? null : mean.value();
  }

  private QuantityRecord correctedOrRefused(QuantityRecord record, Correction correction) {
    if (record.isHeld() || record.accumulation().inputs().isEmpty()) {
      return record;
    }
    Line past = rules.of(record);
    if (past == null) {
      throw Refusal.state(RefusalText.CANNOT_REPLAY.of(line.id(), clock.format(record.start())));
    }
    QuantityRecord fresh = corrected(past, record, List.of(correction));
    if (fresh == null) {
      throw Refusal.argument(
          "Value", RefusalText.IMPOSSIBLE_CORRECTION.of(clock.format(record.start())));
    }
    return fresh;
  }

  /** Null if the corrected inputs are impossible together. */
  private static @Nullable QuantityRecord corrected(
      Line past, QuantityRecord record, List<Correction> corrections) {
    Accumulation booked = record.accumulation();
    Map<InputName, Measured> before = booked.meanInputs();
    var after = new EnumMap<>(before);
    for (Correction correction : corrections) {
      if (correction.input() == InputName.METER_FACTOR
          || MeteringMethods.of(past).inputs().contains(correction.input())) {
        correction
            .input()
            .replaceIn(after, correction.valueFor(past.id(), booked.average(correction.input())));
      }
    }
    if (areSame(after, before)) {
      return record;
    }
    QuantityRecord fresh = QuantityCalculator.replay(past, record, after);
    QuantityRecord unchanged = QuantityCalculator.replay(past, record, before);
    if (fresh == null) {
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
                  unchanged == null
                      ? 1
                      : booked.get(quantity).value()
                          / unchanged.accumulation().get(quantity).value();
              quantities.put(quantity, Math.abs(miss - 1) < 0.05 ? value.times(miss) : value);
            });
    Map<Quantity, Message> doubts =
        EnumMaps.merged(
            booked.doubts(), fresh.accumulation().doubts(), (original, added) -> original);
    // Once the water is one figure, it no longer matters when it changed.
    boolean waterReplaced =
        corrections.stream()
                .anyMatch(
                    each -> each.input().alternatives().contains(InputName.WATER_MASS_FRACTION))
            && past.measured().contains(Quantity.GROSS_MASS);
    Margins margins =
        waterReplaced
            ? booked
                .margins()
                .asSharesOf(
                    past.gross(),
                    quantity -> ratio(quantities.get(quantity), booked.get(past.gross())))
            : booked
                .margins()
                .converted(quantity -> ratio(quantities.get(quantity), booked.get(quantity)));
    Accumulation revised =
        fresh.accumulation().withQuantities(quantities, doubts).withMargins(margins);
    if (record.key().is(QuantityRecord.Flag.ADJUSTED)) {
      // The gross quantity is what a person gave, whatever the inputs.
      revised =
          revised
              .times(ratio(booked.get(past.gross()), revised.get(past.gross())))
              .withAdjustment(booked.adjustment());
    }
    return fresh.with(revised);
  }

  private static double ratio(@Nullable Measured part, Measured whole) {
    return part == null || whole.value() == 0 ? 1 : part.value() / whole.value();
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
