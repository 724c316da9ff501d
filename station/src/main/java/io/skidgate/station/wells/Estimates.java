package io.skidgate.station.wells;

import static io.skidgate.metrology.Measured.exact;

import io.skidgate.metrology.Measured;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.totals.Coverage;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.QuantityRecord;
import io.skidgate.station.totals.Summary;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.TagValue;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tested well's books: a test's rates times the time on stream, marked as estimated. */
public final class Estimates {
  private static final String ESTIMATED = ": estimated from test ";

  private final Context context;
  private final Site.Well well;
  private final String path;
  private final List<Totaliser> totalisers = new ArrayList<>();
  private boolean onStream = true;
  private Instant estimatedUntil;

  Estimates(Context context, PeriodCloser periodCloser, Site.Well well, Site.TestUnit unit) {
    this.context = context;
    this.well = well;
    path = "Wells." + well.id();
    for (Line line : unit.lines()) {
      List<Quantity> quantities =
          Stream.concat(
                  line.measured().stream()
                      .filter(
                          quantity ->
                              quantity != Quantity.VOLUME && quantity != Quantity.LIQUID_MASS),
                  Stream.of(line.estimated()))
              .toList();
      totalisers.add(
          periodCloser.book(
              path + (line.method().isGas() ? ".gas" : ""), quantities, context.site.cycle()));
    }
    periodCloser.account(
        path,
        "The last accepted test on " + unit.id() + " times the on-stream time",
        totalisers,
        Summary.flows(Set.of(), false));
    estimatedUntil = context.ledgerTime();
    context.store.load(
        path + "#well",
        in -> {
          onStream = in.flag();
          estimatedUntil = in.time();
        });
  }

  List<Totaliser> totalisers() {
    return totalisers;
  }

  boolean isOnStream() {
    return onStream;
  }

  /** It is stored with the next {@link #book}. */
  void setOnStream(boolean on) {
    onStream = on;
  }

  /** Books the time since the last call. */
  void book(@Nullable PeriodRecord accepted, @Nullable PeriodRecord latest) {
    var window = new Window(estimatedUntil, Window.later(estimatedUntil, context.ledgerTime()));
    var coverage =
        new Coverage(
            window.millis(), window.millis(), 0, onStream ? window.millis() / 1e3 : 0, null, null);
    for (Totaliser book : totalisers) {
      boolean known = !onStream || accepted != null;
      book.report(
          book.quantities().stream()
              .filter(quantity -> onStream)
              .collect(Collectors.toMap(quantity -> quantity, quantity -> basis(accepted))),
          known);
      Accumulation accumulation =
          onStream
              ? production(book, accepted, exact(window.millis() / 3.6e6), coverage)
              : Accumulation.of(coverage);
      book.addToTotals(accumulation.quantities(), accumulation.unknownError());
      book.add(
          window,
          onStream
              ? key(accepted, latest == null ? "0" : "" + latest.number())
              : QuantityRecord.Key.plain(""),
          accumulation,
          bin -> bin);
    }
    estimatedUntil = window.end();
    context.store.save(path + "#well", out -> out.flag(onStream).time(estimatedUntil));
  }

  /** Whether a datum's only doubt is that it comes from a well test, as is normal between tests. */
  public static boolean isEstimate(TagValue tagValue) {
    return !tagValue.quality().isBad() && tagValue.reason().matches("[^:]+" + ESTIMATED + "\\d+");
  }

  String basis(@Nullable PeriodRecord test) {
    return well.id() + (test == null ? ": there is no accepted test" : ESTIMATED + test.number());
  }

  /** Without a test the time is kept, but as unmeasured. */
  private Accumulation production(
      Totaliser book, @Nullable PeriodRecord test, Measured hours, Coverage time) {
    var quantities = new EnumMap<Quantity, Measured>(Quantity.class);
    var doubts = new EnumMap<Quantity, String>(Quantity.class);
    String unknownError = "";
    for (Quantity quantity : book.quantities()) {
      boolean share = quantity == Quantity.ESTIMATED_MASS || quantity == Quantity.ESTIMATED_VOLUME;
      Measurement rate =
          test == null ? null : WellRates.hourly(test, share ? book.quantities().get(0) : quantity);
      if (rate != null) {
        quantities.put(quantity, rate.measured().times(hours));
        unknownError = rate.unknownError();
      }
      if (!share) {
        doubts.put(quantity, basis(test));
      }
    }
    return new Accumulation(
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

  /** The estimates made after a test had ended. */
  List<Map.Entry<Totaliser, QuantityRecord>> since(PeriodRecord test) {
    return totalisers.stream()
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
  private static QuantityRecord.Key key(@Nullable PeriodRecord basis, String lastTest) {
    return new QuantityRecord.Key(
        basis == null ? "0" : "" + basis.number(), false, true, false, Set.of(), lastTest);
  }

  /** Estimates from {@code test} those of the bins that rest on a {@code replaced} one. */
  void redo(
      List<Map.Entry<Totaliser, QuantityRecord>> bins,
      LongPredicate replaced,
      @Nullable PeriodRecord test,
      String cause) {
    for (Map.Entry<Totaliser, QuantityRecord> each : bins) {
      QuantityRecord bin = each.getValue();
      if (replaced.test(Long.parseLong(bin.key().tag()))) {
        each.getKey()
            .replace(
                bin,
                new QuantityRecord(
                    bin.start(),
                    key(test, bin.key().shape()),
                    production(
                        each.getKey(),
                        test,
                        bin.accumulation().flow(),
                        bin.accumulation().coverage())),
                cause);
      }
    }
  }
}
