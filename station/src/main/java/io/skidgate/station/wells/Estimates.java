package io.skidgate.station.wells;

import static io.skidgate.metrology.Measured.exact;

import io.skidgate.metrology.Measured;
import io.skidgate.station.books.Bin;
import io.skidgate.station.books.Book;
import io.skidgate.station.books.Coverage;
import io.skidgate.station.books.Ledger;
import io.skidgate.station.books.Summary;
import io.skidgate.station.books.Tally;
import io.skidgate.station.books.Window;
import io.skidgate.station.core.Context;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Figure;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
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
  private final List<Book> books = new ArrayList<>();
  private boolean onStream = true;
  private Instant estimatedUntil;

  Estimates(Context context, Ledger ledger, Site.Well well, Site.TestUnit unit) {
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
  }

  List<Book> books() {
    return books;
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

  String basis(@Nullable PeriodRecord test) {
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

  /** The estimates made after a test had ended. */
  List<Map.Entry<Book, Bin>> since(PeriodRecord test) {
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

  /** Estimates from {@code test} those of the bins that rest on a {@code replaced} one. */
  void redo(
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
}
