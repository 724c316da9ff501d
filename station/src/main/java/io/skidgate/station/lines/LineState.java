package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.pnst604.LockhartMartinelli;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.site.Curve;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.LineMethod;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.Summary;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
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
  private final Totaliser book;
  private final Corrections corrections;
  private final LineAccumulator accumulator;
  private final LineView view;
  private final PublishedObject live;
  private final @Nullable Alarm uncertainty;
  private final @Nullable Alarm wetness;
  private final List<Runnable> users = new ArrayList<>();
  private final Runnable updater = this::update;
  private @Nullable InputSet well;
  private String test = "";
  private Instant testFrom = Instant.EPOCH;
  private Accumulation tested = Accumulation.ZERO;
  private boolean maintenance;
  private boolean corrected;
  private ConversionFactors yields;
  private String fault = "";

  public LineState(
      Context context, PeriodCloser periodCloser, Line line, Map<String, MeterState> meters) {
    this.context = context;
    this.line = line;
    live = context.currentValues.add(line.path(), line.name());
    inputs = new InputSet(context, line.path(), line.inputs(), meters);
    meter = new FlowMeter(context, line, inputs);
    book = periodCloser.book(line.path(), line.totalled(), meter.staleTimeout());
    corrections = new Corrections(context, line, book);
    accumulator = new LineAccumulator(context, line, book, corrections);
    yields = ConversionFactors.of(line, inputs.read());
    view = new LineView(context.site, yields);
    periodCloser.account(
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

  public PublishedObject live() {
    return live;
  }

  public Totaliser book() {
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
      tested = Accumulation.ZERO;
    }
  }

  /** What has been tagged for the last test. */
  public Accumulation tested() {
    return tested;
  }

  /** The figure that an input, or something derived from the inputs, has now. */
  public @Nullable Measurement measurement(InputName name) {
    return yields.find(name);
  }

  public void tick() {
    if (meter.isTyped()) {
      update();
    }
  }

  /** Call only when everything is committed. */
  public void releaseHeld() {
    accumulator.release(yields, corrected);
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
    Map<InputName, Measurement> measurements = inputs.read();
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
              (name, measurement) -> {
                Measurement own = measurements.get(name);
                if (line.method().inputs().contains(name)
                    && (own == null || own.quality() != Quality.LOCAL_OVERRIDE)) {
                  name.replaceIn(measurements, measurement);
                  if (requireNonNull(flowing.sources().get(name)).signals().isEmpty()) {
                    measured.remove(name);
                  } else {
                    measured.add(name);
                  }
                }
              });
    }
    Measurement rate = meter.update(measurements);
    yields = evaluate(measurements, rate.value() == null ? 0 : rate.value().value());
    for (FlowMeter.Slice slice : meter.takeSlices()) {
      boolean inTest = !test.isEmpty() && !slice.window().start().isBefore(testFrom);
      ConversionFactors atSlice =
          line.meterFactorCurve() == null || slice.seconds() <= 0
              ? yields
              : evaluate(measurements, slice.flow().measured().value() * 3600 / slice.seconds());
      Accumulation booked =
          accumulator.book(
              slice,
              atSlice,
              measured,
              inTest ? test : flowing == null ? "" : flowing.id(),
              maintenance);
      tested = inTest ? tested.plus(booked) : tested;
    }
    accumulator.offer(yields);
    report(rate);
    String caveat = maintenance ? line.id() + ": in maintenance" : "";
    live.publishLazily(view.data(yields, rate, caveat));
    watch(rate);
    users.forEach(Runnable::run);
  }

  private ConversionFactors evaluate(Map<InputName, Measurement> measurements, double rate) {
    Curve curve = line.meterFactorCurve();
    if (curve == null) {
      return ConversionFactors.of(line, measurements);
    }
    var withFactor = new EnumMap<>(measurements);
    withFactor.put(
        InputName.METER_FACTOR,
        Measurement.good(
            Scale.of(Unit.ONE),
            exact(curve.at(line.method() == LineMethod.WET_GAS ? rate * rate : rate)),
            context.started.wall()));
    return ConversionFactors.of(line, withFactor);
  }

  private void report(Measurement rate) {
    var trouble = new EnumMap<Quantity, String>(Quantity.class);
    for (Quantity quantity : line.measured()) {
      Measurement yield = yields.get(quantity);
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
    Measurement unusable = yields.unusable();
    fault =
        !meter.trouble().isEmpty()
            ? meter.trouble()
            : maintenance
                ? line.id() + ": in maintenance"
                : unusable != null ? unusable.reason() : "";
  }

  private void watch(Measurement rate) {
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
    Measurement parameter = yields.lockhartMartinelli;
    if (wetness != null && parameter != null && parameter.value() != null) {
      wetness.set(
          !Decimals.atMost(
              parameter.value().value(),
              LockhartMartinelli.WET_GAS_LIMIT * (wetness.isActive() ? HYSTERESIS : 1)),
          () -> line.id() + ": the Lockhart-Martinelli parameter is above 0.35");
    }
  }
}
