package io.skidgate.station.wells;

import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Reading;
import io.skidgate.input.Words;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.TagValue;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A group test unit: it selects a well or follows the switch, confirms the position, stabilises,
 * measures and records. Anything doubtful spoils the test, so the wrong well is never credited.
 */
public final class TestUnitState {
  /** Sends a value to a writable signal. */
  public interface Writer {
    CompletableFuture<Void> write(Signal signal, double value);
  }

  private enum Phase {
    IDLE("Idle"),
    SELECTING("Selecting"),
    STABILISING("Stabilising"),
    MEASURING("Measuring"),
    /** The time is up; a position read after that must still be right. */
    CONFIRMING("Measuring"),
    CONFIRMED("Measuring");

    final String label;

    Phase(String label) {
      this.label = label;
    }
  }

  private final Context context;
  private final Site.TestUnit unit;
  private final String path;
  private final PublishedObject live;
  private final List<LineState> lines;
  private final NavigableMap<Integer, TestedWell> wells = new TreeMap<>();
  private final MeterState switchMeter;
  private final Writer writer;
  private final Alarm spoiled;
  private Phase phase = Phase.IDLE;
  private Clocks.Moment since;

  /** The position under test, or last tested. */
  private int target = -1;

  /** Set by AbortTest, and once a followed position has had its test. */
  private boolean resting;

  private Window measured = new Window(Instant.EPOCH, Instant.EPOCH);
  private @Nullable CompletableFuture<Void> selection;

  public TestUnitState(
      Context context,
      PeriodCloser periodCloser,
      Site.TestUnit unit,
      List<LineState> lines,
      Map<String, MeterState> meters,
      Writer writer) {
    this.context = context;
    this.unit = unit;
    this.lines = lines;
    this.writer = writer;
    path = "TestUnits." + unit.id();
    live = context.currentValues.add(path, unit.name());
    unit.wells()
        .forEach(
            (position, well) ->
                wells.put(
                    position, new TestedWell(context, periodCloser, well, unit, lines, meters)));
    switchMeter = requireNonNull(meters.get(unit.position().meter()));
    spoiled = context.alarm(path, "TestSpoiled", Alarm.MEDIUM);
    since = context.started;
    context.store.load(
        path,
        in -> {
          target = (int) in.whole();
          resting = in.flag();
          if (in.flag() && wells.containsKey(target)) {
            context.journal.note(
                Event.Type.TEST,
                path,
                "The test of "
                    + well().well.id()
                    + " was cut short by a restart, and starts again");
            phase = Phase.SELECTING;
          }
        });
    switchMeter.onChange(this::advance);
    lines.forEach(line -> line.onChange(this::checkData));
    publishProgress();
  }

  public Collection<TestedWell> wells() {
    return wells.values();
  }

  /** Once a cycle. */
  public void tick() {
    advance();
    wells.values().forEach(TestedWell::estimate);
    publishProgress();
  }

  /** Call only when everything is committed. */
  public void settle() {
    wells.values().forEach(TestedWell::reviseTests);
    if (phase == Phase.CONFIRMED) {
      well().record(measured);
      spoiled.set("");
      resting = unit.select() == null;
      enter(Phase.IDLE);
    }
  }

  /** Call only when everything is committed. */
  public void publish() {
    wells.values().forEach(TestedWell::publish);
  }

  /**
   * Carries out StartTest, AbortTest, AcceptTest or RejectTest, given to the unit or to one of its
   * wells.
   */
  public String execute(CommandRequest request, @Nullable TestedWell addressed) {
    boolean running = phase != Phase.IDLE;
    switch (request.command()) {
      case START_TEST -> {
        String id =
            request.text("Well").isEmpty() && addressed != null
                ? addressed.well.id()
                : request.text("Well");
        Integer at =
            id.isEmpty()
                ? unit.select() == null ? position() : nextWell()
                : wells.entrySet().stream()
                    .filter(each -> each.getValue().well.id().equals(id))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            Refusal.argument(
                                "Well", unit.id() + " has no well " + Words.quote(id)));
        if (at == null
            || !wells.containsKey(at)
            || (unit.select() == null && !at.equals(position()))) {
          throw Refusal.state(
              unit.select() == null
                  ? unit.id()
                      + " has no select signal, so it tests only the well that the switch is at"
                  : "no well is on stream");
        }
        if (phase == Phase.CONFIRMED) {
          throw Refusal.state("the last test is still being recorded");
        }
        resting = false;
        begin(at);
        return "the test of "
            + well().well.id()
            + " has started"
            + (running ? ", in place of the one that was running" : "");
      }
      case ABORT_TEST -> {
        if (!running || (addressed != null && !addressed.equals(well()))) {
          throw Refusal.state("no such test is running");
        }
        resting = true;
        enter(Phase.IDLE);
        return "the test of "
            + well().well.id()
            + " is aborted; "
            + unit.id()
            + " waits for StartTest"
            + (unit.select() == null ? " or for the switch to move" : "");
      }
      default -> {
        return (addressed != null
                ? addressed
                : wells.values().stream()
                    .max(Comparator.comparing(TestedWell::lastTestEnd))
                    .orElseThrow())
            .judge(request);
      }
    }
  }

  private void advance() {
    Integer position = position();
    TestedWell flowing = position == null ? null : wells.get(position);
    lines.forEach(line -> line.carry(flowing == null ? null : flowing.inputs()));
    Duration elapsed = context.clocks.now().since(since);
    if (phase == Phase.IDLE) {
      Integer next =
          unit.select() != null
              ? resting ? null : nextWell()
              : flowing != null && (!resting || !Objects.equals(position, target))
                  ? position
                  : null;
      if (next != null && position != null) {
        resting = false;
        begin(next);
      }
    } else if (phase == Phase.SELECTING) {
      Signal select = unit.select();
      if (select != null && selection == null && position != null) {
        selection = select(select);
      }
      if (Objects.equals(position, target)
          && readAfter(since)
          && (select == null || (selection != null && selection.isDone()))) {
        enter(Phase.STABILISING);
      } else if (select == null && position != null && position != target) {
        enter(Phase.IDLE);
      } else if (elapsed.compareTo(unit.switchTimeout()) > 0) {
        spoil(
            "the switch did not reach position "
                + target
                + (selection != null && selection.isCompletedExceptionally()
                    ? ", and the write to select it failed"
                    : ""));
      }
    } else if (phase != Phase.CONFIRMED && !Objects.equals(position, target)) {
      spoil(
          position == null
              ? "its position is not known ("
                  + switchMeter.measurement(unit.position()).reason()
                  + ")"
              : "the switch moved to position " + position);
    } else if (phase == Phase.STABILISING && elapsed.compareTo(unit.stabilise()) >= 0) {
      measured = new Window(context.ledgerTime(), Window.OPEN);
      enter(Phase.MEASURING);
      checkData();
    } else if (phase == Phase.MEASURING
        && elapsed.compareTo(unit.measure()) >= 0
        && lines.stream().allMatch(line -> line.tested().coverage().knownMillis() > 0)) {
      measured = new Window(measured.start(), context.ledgerTime());
      enter(Phase.CONFIRMING);
    } else if (phase == Phase.CONFIRMING && readAfter(since)) {
      enter(Phase.CONFIRMED);
    }
  }

  private CompletableFuture<Void> select(Signal select) {
    try {
      return writer.write(select, target);
    } catch (IllegalArgumentException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private void checkData() {
    for (LineState line : phase == Phase.MEASURING ? lines : List.<LineState>of()) {
      Coverage coverage = line.tested().coverage();
      String fault =
          !line.fault().isEmpty()
              ? line.fault()
              : coverage.measuredMillis() < coverage.knownMillis()
                  ? line.line().id() + " was not read for a while"
                  : "";
      if (!fault.isEmpty()) {
        spoil(fault);
        return;
      }
    }
  }

  private void begin(int position) {
    target = position;
    selection = null;
    enter(Phase.SELECTING);
  }

  private void spoil(String why) {
    String words = unit.id() + ": the test of " + well().well.id() + " is spoiled: " + why;
    context.journal.note(Event.Type.TEST, path, words);
    spoiled.set(words);
    // Following the switch, the same well is not tried again at once, or bad data would spoil a
    // test each cycle.
    resting =
        unit.select() == null
            && Objects.equals(position(), target)
            && unit.stabilise().compareTo(context.site.cycle()) <= 0;
    enter(Phase.IDLE);
  }

  private void enter(Phase next) {
    phase = next;
    since = context.clocks.now();
    lines.forEach(
        line ->
            line.test(
                next == Phase.MEASURING ? well().tag(measured.start()) : "", measured.start()));
    context.store.save(path, out -> out.whole(target).flag(resting).flag(phase != Phase.IDLE));
    publishProgress();
  }

  private TestedWell well() {
    return requireNonNull(wells.get(target));
  }

  private @Nullable Integer nextWell() {
    return Stream.concat(
            wells.tailMap(target, false).entrySet().stream(), wells.entrySet().stream())
        .filter(each -> each.getValue().isOnStream())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  private @Nullable Integer position() {
    Measurement measurement = switchMeter.measurement(unit.position());
    return measurement.quality().isGood() && measurement.measured().value() % 1 == 0
        ? (int) measurement.measured().value()
        : null;
  }

  private boolean readAfter(Clocks.Moment moment) {
    Reading reading = switchMeter.reading(unit.position());
    return reading != null && reading.at().nanos() - moment.nanos() > 0;
  }

  private void publishProgress() {
    Instant now = context.now();
    boolean idle = phase == Phase.IDLE;
    boolean measuring = phase.compareTo(Phase.MEASURING) >= 0;
    double elapsed = idle ? 0 : context.clocks.now().since(since).toMillis() / 1e3;
    Duration length =
        switch (phase) {
          case SELECTING -> unit.switchTimeout();
          case STABILISING -> unit.stabilise();
          case MEASURING -> unit.measure();
          default -> Duration.ZERO;
        };
    var accumulations = new LinkedHashMap<Line, Accumulation>();
    lines.forEach(
        line -> accumulations.put(line.line(), measuring ? line.tested() : Accumulation.ZERO));
    Map<String, TagValue> data = WellRates.ofTest(unit.id(), accumulations, now);
    data.put("State", PlainValue.of(phase.label, now));
    data.put("CurrentWell", PlainValue.of(idle ? "" : well().well.id(), now));
    data.put("Elapsed", PlainValue.of(elapsed, now));
    data.put("Remaining", PlainValue.of(Math.max(0, length.toMillis() / 1e3 - elapsed), now));
    live.publish(data);
  }
}
