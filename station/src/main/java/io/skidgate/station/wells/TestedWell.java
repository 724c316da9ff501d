package io.skidgate.station.wells;

import static io.skidgate.metrology.Measured.exact;
import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.station.books.Bin;
import io.skidgate.station.books.Book;
import io.skidgate.station.books.Coverage;
import io.skidgate.station.books.Ledger;
import io.skidgate.station.books.Summary;
import io.skidgate.station.books.Tally;
import io.skidgate.station.books.Window;
import io.skidgate.station.core.Command;
import io.skidgate.station.core.Context;
import io.skidgate.station.core.Order;
import io.skidgate.station.core.Refusal;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A well on a test unit. Its production is its last accepted test times its on-stream time, marked
 * as estimated.
 */
public final class TestedWell extends WellState {
  static final String TEST = "Test";
  private static final String ESTIMATED = ": estimated from test ";
  private static final String ACCEPTED = "Accepted";
  private static final String REJECTED = "Rejected";

  private final Site.TestUnit unit;
  private final List<Book> books = new ArrayList<>();
  private @Nullable PeriodRecord latest;
  private @Nullable PeriodRecord accepted;
  private boolean onStream = true;
  private boolean unpublished = true;
  private Instant estimatedUntil;

  TestedWell(
      Context context,
      Ledger ledger,
      Site.Well well,
      Site.TestUnit unit,
      List<LineState> lines,
      Map<String, MeterState> meters) {
    super(context, well, lines, meters);
    this.unit = unit;
    for (Line line : unit.lines()) {
      List<Quantity> quantities =
          Stream.concat(
                  line.measured().stream()
                      .filter(
                          quantity ->
                              quantity != Quantity.VOLUME && quantity != Quantity.LIQUID_MASS),
                  Stream.of(line.estimated()))
              .toList();
      books.add(
          ledger.book(
              path + (line.method().isGas() ? ".gas" : ""), quantities, context.site.cycle()));
    }
    ledger.account(
        path,
        "The last accepted test on " + unit.id() + " times the on-stream time",
        books,
        Summary.flows(Set.of(), false));
    estimatedUntil = context.ledgerTime();
    context.store.load(
        path + "#well",
        in -> {
          onStream = in.flag();
          estimatedUntil = in.time();
        });
    latest = context.store.archive().latest(path, TEST);
    accepted = acceptedUpTo(Long.MAX_VALUE);
    publish();
  }

  @Override
  public List<Book> books() {
    return books;
  }

  public String unitId() {
    return unit.id();
  }

  Instant lastTestEnd() {
    return latest == null ? Instant.EPOCH : latest.end();
  }

  boolean isOnStream() {
    return onStream;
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
    onStream = on;
    unpublished = true;
    estimate();
    return well.id() + (on ? " is on stream" : " is shut in");
  }

  /** Books the time since the last call. */
  void estimate() {
    var window = new Window(estimatedUntil, Window.later(estimatedUntil, context.ledgerTime()));
    var coverage =
        new Coverage(
            window.millis(), window.millis(), 0, onStream ? window.millis() / 1e3 : 0, null, null);
    for (Book book : books) {
      boolean known = !onStream || accepted != null;
      book.report(
          book.quantities().stream()
              .filter(quantity -> onStream)
              .collect(Collectors.toMap(quantity -> quantity, quantity -> basis(accepted))),
          known);
      Tally tally =
          onStream
              ? production(book, accepted, exact(window.millis() / 3.6e6), coverage)
              : Tally.of(coverage);
      book.addToTotals(tally.quantities(), tally.unknownError());
      book.add(
          window,
          onStream ? key(accepted, latest == null ? "0" : "" + latest.number()) : Bin.Key.plain(""),
          tally,
          bin -> bin);
    }
    estimatedUntil = window.end();
    context.store.save(path + "#well", out -> out.flag(onStream).time(estimatedUntil));
  }

  /** Whether a datum's only doubt is that it comes from a well test, as is normal between tests. */
  public static boolean isEstimate(Datum datum) {
    return !datum.quality().isBad() && datum.reason().matches("[^:]+" + ESTIMATED + "\\d+");
  }

  private String basis(@Nullable PeriodRecord test) {
    return well.id() + (test == null ? ": there is no accepted test" : ESTIMATED + test.number());
  }

  /** Without a test the time is kept, but as unmeasured. */
  private Tally production(Book book, @Nullable PeriodRecord test, Measured hours, Coverage time) {
    var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
    var doubts = new EnumMap<Quantity, String>(Quantity.class);
    String unknownError = "";
    for (Quantity quantity : book.quantities()) {
      boolean share = quantity == Quantity.ESTIMATED_MASS || quantity == Quantity.ESTIMATED_VOLUME;
      Figure rate =
          test == null ? null : WellRates.hourly(test, share ? book.quantities().get(0) : quantity);
      if (rate != null) {
        quantities.put(quantity, rate.measured().times(hours));
        unknownError = rate.unknownError();
      }
      if (!share) {
        doubts.put(quantity, basis(test));
      }
    }
    return new Tally(
        quantities,
        hours,
        Map.of(),
        Map.of(),
        doubts,
        unknownError,
        new Coverage(
            test == null ? 0 : time.knownMillis(),
            time.knownMillis(),
            test == null ? time.knownMillis() : 0,
            time.flowSeconds(),
            null,
            null));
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
        Map<String, Datum> values = values(new Window(old.start(), old.end()), old.text("State"));
        if (!old.hasValues(values)) {
          List<Map.Entry<Book, Bin>> bins = estimatesSince(old);
          PeriodRecord test = keep(context.journal.revise(old, line.book().cause(), values));
          reestimate(bins, basis -> basis == test.number(), test, line.book().cause());
          context.store.commit();
        }
      }
    }
  }

  /**
   * Carries out AcceptTest or RejectTest. What was estimated from a rejected test is estimated
   * again from the one before; an accepted test takes over from its end.
   */
  public String judge(Order order) {
    Double number = order.number("Number");
    PeriodRecord old =
        number == null ? latest : context.store.archive().latest(path, TEST, number.longValue());
    if (old == null || (number != null && old.number() != number)) {
      throw number == null
          ? Refusal.state(well.id() + " has no test")
          : Refusal.argument("Number", well.id() + " has no such test");
    }
    boolean accept = order.command() == Command.ACCEPT_TEST;
    String words =
        "test " + old.number() + " of " + well.id() + (accept ? " is accepted" : " is rejected");
    PeriodRecord earlier = acceptedUpTo(old.number() - 1);
    List<Map.Entry<Book, Bin>> bins = estimatesSince(old);
    var values = new LinkedHashMap<>(old.values());
    values.put("State", Fact.of(accept ? ACCEPTED : REJECTED, old.end()));
    PeriodRecord test = keep(context.journal.revise(old, words + " by " + order.user(), values));
    if (accept && (accepted == null || accepted.number() <= test.number())) {
      accepted = test;
    }
    if (!accept && accepted != null && accepted.number() == test.number()) {
      accepted = earlier;
    }
    reestimate(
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

  /** The estimates made after a test had ended. */
  private List<Map.Entry<Book, Bin>> estimatesSince(PeriodRecord test) {
    return books.stream()
        .flatMap(
            book ->
                book
                    .bins(new Window(test.end().minus(Duration.ofHours(1)), Window.OPEN), false)
                    .stream()
                    .filter(
                        bin ->
                            !bin.key().tag().isEmpty()
                                && Long.parseLong(bin.key().shape()) >= test.number())
                    .map(bin -> Map.entry(book, bin)))
        .toList();
  }

  /**
   * An estimate's bin is tagged with the test that it rests on, and told apart by the last test
   * that there was.
   */
  private static Bin.Key key(@Nullable PeriodRecord basis, String lastTest) {
    return new Bin.Key(
        basis == null ? "0" : "" + basis.number(), false, true, false, Set.of(), lastTest);
  }

  private void reestimate(
      List<Map.Entry<Book, Bin>> bins,
      LongPredicate replaced,
      @Nullable PeriodRecord test,
      String cause) {
    for (Map.Entry<Book, Bin> each : bins) {
      Bin bin = each.getValue();
      if (replaced.test(Long.parseLong(bin.key().tag()))) {
        each.getKey()
            .replace(
                bin,
                new Bin(
                    bin.start(),
                    key(test, bin.key().shape()),
                    production(each.getKey(), test, bin.tally().flow(), bin.tally().coverage())),
                cause);
      }
    }
  }

  private Map<String, Datum> values(Window window, String state) {
    var tallies = new LinkedHashMap<Line, Tally>();
    for (LineState line : lines()) {
      tallies.put(
          line.line(),
          line
              .book()
              .bins(
                  new Window(window.start().minus(Duration.ofHours(1)), window.end().plusMillis(1)),
                  false)
              .stream()
              .filter(bin -> bin.key().tag().equals(tag(window.start())))
              .map(Bin::tally)
              .reduce(Tally.ZERO, Tally::plus));
    }
    Map<String, Datum> values = WellRates.ofTest(well.id(), tallies, window.end());
    values.put("State", Fact.of(state, window.end()));
    values.put("TestUnit", Fact.of(unit.id(), window.end()));
    values.put(
        "Duration",
        Fact.of(
            requireNonNull(tallies.get(unit.line())).coverage().knownMillis() / 1e3, window.end()));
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
    Map<String, Datum> data =
        WellRates.of(
            well.id(),
            quantity -> {
              if (books.stream().noneMatch(book -> book.quantities().contains(quantity))) {
                return null;
              }
              if (!onStream) {
                return Figure.good(Scale.PERCENT, Measured.ZERO, now);
              }
              Figure rate = test == null ? null : WellRates.hourly(test, quantity);
              return rate == null
                  ? Figure.bad(Scale.PERCENT, Quality.WAITING, basis(null), now)
                  : rate.degraded(Quality.SUB_NORMAL, basis(test));
            },
            test != null
                    && onStream
                    && test.values().get("WaterMassFraction") instanceof Figure water
                    && water.value() != null
                ? water.with(Scale.PERCENT, water.value()).degraded(Quality.SUB_NORMAL, basis(test))
                : null,
            now);
    data.put("OnStream", Fact.of(onStream, now));
    live.publish(data);
  }
}
