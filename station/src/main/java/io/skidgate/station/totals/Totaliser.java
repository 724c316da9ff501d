package io.skidgate.station.totals;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.metrology.Measured;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One line's or tested well's totals and bins. The store has the bins; memory has the sums that the
 * open periods need.
 */
public final class Totaliser {
  /** No outage is spread over, or closed for, more than this: a longer one is a wrong clock. */
  static final Duration LONGEST_GAP = Duration.ofDays(400);

  private final Context context;
  private final PeriodCloser periodCloser;
  private final String path;
  private final List<Quantity> quantities;
  private final Duration staleTimeout;
  private final NavigableMap<Instant, Accumulation> open = new TreeMap<>();

  /** By the start of a period: its cells up to the ledger's last close. */
  private final Map<Instant, Accumulation> closed = new HashMap<>();

  private final NavigableSet<Instant> cuts = new TreeSet<>();
  private final NavigableSet<Instant> changed = new TreeSet<>();
  private String cause = "";
  private Totals totals = Totals.ZERO;
  private Instant since = Window.OPEN;
  private Instant bookedUntil = Instant.EPOCH;
  private Map<Quantity, String> trouble = Map.of();
  private boolean counting;

  Totaliser(
      Context context,
      PeriodCloser periodCloser,
      String path,
      List<Quantity> quantities,
      Duration staleTimeout) {
    this.context = context;
    this.periodCloser = periodCloser;
    this.path = path;
    this.quantities = quantities;
    this.staleTimeout = staleTimeout;
    context.store.load(
        path + "#book",
        in -> {
          totals = Totals.unpack(in);
          since = in.time();
          bookedUntil = in.time();
          cause = in.text();
          in.each(() -> cuts.add(in.time()));
          in.each(() -> changed.add(in.time()));
        });
    loadOpenCells();
  }

  public String path() {
    return path;
  }

  public List<Quantity> quantities() {
    return quantities;
  }

  public Instant bookedUntil() {
    return bookedUntil;
  }

  public Duration staleTimeout() {
    return staleTimeout;
  }

  /** The time of its first reading ever. */
  public Instant since() {
    return since;
  }

  /** Says why each quantity is not being counted properly now, and whether readings still come. */
  public void report(Map<Quantity, String> why, boolean readingsCome) {
    trouble = why;
    counting = readingsCome;
  }

  public void addToTotals(Map<Quantity, Measured> more, String unknownError) {
    totals = totals.plus(more, unknownError);
    save();
  }

  /**
   * Shares a tally among the cells of {@code window} by time. {@code adjust} may change each piece.
   */
  public void add(
      Window window,
      QuantityRecord.Key key,
      Accumulation accumulation,
      UnaryOperator<QuantityRecord> adjust) {
    var whole =
        new Window(Window.later(window.start(), window.end().minus(LONGEST_GAP)), window.end());
    Instant at = whole.start();
    do {
      Window cell = periodCloser.cell(at);
      var piece =
          new Window(
              at,
              Window.earlier(
                  whole.end(),
                  Window.earlier(cell.end(), requireNonNullElse(cuts.higher(at), Window.OPEN))));
      put(
          adjust.apply(
              new QuantityRecord(
                  Window.later(cell.start(), requireNonNullElse(cuts.floor(at), Instant.EPOCH)),
                  key,
                  piece.equals(whole) ? accumulation : accumulation.part(whole, piece))));
      at = piece.end();
    } while (at.isBefore(whole.end()));
    cuts.headSet(requireNonNullElse(cuts.floor(at), Instant.EPOCH)).clear();
    since = Window.earlier(since, whole.start());
    bookedUntil = Window.later(bookedUntil, at);
    save();
  }

  private void put(QuantityRecord bin) {
    context.store.add(id(bin), bin.accumulation());
    if (!bin.start().isBefore(periodCloser.closedUntil())) {
      open.merge(bin.start(), bin.counted(), Accumulation::plus);
    }
    if (bin.start().isBefore(periodCloser.lastRecordEnd())) {
      markChanged(bin.start(), "quantity was booked late");
    }
  }

  /** The committed bins that start in {@code window}. */
  public List<QuantityRecord> bins(Window window, boolean heldOnly) {
    var bins = new ArrayList<QuantityRecord>();
    forEachBin(window, heldOnly, bins::add);
    return bins;
  }

  /**
   * Puts {@code fresh} in the place of a committed bin. Records follow in the same cycle; the
   * totals do not.
   */
  public void replace(QuantityRecord old, QuantityRecord fresh, String why) {
    context.store.remove(id(old));
    context.store.add(id(fresh), fresh.accumulation());
    cause = why;
    markChanged(old.start(), why);
  }

  /** The starts of the cells whose records are out of date. */
  public NavigableSet<Instant> changed() {
    return Collections.unmodifiableNavigableSet(changed);
  }

  public String cause() {
    return cause;
  }

  /** Starts a new cell at {@code time}, for a batch. */
  void cut(Instant time) {
    cuts.add(time);
    save();
  }

  /** Whether it is worth waiting for a reading that will cover the time up to {@code end}. */
  boolean awaitsReading(Instant end, Instant now) {
    return bookedUntil.isBefore(end)
        && now.isBefore(
            Window.later(end, context.readableSince()).plus(staleTimeout.multipliedBy(2)));
  }

  /** Reads the sums again after changed bins are committed. */
  void reload() {
    if (changed.isEmpty()) {
      return;
    }
    closed
        .keySet()
        .removeIf(
            start ->
                changed.first().isBefore(periodCloser.closedUntil())
                    && !start.isAfter(changed.last()));
    loadOpenCells();
  }

  void settled() {
    if (!changed.isEmpty()) {
      changed.clear();
      cause = "";
      save();
    }
  }

  /**
   * Moves the cells before {@code end} out of memory, into the sums of the periods that start at
   * {@code stillOpen}.
   */
  void close(Instant end, Set<Instant> stillOpen) {
    closed.keySet().retainAll(stillOpen);
    closed.replaceAll(
        (start, sum) -> open.headMap(end).values().stream().reduce(sum, Accumulation::plus));
    open.headMap(end).clear();
  }

  /** What a window holds. The sum itself is left to whoever reads it. */
  PeriodTotal periodTotal(Window window, Instant now, boolean ended) {
    Instant closedUntil = periodCloser.closedUntil();
    var parts = new ArrayList<Accumulation>(3);
    if (window.end().isBefore(closedUntil)) {
      parts.add(sum(window));
    } else {
      if (window.start().isBefore(closedUntil)) {
        parts.add(
            closed.computeIfAbsent(window.start(), start -> sum(new Window(start, closedUntil))));
      }
      parts.addAll(open.subMap(window.start(), window.end()).values());
    }
    Instant end =
        ended
            ? window.end()
            : Window.earlier(window.end(), counting ? Window.earlier(now, bookedUntil) : now);
    return new PeriodTotal(
        this,
        () -> parts.stream().reduce(Accumulation::plus).orElse(Accumulation.ZERO),
        new Window(window.start(), Window.later(end, window.start())),
        ended ? Instant.EPOCH : since,
        ended ? Map.of() : trouble);
  }

  PeriodTotal totals() {
    Totals snapshot = totals;
    return new PeriodTotal(
        this, snapshot::accumulation, new Window(Instant.EPOCH, Instant.EPOCH), since, trouble);
  }

  private Accumulation sum(Window window) {
    Accumulation[] sum = {Accumulation.ZERO};
    forEachBin(window, false, bin -> sum[0] = sum[0].plus(bin.counted()));
    return sum[0];
  }

  private void loadOpenCells() {
    List<QuantityRecord> bins = bins(new Window(periodCloser.closedUntil(), Window.OPEN), false);
    open.clear();
    bins.forEach(bin -> open.merge(bin.start(), bin.counted(), Accumulation::plus));
  }

  private void forEachBin(Window window, boolean heldOnly, Consumer<QuantityRecord> reader) {
    context.store.bins(
        path,
        window.start(),
        window.end(),
        heldOnly,
        (id, in) ->
            reader.accept(
                new QuantityRecord(
                    id.start(), QuantityRecord.Key.parse(id.key()), Accumulation.ZERO.unpack(in))));
  }

  private void markChanged(Instant cell, String why) {
    changed.add(cell);
    cause = cause.isEmpty() ? why : cause;
    save();
  }

  private Store.BinId id(QuantityRecord bin) {
    return new Store.BinId(path, bin.start(), bin.key().text(), bin.key().held());
  }

  private void save() {
    context.store.save(
        path + "#book",
        out -> {
          totals.pack(out);
          out.time(since)
              .time(bookedUntil)
              .text(cause)
              .list(cuts, out::time)
              .list(changed, out::time);
        });
  }
}
