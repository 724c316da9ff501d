package io.skidgate.station.totals;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The periods of one line, skid, well or allocation: it publishes the open ones, and writes and
 * revises the records of the closed ones.
 */
public final class PeriodReports {
  private static final String BATCH = "Batch";

  private record Batch(String name, Window window) {}

  private final Context context;
  private final PeriodCloser periodCloser;
  private final String path;
  private final String method;
  private final List<Totaliser> totalisers;
  private final Summary summary;
  private final @Nullable PublishedObject totals;
  private final Map<String, PublishedObject> current = new LinkedHashMap<>();
  private final Map<String, PublishedObject> previous = new HashMap<>();
  private final Map<String, PeriodRecord> latest = new HashMap<>();
  private final Set<String> unpublished = new HashSet<>();

  /** Those that have ended and wait for their last reading, then the running one. */
  private final List<Batch> batches = new ArrayList<>();

  PeriodReports(
      Context context,
      PeriodCloser periodCloser,
      String path,
      String method,
      List<Totaliser> totalisers,
      Summary summary) {
    this.context = context;
    this.periodCloser = periodCloser;
    this.path = path;
    this.method = method;
    this.totalisers = totalisers;
    this.summary = summary;
    String folder = path.substring(0, path.indexOf('.'));
    totals = folder.equals("Allocations") ? null : context.currentValues.add(path + ".Totals", "");
    var periods =
        new ArrayList<>(Arrays.stream(PeriodKind.values()).map(PeriodKind::toString).toList());
    if (Command.of(folder).contains(Command.START_BATCH)) {
      periods.add(BATCH);
    }
    for (String period : periods) {
      current.put(period, context.currentValues.add(path + ".Current" + period, ""));
      previous.put(period, context.currentValues.add(path + ".Previous" + period, ""));
      PeriodRecord record = context.store.archive().latest(path, period);
      if (record != null) {
        keep(record);
      }
      unpublished.add(period);
    }
    context.store.load(
        path + "#batches",
        in -> in.each(() -> batches.add(new Batch(in.text(), new Window(in.time(), in.time())))));
  }

  public PublishedObject current(PeriodKind kind) {
    return requireNonNull(current.get(kind.toString()));
  }

  /** Carries out StartBatch or EndBatch. */
  public String execute(CommandRequest request) {
    Batch running = running();
    Instant now = context.ledgerTime();
    if ((request.command() == Command.START_BATCH) == (running != null)) {
      throw Refusal.state(
          running == null ? "no batch is running" : "a batch is already running; end it first");
    }
    // A cell must not begin before what is already booked in the last one.
    Instant cut =
        totalisers.stream()
            .map(Totaliser::bookedUntil)
            .reduce(
                running == null ? now : Window.later(now, running.window().start().plusMillis(1)),
                Window::later);
    totalisers.forEach(book -> book.cut(cut));
    if (running == null) {
      batches.add(new Batch(request.text("Name"), new Window(cut, Window.OPEN)));
    } else {
      batches.set(
          batches.size() - 1, new Batch(running.name(), new Window(running.window().start(), cut)));
    }
    saveBatches();
    return "batch "
        + (nextNumber(BATCH) + batches.size() - 1)
        + (running == null ? " has started" : " has ended");
  }

  /**
   * The batch that holds {@code time}, running or closed; with a null time, the last closed one.
   */
  public @Nullable Window batchAt(@Nullable Instant time) {
    Stream<PeriodRecord> records =
        time == null
            ? Stream.ofNullable(latest.get(BATCH))
            : context.store.archive().touching(path, BATCH, time, time).stream();
    return Stream.concat(
            batches.stream()
                .map(Batch::window)
                .filter(window -> time != null && window.contains(time)),
            records.map(record -> new Window(record.start(), record.end())))
        .findFirst()
        .orElse(null);
  }

  Stream<Instant> batchStarts() {
    return batches.stream().map(batch -> batch.window().start());
  }

  void closeBatches(Instant now) {
    while (!batches.isEmpty()
        && !batches.get(0).window().end().isAfter(now)
        && totalisers.stream()
            .noneMatch(book -> book.awaitsReading(batches.get(0).window().end(), now))) {
      Batch batch = batches.get(0);
      prepare(BATCH, batch.window(), batch.name()).run();
      batches.remove(0);
      saveBatches();
    }
  }

  /** Reads what a period's record needs, and returns the step that writes it, which cannot fail. */
  Runnable prepare(String period, Window window, String name) {
    Map<String, TagValue> values =
        values(period, name, periodTotals(window, window.end(), true), window.end());
    return () -> {
      keep(
          context.journal.record(
              path, period, latest.get(period), window.start(), window.end(), method, values));
      periodCloser.recorded(window.end());
    };
  }

  /**
   * Reads what the revisions of the changed cells' records need, and returns the steps that write
   * them.
   */
  List<Runnable> prepareRevisions() {
    var cells = new TreeSet<Instant>();
    totalisers.forEach(book -> cells.addAll(book.changed()));
    var steps = new ArrayList<Runnable>();
    for (String period : cells.isEmpty() ? Set.<String>of() : current.keySet()) {
      String cause =
          totalisers.stream()
              .map(Totaliser::cause)
              .filter(why -> !why.isEmpty())
              .distinct()
              .collect(Collectors.joining("; "));
      for (PeriodRecord record :
          context.store.archive().touching(path, period, cells.first(), cells.last())) {
        if (cells.subSet(record.start(), record.end()).isEmpty()) {
          continue;
        }
        Map<String, TagValue> values =
            values(
                period,
                record.text("Name"),
                periodTotals(new Window(record.start(), record.end()), record.end(), true),
                record.end());
        steps.add(() -> keep(context.journal.revise(record, cause, values)));
      }
    }
    return steps;
  }

  /** Call only when everything is committed. */
  void publish(Instant now) {
    Instant time = context.now();
    if (totals != null) {
      List<PeriodTotal> all = totalisers.stream().map(Totaliser::totals).toList();
      totals.publishLazily(() -> Summary.quantities(all, time));
    }
    for (PeriodKind kind : PeriodKind.values()) {
      publishCurrent(kind.toString(), "", periodCloser.open(kind), now, time);
    }
    Batch running = running();
    if (running != null) {
      publishCurrent(BATCH, running.name(), running.window(), now, time);
      unpublished.add("running");
    } else if (current.containsKey(BATCH)
        && (unpublished.remove("running") || unpublished.contains(BATCH))) {
      var none = new LinkedHashMap<>(PeriodRecord.view(null, template(BATCH, time).get(), time));
      none.replaceAll(
          (key, tagValue) -> tagValue.without(Quality.NO_DATA, "no batch is running", time));
      requireNonNull(current.get(BATCH)).publish(none);
    }
    for (String period : current.keySet()) {
      if (unpublished.remove(period)) {
        PeriodRecord record = latest.get(period);
        Supplier<Map<String, TagValue>> template = template(period, time);
        requireNonNull(previous.get(period))
            .publishLazily(() -> PeriodRecord.view(record, template.get(), time));
      }
    }
  }

  /** Marks what is published as out of date, since what has been counted since is not stored. */
  void publishStale(String why) {
    for (PublishedObject live :
        Stream.concat(Stream.ofNullable(totals), current.values().stream()).toList()) {
      var data = new LinkedHashMap<>(live.data());
      data.replaceAll(
          (key, tagValue) ->
              tagValue instanceof Measurement measurement && measurement.value() != null
                  ? measurement.degraded(Quality.LAST_USABLE, why)
                  : tagValue);
      live.publish(data);
    }
  }

  private void publishCurrent(
      String period, String name, Window window, Instant now, Instant time) {
    List<PeriodTotal> periodTotals = periodTotals(window, now, false);
    long number = nextNumber(period) + (period.equals(BATCH) ? batches.size() - 1 : 0);
    requireNonNull(current.get(period))
        .publishLazily(
            () -> {
              var data = new LinkedHashMap<String, TagValue>();
              data.put("Start", PlainValue.of(window.start(), time));
              data.put(
                  "End",
                  PlainValue.of(window.end().equals(Window.OPEN) ? null : window.end(), time));
              data.put("Number", PlainValue.of(number, time));
              data.put("Revision", PlainValue.of(0, time));
              data.putAll(values(period, name, periodTotals, time));
              return data;
            });
  }

  private Supplier<Map<String, TagValue>> template(String period, Instant time) {
    List<PeriodTotal> any = totalisers.stream().map(Totaliser::totals).toList();
    return () -> values(period, "", any, time);
  }

  private Map<String, TagValue> values(
      String period, String name, List<PeriodTotal> periodTotals, Instant time) {
    Map<String, TagValue> values = summary.of(periodTotals, time);
    if (period.equals(BATCH)) {
      values.put("Name", PlainValue.of(name, time));
    }
    return values;
  }

  private List<PeriodTotal> periodTotals(Window window, Instant now, boolean ended) {
    return totalisers.stream().map(book -> book.periodTotal(window, now, ended)).toList();
  }

  private void keep(PeriodRecord record) {
    if (record.number() >= nextNumber(record.period()) - 1) {
      latest.put(record.period(), record);
      unpublished.add(record.period());
    }
  }

  private long nextNumber(String period) {
    PeriodRecord last = latest.get(period);
    return last == null ? 1 : last.number() + 1;
  }

  private @Nullable Batch running() {
    return batches.stream()
        .filter(batch -> batch.window().end().equals(Window.OPEN))
        .findFirst()
        .orElse(null);
  }

  private void saveBatches() {
    context.store.save(
        path + "#batches",
        out ->
            out.list(
                batches,
                batch ->
                    out.text(batch.name())
                        .time(batch.window().start())
                        .time(batch.window().end())));
  }
}
