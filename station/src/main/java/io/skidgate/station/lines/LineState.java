package io.skidgate.station.lines;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.methods.ConversionFactors;
import io.skidgate.station.methods.MeteringMethod;
import io.skidgate.station.methods.MeteringMethods;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.Curve;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.FlowSummary;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.Window;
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
 * One line as it runs. Whenever an input changes it computes and publishes its live values, and
 * books what has flowed.
 */
public final class LineState {
  private record Service(boolean inMaintenance) {
    static final Codec<Service> CODEC =
        new Codec<>(
            1, (service, out) -> out.flag(service.inMaintenance), in -> new Service(in.flag()));
  }

  private final SiteClock clock;
  private final Line line;
  private final Set<InputName> methodInputs;
  private final InputSet inputs;
  private final FlowMeter meter;
  private final Totaliser totaliser;
  private final Corrections corrections;
  private final HeldFlow held;
  private final LineAccumulator accumulator;
  private final LineView view;
  private final LineAlarms alarms;
  private final PublishedObject published;
  private final StoredState<Service> service;
  private final List<Runnable> users = new ArrayList<>();
  private final Runnable updater = this::update;
  private @Nullable InputSet well;
  private String test = "";
  private Instant testFrom = Instant.EPOCH;
  private Accumulation tested = Accumulation.ZERO;
  private boolean maintenance;
  private boolean corrected;
  private ConversionFactors factors;

  public LineState(
      StationObject object,
      Site site,
      Line line,
      PeriodCloser periods,
      Map<String, MeterState> meters) {
    clock = object.clock();
    this.line = line;
    MeteringMethod method = MeteringMethods.of(line);
    methodInputs = method.inputs();
    published = object.published();
    inputs = new InputSet(object, line.inputs(), meters);
    meter = new FlowMeter(object, line, inputs, site.cycle());
    totaliser = periods.addTotaliser(line.path().toString(), line.totalled(), meter.staleTimeout());
    corrections = new Corrections(object, line, totaliser);
    held = new HeldFlow(object, line, totaliser, corrections);
    accumulator = new LineAccumulator(object, line, totaliser, corrections, held);
    factors = ConversionFactors.of(line, inputs.read());
    view = new LineView(site, factors);
    periods.addReports(
        object,
        method.title(),
        List.of(totaliser),
        FlowSummary.ofLine(line, totaliser, view.averaged()));
    alarms = new LineAlarms(object, line);
    service = object.state("#maintenance", Service.CODEC);
    maintenance = service.load().map(Service::inMaintenance).orElse(false);
    inputs.onChange(updater);
    update();
  }

  public Line line() {
    return line;
  }

  public PublishedObject published() {
    return published;
  }

  public Totaliser totaliser() {
    return totaliser;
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

  /** Why its flow cannot be turned into quantities now; null if it can. */
  public @Nullable Message fault() {
    Message fault = flowFault();
    Measurement unusable = factors.unusable();
    return fault == null && unusable != null ? unusable.reason() : fault;
  }

  /** Sets the well that flows through, whose inputs replace the line's; null for none. */
  public void carry(@Nullable InputSet wellInputs) {
    if (!Objects.equals(well, wellInputs)) {
      well = wellInputs;
      update();
    }
  }

  /** Labels what flows from {@code from} on as part of a test. */
  public void beginTest(String label, Instant from) {
    test = label;
    testFrom = from;
    tested = Accumulation.ZERO;
  }

  public void endTest() {
    test = "";
  }

  /** What has been labelled for the last test. */
  public Accumulation tested() {
    return tested;
  }

  /** The value that an input, or something derived from the inputs, has now. */
  public @Nullable Measurement condition(InputName name) {
    return factors.find(name);
  }

  /** Once a cycle. A typed flow has no reading to prompt its booking. */
  public void tick() {
    if (line.hasTypedFlow()) {
      update();
    }
  }

  /** Call only when everything is committed. */
  public void releaseHeld() {
    held.release(factors, corrected);
    corrected = false;
  }

  public Message setMaintenance(boolean on) {
    maintenance = on;
    service.save(new Service(on));
    update();
    return (on ? Answer.IN_MAINTENANCE : Answer.IN_SERVICE).of(line.id());
  }

  /**
   * Replaces an input over a window, for the flow that {@code filter} takes. Returns whether any
   * stored flow changed.
   */
  public boolean correct(
      InputName input, Measured value, Window window, String filter, Message cause) {
    corrected = true;
    return corrections.enter(new Corrections.Correction(input, value, window, filter), cause);
  }

  public void batchEnded() {
    corrections.endOpenOnes(clock.bookingTime());
  }

  private void update() {
    Map<InputName, Measurement> conditions = inputs.read();
    Set<InputName> fromSignals = EnumSet.noneOf(InputName.class);
    line.inputs()
        .forEach(
            (name, source) -> {
              if (!name.isFlow() && !source.signals().isEmpty()) {
                fromSignals.add(name);
              }
            });
    if (well != null) {
      takeFrom(well, conditions, fromSignals);
    }
    Measurement rate = meter.update(conditions);
    factors = evaluate(conditions, rate.value() == null ? 0 : rate.value().value());
    for (MeteredFlow flow : meter.takeUnbooked()) {
      book(flow, conditions, fromSignals);
    }
    accumulator.offer(factors);
    reportFaults(rate);
    published.publishLazily(view.values(factors, rate, maintenance));
    alarms.watch(rate, factors);
    users.forEach(Runnable::run);
  }

  /** A well's inputs replace the line's, unless the line's is overridden. */
  private void takeFrom(
      InputSet flowing, Map<InputName, Measurement> conditions, Set<InputName> fromSignals) {
    flowing
        .read()
        .forEach(
            (name, value) -> {
              Measurement own = conditions.get(name);
              if (methodInputs.contains(name)
                  && (own == null || own.quality() != Quality.LOCAL_OVERRIDE)) {
                name.replaceIn(conditions, value);
                if (requireNonNull(flowing.sources().get(name)).signals().isEmpty()) {
                  fromSignals.remove(name);
                } else {
                  fromSignals.add(name);
                }
              }
            });
  }

  private void book(
      MeteredFlow flow, Map<InputName, Measurement> conditions, Set<InputName> fromSignals) {
    boolean inTest = !test.isEmpty() && !flow.window().start().isBefore(testFrom);
    String wellId = well == null ? "" : well.id();
    QuantityRecord.Key kind =
        QuantityRecord.Key.plain(inTest ? test : wellId)
            .with(QuantityRecord.Flag.MAINTENANCE, maintenance);
    ConversionFactors atThisRate = factors;
    if (line.meterFactorCurve() != null && flow.seconds() > 0) {
      atThisRate = evaluate(conditions, flow.amount().measured().value() * 3600 / flow.seconds());
    }
    Accumulation booked = accumulator.book(flow, atThisRate, fromSignals, kind);
    if (inTest) {
      tested = tested.plus(booked);
    }
  }

  private ConversionFactors evaluate(Map<InputName, Measurement> conditions, double rate) {
    Curve curve = line.meterFactorCurve();
    if (curve == null) {
      return ConversionFactors.of(line, conditions);
    }
    double factor = curve.at(line.isDifferentialPressure() ? rate * rate : rate);
    var withFactor = new EnumMap<>(conditions);
    withFactor.put(
        InputName.METER_FACTOR,
        Measurement.good(Scale.of(Unit.ONE), exact(factor), clock.started().wall()));
    return ConversionFactors.of(line, withFactor);
  }

  private @Nullable Message flowFault() {
    return meter.fault() == null && maintenance
        ? Reason.IN_MAINTENANCE.of(line.id())
        : meter.fault();
  }

  private void reportFaults(Measurement rate) {
    var faults = new EnumMap<Quantity, Message>(Quantity.class);
    for (Quantity quantity : line.measured()) {
      Message fault = flowFault();
      if (fault == null && !factors.get(quantity).quality().isGood()) {
        fault = factors.get(quantity).reason();
      }
      if (fault == null && line.counter() == null && !rate.quality().isGood()) {
        fault = rate.reason();
      }
      if (fault != null) {
        faults.put(quantity, fault);
      }
    }
    totaliser.report(faults, meter.fault() == null);
  }
}
