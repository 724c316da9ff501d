package io.skidgate.station.store;

import io.skidgate.messages.Message;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.values.TagValues;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One object's records of one kind, numbered from 1. Reads see only what is committed. */
public final class RecordSeries {
  private final Store store;
  private final Journal journal;
  private final ObjectPath owner;
  private final PeriodKind period;
  private @Nullable PeriodRecord latest;

  public RecordSeries(Store store, Journal journal, ObjectPath owner, PeriodKind period) {
    this.store = store;
    this.journal = journal;
    this.owner = owner;
    this.period = period;
    latest = upTo(Long.MAX_VALUE);
  }

  /** The last record in its newest revision, committed or not. */
  public @Nullable PeriodRecord latest() {
    return latest;
  }

  public long nextNumber() {
    return latest == null ? 1 : latest.number() + 1;
  }

  /** The record with the highest number up to {@code number}. */
  public @Nullable PeriodRecord upTo(long number) {
    return store.archive().latest(owner, period, number);
  }

  /** The records that have a part of {@code [first, last]}. */
  public List<PeriodRecord> touching(Instant first, Instant last) {
    return store.archive().touching(owner, period, first, last);
  }

  public PeriodRecord write(Window window, Message method, TagValues values) {
    return append(
        new PeriodRecord(
            owner, period, nextNumber(), 0, window, method, journal.origin(null), values));
  }

  /**
   * Writes a revision beside {@code newest}, unless nothing has changed. Returns the one that now
   * stands.
   */
  public PeriodRecord revise(PeriodRecord newest, Message cause, TagValues values) {
    if (newest.hasValues(values)) {
      return newest;
    }
    return append(
        new PeriodRecord(
            owner,
            period,
            newest.number(),
            newest.revision() + 1,
            newest.window(),
            newest.method(),
            journal.origin(cause),
            values));
  }

  private PeriodRecord append(PeriodRecord record) {
    journal.append(record);
    if (latest == null || record.number() >= latest.number()) {
      latest = record;
    }
    return record;
  }
}
