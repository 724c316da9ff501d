package io.skidgate.station.allocation;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.site.Site;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.PeriodKind;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One allocation as it runs: its periods, and the alarm on the day's imbalance. */
public final class AllocationState {
  private static final double HYSTERESIS = 0.9;

  private final Context context;
  private final Site.AllocationRule rule;
  private final PublishedObject today;
  private final @Nullable Alarm alarm;
  private final List<Totaliser> totalisers;

  /** {@code totalisers} are the sources' and then the references', in the rule's order. */
  public AllocationState(
      Context context,
      PeriodCloser periodCloser,
      Site.AllocationRule rule,
      List<Totaliser> totalisers) {
    this.context = context;
    this.rule = rule;
    this.totalisers = totalisers;
    String path = "Allocations." + rule.id();
    context
        .currentValues
        .add(path, rule.name())
        .publish(Map.of("Quantity", PlainValue.of(rule.quantity().toString(), context.now())));
    today =
        periodCloser
            .account(
                path,
                "PNST 604-2022, eq. 3 to 6 (by uncertainty)",
                totalisers,
                new AllocationSummary(rule))
            .current(PeriodKind.DAY);
    alarm = rule.imbalanceLimit() == null ? null : context.alarm(path, "Imbalance", Alarm.MEDIUM);
  }

  /** Call after the periods are published. */
  public void watch() {
    Double limit = rule.imbalanceLimit();
    Measured imbalance = alarm == null ? null : today.measurement("Imbalance").value();
    if (alarm == null
        || limit == null
        || imbalance == null
        || !(today.data().get("Start") instanceof PlainValue start
            && start.value() instanceof Instant dayStart)) {
      return;
    }
    // The meters are not read at one instant, which early in a day is itself an imbalance.
    Instant first = totalisers.stream().map(Totaliser::since).reduce(dayStart, Window::later);
    double seconds = Math.max(1e-3, Duration.between(first, context.ledgerTime()).toMillis() / 1e3);
    double skew =
        totalisers.stream()
                .mapToDouble(book -> book.staleTimeout().toMillis() / 1e3)
                .max()
                .orElse(0)
            / seconds;
    double allowed =
        today.measurement("Total").measured().value()
            * (limit / 100 * (alarm.isActive() ? HYSTERESIS : 1) + skew);
    alarm.set(
        skew < 1 && Math.abs(imbalance.value()) > allowed,
        () ->
            rule.id()
                + ": today's imbalance is beyond "
                + Decimals.text(limit)
                + " % of the references' total");
  }
}
