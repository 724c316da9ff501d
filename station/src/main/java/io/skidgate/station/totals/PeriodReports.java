package io.skidgate.station.totals;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.store.RecordSeries;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.TagValues;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes and revises the records of one line, skid, well or allocation, and runs its batches. */
public final class PeriodReports {
  private final SiteClock clock;
  private final Timeline timeline;
  private final Message method;
  private final List<Totaliser> totalisers;
  private final PeriodSummary summary;
  private final Map<PeriodKind, RecordSeries> series = new LinkedHashMap<>();
  private final Batches batches;

  PeriodReports(
      StationObject owner,
      Timeline timeline,
      Message method,
      List<Totaliser> totalisers,
      PeriodSummary summary) {
    clock = owner.clock();
    this.timeline = timeline;
    this.method = method;
    this.totalisers = totalisers;
    this.summary = summary;
    boolean batched = Command.START_BATCH.appliesTo(owner.path().kind());
    for (PeriodKind kind : batched ? PeriodTags.WITH_BATCH : PeriodKind.CALENDAR) {
      series.put(kind, owner.records(kind));
    }
    batches = new Batches(owner);
  }

  public Message startBatch(String name) {
    if (batches.running() != null) {
      throw Refusal.state(RefusalText.BATCH_RUNNING.of());
    }
    batches.start(name, cutAt(clock.bookingTime()));
    return Answer.BATCH_STARTED.of(lastBatchNumber());
  }

  public Message endBatch() {
    Batches.Batch running = batches.running();
    if (running == null) {
      throw Refusal.state(Reason.NO_BATCH.of());
    }
    batches.end(cutAt(Window.later(clock.bookingTime(), running.window().start().plusMillis(1))));
    return Answer.BATCH_ENDED.of(lastBatchNumber());
  }

  /** The batch that holds {@code time}, running or closed. */
  public @Nullable Window batchAt(Instant time) {
    for (Batches.Batch batch : batches.all()) {
      if (batch.window().contains(time)) {
        return batch.window();
      }
    }
    return series(PeriodKind.BATCH).touching(time, time).stream()
        .map(PeriodRecord::window)
        .findFirst()
        .orElse(null);
  }

  public @Nullable Window lastClosedBatch() {
    PeriodRecord last = series(PeriodKind.BATCH).latest();
    return last == null ? null : last.window();
  }

  Set<PeriodKind> kinds() {
    return series.keySet();
  }

  RecordSeries series(PeriodKind kind) {
    return requireNonNull(series.get(kind));
  }

  List<Totaliser> totalisers() {
    return totalisers;
  }

  Batches.@Nullable Batch runningBatch() {
    return batches.running();
  }

  /** The number of the batch that began last. */
  long lastBatchNumber() {
    return series(PeriodKind.BATCH).nextNumber() + batches.all().size() - 1;
  }

  List<Instant> batchStarts() {
    return batches.all().stream().map(batch -> batch.window().start()).toList();
  }

  /** The tags of a record of one kind, without its heading. */
  TagList tags(PeriodKind kind) {
    return kind == PeriodKind.BATCH ? summary.tags().plus(PeriodTags.NAME) : summary.tags();
  }

  /** Any thread may ask. Only a batch has a {@code name}. */
  TagValues values(PeriodKind kind, String name, List<PeriodTotal> totals, Instant time) {
    TagValues values = summary.of(totals, time);
    return kind == PeriodKind.BATCH
        ? tags(kind).values(time).putAll(values).set(PeriodTags.NAME, name).build()
        : values;
  }

  void closeBatches(Instant now) {
    for (Batches.Batch batch : List.copyOf(batches.all())) {
      Instant end = batch.window().end();
      if (end.isAfter(now) || totalisers.stream().anyMatch(each -> each.awaitsReading(end, now))) {
        return;
      }
      prepare(PeriodKind.BATCH, batch.window(), batch.name()).run();
      batches.recorded(batch);
    }
  }

  /** Reads what a period's record needs, and returns the step that writes it, which cannot fail. */
  Runnable prepare(PeriodKind kind, Window window, String name) {
    TagValues values = endedValues(kind, name, window);
    return () -> {
      series(kind).write(window, method, values);
      timeline.recorded(window.end());
    };
  }

  /**
   * Reads what the revisions of changed base intervals need, and returns the steps that write them.
   */
  List<Runnable> prepareRevisions() {
    var changed = new TreeSet<Instant>();
    totalisers.forEach(totaliser -> changed.addAll(totaliser.changed()));
    if (changed.isEmpty()) {
      return List.of();
    }
    Message cause =
        Message.joined(
            totalisers.stream().map(Totaliser::cause).filter(Objects::nonNull).distinct().toList());
    var writes = new ArrayList<Runnable>();
    for (PeriodKind kind : kinds()) {
      for (PeriodRecord record : series(kind).touching(changed.first(), changed.last())) {
        if (!changed.subSet(record.start(), record.end()).isEmpty()) {
          TagValues values = endedValues(kind, record.text(PeriodTags.NAME), record.window());
          writes.add(() -> series(kind).revise(record, cause, values));
        }
      }
    }
    return writes;
  }

  private TagValues endedValues(PeriodKind kind, String name, Window window) {
    return values(
        kind,
        name,
        totalisers.stream().map(totaliser -> totaliser.ended(window)).toList(),
        window.end());
  }

  /**
   * Begins a base interval at {@code wanted}, or just after what is already booked. Returns when.
   */
  private Instant cutAt(Instant wanted) {
    Instant cut = totalisers.stream().map(Totaliser::bookedUntil).reduce(wanted, Window::later);
    totalisers.forEach(totaliser -> totaliser.cut(cut));
    return cut;
  }
}
