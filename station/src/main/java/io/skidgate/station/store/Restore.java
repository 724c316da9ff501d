package io.skidgate.station.store;

import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;

/**
 * The last time that the store was restored from a backup. The lost store went on after the backup
 * was made, and readers may hold what it wrote. So sequences, numbers and revisions go on from
 * figures that grow with time faster than any store's can.
 *
 * @param pending true until the first start from the backup has journalled it
 */
record Restore(boolean pending, Instant time) {
  static final String KEY = "restore";
  static final Restore NEVER = new Restore(false, Instant.EPOCH);
  static final Restore PENDING = new Restore(true, Instant.EPOCH);
  static final Codec<Restore> CODEC =
      new Codec<>(
          1,
          (restore, out) -> out.flag(restore.pending).time(restore.time),
          in -> new Restore(in.flag(), in.time()));

  /** No store is older. */
  private static final Instant ORIGIN = Instant.parse("2026-01-01T00:00:00Z");

  private static final long MOST_ENTRIES_A_SECOND = 10_000;

  long firstSequence() {
    return age().toSeconds() * MOST_ENTRIES_A_SECOND;
  }

  /**
   * The least number of a batch, test or transfer. One that was open in the backup keeps its own.
   */
  long leastNumber(PeriodKind period, Instant start) {
    return PeriodKind.CALENDAR.contains(period) || start.isBefore(time) ? 0 : age().toMinutes();
  }

  /** The least revision of a record, which the lost store may have written or revised too. */
  int leastRevision(Instant start) {
    return start.isBefore(time) ? (int) age().toMinutes() : 0;
  }

  private Duration age() {
    return Duration.between(ORIGIN, Window.later(ORIGIN, time));
  }
}
