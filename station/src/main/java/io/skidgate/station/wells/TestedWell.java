package io.skidgate.station.wells;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/** A well on a test unit: its tests, and which of them its {@link Estimates} rest on. */
public final class TestedWell extends WellState {
  static final String TEST = "Test";
  private static final String ACCEPTED = "Accepted";
  private static final String REJECTED = "Rejected";

  private final Site.TestUnit unit;
  private final Estimates estimates;
  private @Nullable PeriodRecord latest;
  private @Nullable PeriodRecord accepted;
  private boolean unpublished = true;

  TestedWell(
      Context context,
      PeriodCloser periodCloser,
      Site.Well well,
      Site.TestUnit unit,
      List<LineState> lines,
      Map<String, MeterState> meters) {
    super(context, well, lines, meters);
    this.unit = unit;
    estimates = new Estimates(context, periodCloser, well, unit);
    latest = context.store.archive().latest(path, TEST);
    accepted = acceptedUpTo(Long.MAX_VALUE);
    publish();
  }

  @Override
  public List<Totaliser> totalisers() {
    return estimates.totalisers();
  }

  public String unitId() {
    return unit.id();
  }

  Instant lastTestEnd() {
    return latest == null ? Instant.EPOCH : latest.end();
  }

  boolean isOnStream() {
    return estimates.isOnStream();
  }

  /** The tag of a test's bins. */
  String tag(Instant start) {
    return well.id() + "#" + start.toEpochMilli();
  }

  /** The last test that started by {@code time}, or else the last of all. */
  @Nullable PeriodRecord testAt(Instant time) {
    PeriodRecord test = latest;
    while (test != null && test.start().isAfter(time)) {
      test = context.store.archive().latest(path, TEST, test.number() - 1);
    }
    return test == null ? latest : test;
  }

  public String setOnStream(boolean on) {
    estimate();
    estimates.setOnStream(on);
    unpublished = true;
    estimate();
    return well.id() + (on ? " is on stream" : " is shut in");
  }

  void estimate() {
    estimates.book(accepted, latest);
  }

  /** Records a finished test. Call only when everything is committed. */
  void record(Window window) {
    PeriodRecord test =
        context.journal.record(
            path,
            TEST,
            latest,
            window.start(),
            window.end(),
            "Measured on " + unit.id() + " and scaled to 24 hours",
            values(window, unit.autoAccept() ? ACCEPTED : "Pending"));
    latest = test;
    accepted = unit.autoAccept() ? test : accepted;
    unpublished = true;
  }

  /**
   * Revises the tests whose bins have changed, and the production estimated from them. Call only
   * when everything is committed.
   */
  void reviseTests() {
    for (LineState line : lines()) {
      NavigableSet<Instant> cells = line.book().changed();
      for (PeriodRecord old :
          cells.isEmpty()
              ? List.<PeriodRecord>of()
              : context
                  .store
                  .archive()
                  .touching(path, TEST, cells.first(), cells.last().plus(Duration.ofHours(1)))) {
        Map<String, TagValue> values =
            values(new Window(old.start(), old.end()), old.text("State"));
        if (!old.hasValues(values)) {
          List<Map.Entry<Totaliser, QuantityRecord>> bins = estimates.since(old);
          PeriodRecord test = keep(context.journal.revise(old, line.book().cause(), values));
          estimates.redo(bins, basis -> basis == test.number(), test, line.book().cause());
          context.store.commit();
        }
      }
    }
  }

  /**
   * Carries out AcceptTest or RejectTest. What was estimated from a rejected test is estimated
   * again from the one before; an accepted test takes over from its end.
   */
  public String judge(CommandRequest request) {
    Double number = request.number("Number");
    PeriodRecord old =
        number == null ? latest : context.store.archive().latest(path, TEST, number.longValue());
    if (old == null || (number != null && old.number() != number)) {
      throw number == null
          ? Refusal.state(well.id() + " has no test")
          : Refusal.argument("Number", well.id() + " has no such test");
    }
    boolean accept = request.command() == Command.ACCEPT_TEST;
    String words =
        "test " + old.number() + " of " + well.id() + (accept ? " is accepted" : " is rejected");
    PeriodRecord earlier = acceptedUpTo(old.number() - 1);
    List<Map.Entry<Totaliser, QuantityRecord>> bins = estimates.since(old);
    var values = new LinkedHashMap<>(old.values());
    values.put("State", PlainValue.of(accept ? ACCEPTED : REJECTED, old.end()));
    PeriodRecord test = keep(context.journal.revise(old, words + " by " + request.user(), values));
    if (accept && (accepted == null || accepted.number() <= test.number())) {
      accepted = test;
    }
    if (!accept && accepted != null && accepted.number() == test.number()) {
      accepted = earlier;
    }
    estimates.redo(
        bins,
        accept ? basis -> basis < test.number() : basis -> basis == test.number(),
        accept ? test : earlier,
        words);
    return words;
  }

  private PeriodRecord keep(PeriodRecord test) {
    if (latest != null && latest.number() == test.number()) {
      latest = test;
    }
    if (accepted != null && accepted.number() == test.number()) {
      accepted = test;
    }
    unpublished = true;
    return test;
  }

  private Map<String, TagValue> values(Window window, String state) {
    var accumulations = new LinkedHashMap<Line, Accumulation>();
    for (LineState line : lines()) {
      accumulations.put(
          line.line(),
          line
              .book()
              .bins(
                  new Window(window.start().minus(Duration.ofHours(1)), window.end().plusMillis(1)),
                  false)
              .stream()
              .filter(bin -> bin.key().tag().equals(tag(window.start())))
              .map(QuantityRecord::accumulation)
              .reduce(Accumulation.ZERO, Accumulation::plus));
    }
    Map<String, TagValue> values = WellRates.ofTest(well.id(), accumulations, window.end());
    values.put("State", PlainValue.of(state, window.end()));
    values.put("TestUnit", PlainValue.of(unit.id(), window.end()));
    values.put(
        "Duration",
        PlainValue.of(
            requireNonNull(accumulations.get(unit.line())).coverage().knownMillis() / 1e3,
            window.end()));
    return values;
  }

  private @Nullable PeriodRecord acceptedUpTo(long number) {
    PeriodRecord test = context.store.archive().latest(path, TEST, number);
    while (test != null && !test.text("State").equals(ACCEPTED)) {
      test = context.store.archive().latest(path, TEST, test.number() - 1);
    }
    return test;
  }

  /** Call only when everything is committed. */
  void publish() {
    if (!unpublished) {
      return;
    }
    unpublished = false;
    publishTest(latest);
    Instant now = context.now();
    PeriodRecord test = accepted;
    boolean onStream = isOnStream();
    Map<String, TagValue> data =
        WellRates.of(
            well.id(),
            quantity -> {
              if (totalisers().stream().noneMatch(book -> book.quantities().contains(quantity))) {
                return null;
              }
              if (!onStream) {
                return Measurement.good(Scale.PERCENT, Measured.ZERO, now);
              }
              Measurement rate = test == null ? null : WellRates.hourly(test, quantity);
              return rate == null
                  ? Measurement.bad(Scale.PERCENT, Quality.WAITING, estimates.basis(null), now)
                  : rate.degraded(Quality.SUB_NORMAL, estimates.basis(test));
            },
            test != null
                    && onStream
                    && test.values().get("WaterMassFraction") instanceof Measurement water
                    && water.value() != null
                ? water
                    .with(Scale.PERCENT, water.value())
                    .degraded(Quality.SUB_NORMAL, estimates.basis(test))
                : null,
            now);
    data.put("OnStream", PlainValue.of(onStream, now));
    live.publish(data);
  }
}
