package io.skidgate.station.totals;

import static java.util.Objects.requireNonNullElse;

import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.metrology.Measured;
import io.skidgate.station.site.Phase;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.Window;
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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One line's or tested well's totals and quantity records. The store has the records; memory has
 * the sums that the open periods need.
 */
public final class Totaliser {
  /** No outage is spread over, or closed for, more than this: a longer one is a wrong clock. */
  static final Duration LONGEST_GAP = Duration.ofDays(400);

  /**
   * @param cuts where batches begin a base interval of their own
   * @param changed the starts of the base intervals whose records are out of date, for {@code
   *     cause}
   */
  private record State(
      Totals totals,
      Instant since,
      Instant bookedUntil,
      @Nullable Message cause,
      List<Instant> cuts,
      List<Instant> changed) {
    static final State NEW =
        new State(Totals.ZERO, Window.OPEN, Instant.EPOCH, null, List.of(), List.of());
    static final Codec<State> CODEC = new Codec<>(2, State::write, State::read);

    void write(Packer out) {
      totals.write(out);
      out.time(since)
          .time(bookedUntil)
          .optionalMessage(cause)
          .list(cuts, out::time)
          .list(changed, out::time);
    }

    static State read(Unpacker in) {
      return new State(
          Totals.read(in),
          in.time(),
          in.time(),
          in.optionalMessageOrOldSentence(),
          in.list(in::time),
          in.list(in::time));
    }
  }

  private final Store store;
  private final Timeline timeline;
  private final String key;
  private final List<Quantity> quantities;
  private final Duration staleTimeout;
  private final StoredState<State> stored;

  /** The base intervals that have not closed, by their starts. */
  private final NavigableMap<Instant, Accumulation> open = new TreeMap<>();

  /** By the start of an open period: the sum of its base intervals that have closed. */
  private final Map<Instant, Accumulation> closed = new HashMap<>();

  private final NavigableSet<Instant> cuts;
  private final NavigableSet<Instant> changed;
  private @Nullable Message cause;
  private Totals totals;
  private Instant since;
  private Instant bookedUntil;
  private Map<Quantity, Message> faults = Map.of();
  private boolean counting;

  /** {@code key} names it in the store. */
  Totaliser(
      Store store,
      Timeline timeline,
      String key,
      List<Quantity> quantities,
      Duration staleTimeout) {
    this.store = store;
    this.timeline = timeline;
    this.key = key;
    this.quantities = quantities;
    this.staleTimeout = staleTimeout;
    stored = new StoredState<>(store, key + "#book", State.CODEC);
    State state = stored.load().orElse(State.NEW);
    totals = state.totals();
    since = state.since();
    bookedUntil = state.bookedUntil();
    cause = state.cause();
    cuts = new TreeSet<>(state.cuts());
    changed = new TreeSet<>(state.changed());
    loadOpenIntervals();
  }

  /** As reasons name it. */
  String id() {
    return key.substring(key.indexOf('.') + 1);
  }

  public List<Quantity> quantities() {
    return quantities;
  }

  public Phase phase() {
    return quantities.get(0).phase();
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
  public void report(Map<Quantity, Message> presentFaults, boolean readingsCome) {
    faults = presentFaults;
    counting = readingsCome;
  }

  public void addToTotals(Map<Quantity, Measured> more, String unknownError) {
    totals = totals.plus(more, unknownError);
    save();
  }

  /**
   * Shares an accumulation among the base intervals of {@code window} by time. {@code adjust} may
   * change each piece.
   */
  public void add(
      Window window,
      QuantityRecord.Key kind,
      Accumulation accumulation,
      UnaryOperator<QuantityRecord> adjust) {
    var whole =
        new Window(Window.later(window.start(), window.end().minus(LONGEST_GAP)), window.end());
    Instant at = whole.start();
    do {
      Window interval = baseInterval(at);
      var piece = new Window(at, Window.earlier(whole.end(), interval.end()));
      Accumulation share = piece.equals(whole) ? accumulation : accumulation.part(whole, piece);
      put(adjust.apply(new QuantityRecord(interval.start(), kind, share)));
      at = piece.end();
    } while (at.isBefore(whole.end()));
    cuts.headSet(requireNonNullElse(cuts.floor(at), Instant.EPOCH)).clear();
    since = Window.earlier(since, whole.start());
    bookedUntil = Window.later(bookedUntil, at);
    save();
  }

  private Window baseInterval(Instant time) {
    var betweenCuts =
        new Window(
            requireNonNullElse(cuts.floor(time), Instant.EPOCH),
            requireNonNullElse(cuts.higher(time), Window.OPEN));
    return timeline.baseInterval(time).within(betweenCuts);
  }

  private void put(QuantityRecord record) {
    store.add(idOf(record), record.accumulation());
    if (!record.start().isBefore(timeline.closedUntil())) {
      open.merge(record.start(), record.counted(), Accumulation::plus);
    }
    if (record.start().isBefore(timeline.lastRecordEnd())) {
      changed.add(record.start());
      cause = requireNonNullElse(cause, JournalText.BOOKED_LATE.of());
    }
  }

  /** The committed records that start in {@code window}. */
  public List<QuantityRecord> records(Window window) {
    return read(window, false);
  }

  /** The committed records that wait for an input. */
  public List<QuantityRecord> heldRecords() {
    return read(Window.ALWAYS, true);
  }

  /**
   * Puts {@code fresh} in the place of a committed record. Periods follow in the same cycle; the
   * totals do not.
   */
  public void replace(QuantityRecord old, QuantityRecord fresh, Message why) {
    store.remove(idOf(old));
    store.add(idOf(fresh), fresh.accumulation());
    changed.add(old.start());
    cause = why;
    save();
  }

  /** The starts of the base intervals whose periods are out of date. */
  public NavigableSet<Instant> changed() {
    return Collections.unmodifiableNavigableSet(changed);
  }

  /** Why they changed; null if none has. */
  public @Nullable Message cause() {
    return cause;
  }

  /** Starts a new base interval at {@code time}, for a batch. */
  void cut(Instant time) {
    cuts.add(time);
    save();
  }

  /** Whether it is worth waiting for a reading that will cover the time up to {@code end}. */
  boolean awaitsReading(Instant end, Instant now) {
    Instant giveUp = Window.later(end, timeline.readableSince()).plus(staleTimeout.multipliedBy(2));
    return bookedUntil.isBefore(end) && now.isBefore(giveUp);
  }

  /** Reads the sums again after changed records are committed. */
  void reload() {
    if (changed.isEmpty()) {
      return;
    }
    if (changed.first().isBefore(timeline.closedUntil())) {
      closed.keySet().removeIf(start -> !start.isAfter(changed.last()));
    }
    loadOpenIntervals();
  }

  /** Notes that the periods are up to date. */
  void revised() {
    if (!changed.isEmpty()) {
      changed.clear();
      cause = null;
      save();
    }
  }

  /**
   * Moves the base intervals before {@code end} into the sums of the periods that start at {@code
   * stillOpen}.
   */
  void close(Instant end, Set<Instant> stillOpen) {
    closed.keySet().retainAll(stillOpen);
    closed.replaceAll(
        (start, sum) -> open.headMap(end).values().stream().reduce(sum, Accumulation::plus));
    open.headMap(end).clear();
  }

  /** What a period that has ended holds. */
  PeriodTotal ended(Window window) {
    return new PeriodTotal(this, lazySum(window), window, Instant.EPOCH, Map.of());
  }

  /** What an open period holds so far. */
  PeriodTotal soFar(Window window, Instant now) {
    Instant end = Window.earlier(window.end(), counting ? Window.earlier(now, bookedUntil) : now);
    return new PeriodTotal(
        this,
        lazySum(window),
        new Window(window.start(), Window.later(end, window.start())),
        since,
        faults);
  }

  PeriodTotal totals() {
    return new PeriodTotal(
        this, totals::accumulation, new Window(Instant.EPOCH, Instant.EPOCH), since, faults);
  }

  /** Reads the parts now, and leaves the adding to whoever asks. */
  private Supplier<Accumulation> lazySum(Window window) {
    Instant closedUntil = timeline.closedUntil();
    var parts = new ArrayList<Accumulation>(3);
    if (window.end().isBefore(closedUntil)) {
      parts.add(storedSum(window));
    } else {
      if (window.start().isBefore(closedUntil)) {
        parts.add(
            closed.computeIfAbsent(
                window.start(), start -> storedSum(new Window(start, closedUntil))));
      }
      parts.addAll(open.subMap(window.start(), window.end()).values());
    }
    return () -> parts.stream().reduce(Accumulation::plus).orElse(Accumulation.ZERO);
  }

  private Accumulation storedSum(Window window) {
    return records(window).stream()
        .map(QuantityRecord::counted)
        .reduce(Accumulation.ZERO, Accumulation::plus);
  }

  private void loadOpenIntervals() {
    List<QuantityRecord> records = records(new Window(timeline.closedUntil(), Window.OPEN));
    open.clear();
    records.forEach(record -> open.merge(record.start(), record.counted(), Accumulation::plus));
  }

  private List<QuantityRecord> read(Window window, boolean heldOnly) {
    var records = new ArrayList<QuantityRecord>();
    store.readQuantities(
        key,
        window,
        heldOnly,
        Accumulation.CODEC,
        (id, sum) ->
            records.add(new QuantityRecord(id.start(), QuantityRecord.Key.parse(id.key()), sum)));
    return records;
  }

  private Store.QuantityId idOf(QuantityRecord record) {
    return new Store.QuantityId(key, record.start(), record.key().text(), record.isHeld());
  }

  private void save() {
    stored.saveAtCommit(
        () ->
            new State(totals, since, bookedUntil, cause, List.copyOf(cuts), List.copyOf(changed)));
  }
}
