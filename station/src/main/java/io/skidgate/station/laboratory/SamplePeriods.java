package io.skidgate.station.laboratory;

import io.skidgate.input.Words;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.site.Line;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.values.Window;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Finds the period that a sample was drawn for. */
record SamplePeriods(SiteClock clock, PeriodCloser periods) {
  /**
   * {@code typed} is a kind, which means the one that holds {@code drawn}; or a name such as
   * PreviousDay.
   */
  Window find(String typed, Instant drawn, Line line) {
    String name = Words.fold(typed);
    for (PeriodKind kind : PeriodTags.WITH_BATCH) {
      if (name.equalsIgnoreCase(kind.toString())) {
        return holding(kind, drawn, line);
      }
      if (name.equalsIgnoreCase(kind.current())) {
        return holding(kind, clock.bookingTime(), line);
      }
      if (name.equalsIgnoreCase(kind.previous())) {
        return previous(kind, line);
      }
    }
    throw Refusal.argument("Period", RefusalText.NOT_A_PERIOD.of(Words.quote(typed)));
  }

  private Window holding(PeriodKind kind, Instant time, Line line) {
    return kind == PeriodKind.BATCH
        ? found(periods.reportsOf(line.path()).batchAt(time), line)
        : periods.reportsOf(line.path()).periodAt(kind, time);
  }

  private Window previous(PeriodKind kind, Line line) {
    if (kind == PeriodKind.BATCH) {
      return found(periods.reportsOf(line.path()).lastClosedBatch(), line);
    }
    return holding(kind, holding(kind, clock.bookingTime(), line).start().minusMillis(1), line);
  }

  private static Window found(@Nullable Window batch, Line line) {
    if (batch == null) {
      throw Refusal.argument("Period", RefusalText.NO_SUCH_BATCH.of(line.id()));
    }
    return batch;
  }
}
