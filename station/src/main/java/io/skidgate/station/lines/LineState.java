package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.pnst604.LockhartMartinelli;
import io.skidgate.station.books.Book;
import io.skidgate.station.books.Ledger;
import io.skidgate.station.books.Summary;
import io.skidgate.station.books.Tally;
import io.skidgate.station.books.Window;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Live;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.Curve;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.LineMethod;
import io.skidgate.station.site.Quantity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One line as it runs. Whenever an input changes it computes and publishes its live figures, and
 * books what has flowed.
 */
public final class LineState {
  /** The uncertainty alarm clears at this share of its limit. */
  private static final double HYSTERESIS = 0.95;

  private final Context context;
  private final Line line;
  private final InputSet inputs;
  private final FlowMeter meter;
  private final Book book;
  private final Corrections corrections;
  private final Bookkeeper bookkeeper;
  private final LineView view;
  private final Live live;
  private final @Nullable Alarm uncertainty;
  private final @Nullable Alarm wetness;
  private final List<Runnable> users = new ArrayList<>();
  private final Runnable updater = this::update;
  private @Nullable InputSet well;
  private String test = "";
  private Instant testFrom = Instant.EPOCH;
  private Tally tested = Tally.ZERO;
  private boolean maintenance;
  private boolean corrected;
  private Yields yields;
  private String fault = "";

  public LineState(Context context, Ledger ledger, Line line, Map<String, MeterState> meters) {
    this.context = context;
    this.line = line;
    live = context.board.add(line.path(), line.name());
    inputs = new InputSet(context, line.path(), line.inputs(), meters);
    meter = new FlowMeter(context, line, inputs);
    book = ledger.book(line.path(), line.totalled(), meter.patience());
    corrections = new Corrections(context, line, book);
    bookkeeper = new Bookkeeper(context, line, book, corrections);
    yields = Yields.of(line, inputs.read());
    view = new LineView(context.site, yields);
    ledger.account(
        line.path(),
        LineView.method(line),
        List.of(book),
        Summary.flows(view.averaged(), line.counter() != null));
    uncertainty =
        line.uncertaintyLimit() == null
            ? null
            : context.alarm(line.path(), "Uncertainty", Alarm.MEDIUM);
    wetness =
        line.method() == LineMethod.WET_GAS
            ? context.alarm(line.path(), "LockhartMartinelli", Alarm.MEDIUM)
            : null;
    context.store.load(line.path() + "#maintenance", in -> maintenance = in.flag());
    inputs.onChange(updater);
    update();
  }

  public Line line() {
    return line;
  }

  public Live live() {
    return live;
  }

  public Book book() {
    return book;
  }

  public InputSet inputs() {
    return inputs;
  }

  /** Has {@code user} run after every update. */
  public void onChange(Runnable user) {
    users.add(user);
  }

  /** Makes the line update when the inputs of a well that can flow through it change. */
  public void follow(InputSet wellInputs) {
    wellInputs.onChange(updater);
  }

  /** Why its flow cannot be turned into quantities now; empty if it can. */
  public String fault() {
    return fault;
  }

  /** Sets the well that flows through, whose inputs replace the line's; null for none. */
  public void carry(@Nullable InputSet wellInputs) {
    if (!Objects.equals(well, wellInputs)) {
      well = wellInputs;
      update();
    }
  }

  /** Tags what flows from {@code from} on as part of a test. An empty tag ends that. */
  public void test(String tag, Instant from) {
    test = tag;
    testFrom = from;
    if (!tag.isEmpty()) {
      tested = Tally.ZERO;
    }
  }

  /** What has been tagged for the last test. */
  public Tally tested() {
    return tested;
  }

  /** The figure that an input, or something derived from the inputs, has now. */
  public @Nullable Figure figure(InputName name) {
    return yields.find(name);
  }

  public void tick() {
    if (meter.isTyped()) {
      update();
    }
  }

  /** Call only when everything is committed. */
  public void releaseHeld() {
    bookkeeper.release(yields, corrected);
    corrected = false;
  }

  public String setMaintenance(boolean on) {
    maintenance = on;
    context.store.save(line.path() + "#maintenance", out -> out.flag(maintenance));
    update();
    return line.id()
        + (on ? " is in maintenance; its flow is counted apart" : " is back in service");
  }

  /**
   * Replaces an input over a window, for the flow that {@code filter} takes. Returns whether any
   * stored flow changed.
   */
  public boolean correct(
      InputName input, Measured value, Window window, String filter, String cause) {
    corrected = true;
    return corrections.enter(new Corrections.Correction(input, value, window, filter), cause) > 0;
  }

  public void batchEnded() {
    corrections.endOpenOnes(context.ledgerTime());
  }

  private void update() {
    Map<InputName, Figure> figures = inputs.read();
    Set<InputName> measured = EnumSet.noneOf(InputName.class);
    line.inputs()
        .forEach(
            (name, source) -> {
              if (!name.isFlow() && !source.signals().isEmpty()) {
                measured.add(name);
              }
            });
    InputSet flowing = well;
    if (flowing != null) {
      flowing
          .read()
          .forEach(
              (name, figure) -> {
                Figure own = figures.get(name);
                if (line.method().inputs().contains(name)
                    && (own == null || own.quality() != Quality.LOCAL_OVERRIDE)) {
                  name.replaceIn(figures, figure);
                  if (requireNonNull(flowing.sources().get(name)).signals().isEmpty()) {
                    measured.remove(name);
                  } else {
                    measured.add(name);
                  }
                }
              });
    }
    Figure rate = meter.update(figures);
    yields = evaluate(figures, rate.value() == null ? 0 : rate.value().value());
    for (FlowMeter.Slice slice : meter.takeSlices()) {
      boolean inTest = !test.isEmpty() && !slice.window().start().isBefore(testFrom);
      Yields atSlice =
          line.meterFactorCurve() == null || slice.seconds() <= 0
              ? yields
              : evaluate(figures, slice.flow().measured().value() * 3600 / slice.seconds());
      Tally booked =
          bookkeeper.book(
              slice,
              atSlice,
              measured,
              inTest ? test : flowing == null ? "" : flowing.id(),
              maintenance);
      tested = inTest ? tested.plus(booked) : tested;
    }
    bookkeeper.offer(yields);
    report(rate);
    String caveat = maintenance ? line.id() + ": in maintenance" : "";
    live.publishLazily(view.data(yields, rate, caveat));
    watch(rate);
    users.forEach(Runnable::run);
  }

  private Yields evaluate(Map<InputName, Figure> figures, double rate) {
    Curve curve = line.meterFactorCurve();
    if (curve == null) {
      return Yields.of(line, figures);
    }
    var withFactor = new EnumMap<>(figures);
    withFactor.put(
        InputName.METER_FACTOR,
        Figure.good(
            Scale.of(Unit.ONE),
            exact(curve.at(line.method() == LineMethod.WET_GAS ? rate * rate : rate)),
            context.started.wall()));
    return Yields.of(line, withFactor);
  }

  private void report(Figure rate) {
    var trouble = new EnumMap<Quantity, String>(Quantity.class);
    for (Quantity quantity : line.measured()) {
      Figure yield = yields.get(quantity);
      String why =
          !meter.trouble().isEmpty()
              ? meter.trouble()
              : maintenance
                  ? line.id() + ": in maintenance"
                  : !yield.quality().isGood()
                      ? yield.reason()
                      : line.counter() == null && !rate.quality().isGood() ? rate.reason() : "";
      if (!why.isEmpty()) {
        trouble.put(quantity, why);
      }
    }
    book.report(trouble, meter.trouble().isEmpty());
    Figure unusable = yields.unusable();
    fault =
        !meter.trouble().isEmpty()
            ? meter.trouble()
            : maintenance
                ? line.id() + ": in maintenance"
                : unusable != null ? unusable.reason() : "";
  }

  private void watch(Figure rate) {
    Double limit = line.uncertaintyLimit();
    Measured yield = yields.get(line.result()).value();
    if (uncertainty != null && limit != null && rate.value() != null && yield != null) {
      Measured result = rate.value().times(yield);
      uncertainty.set(
          rate.value().value() > 0
              && result.absoluteUncertainty()
                  > result.value() * limit / 100 * (uncertainty.isActive() ? HYSTERESIS : 1),
          () ->
              line.id() + ": the uncertainty is above its limit of " + Decimals.text(limit) + " %");
    }
    Figure parameter = yields.lockhartMartinelli;
    if (wetness != null && parameter != null && parameter.value() != null) {
      wetness.set(
          !Decimals.atMost(
              parameter.value().value(),
              LockhartMartinelli.WET_GAS_LIMIT * (wetness.isActive() ? HYSTERESIS : 1)),
          () -> line.id() + ": the Lockhart-Martinelli parameter is above 0.35");
    }
  }
}
