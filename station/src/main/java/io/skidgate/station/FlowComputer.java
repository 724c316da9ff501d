package io.skidgate.station;

import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Poll;
import io.skidgate.station.allocation.AllocationState;
import io.skidgate.station.core.Context;
import io.skidgate.station.lines.Baselines;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoreFailure;
import io.skidgate.station.tanks.TankState;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.wells.TestUnitState;
import io.skidgate.station.wells.WellState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All the site's parts, wired together, and the cycle that stores and publishes them. It has no
 * thread of its own, so a test can run a year in seconds.
 */
final class FlowComputer {
  final Context context;
  final PeriodCloser periodCloser;
  final Map<String, LineState> lines = new LinkedHashMap<>();
  final Map<String, WellState> wells = new LinkedHashMap<>();
  final Map<String, TestUnitState> testUnits = new LinkedHashMap<>();
  final Map<String, TankState> tanks = new LinkedHashMap<>();
  final SystemState system;
  private final Map<String, MeterState> meters = new LinkedHashMap<>();
  private final List<AllocationState> allocations = new ArrayList<>();

  FlowComputer(
      Site site, Clocks clocks, Store store, Release release, TestUnitState.Writer writer) {
    context = new Context(site, clocks, store, release.metrologyChecksum());
    Baselines.review(context);
    system = new SystemState(context, release);
    periodCloser = new PeriodCloser(context);
    site.meters().forEach((id, meter) -> meters.put(id, new MeterState(context, meter)));
    site.lines()
        .forEach((id, line) -> lines.put(id, new LineState(context, periodCloser, line, meters)));
    site.skids()
        .values()
        .forEach(skid -> Skids.add(context, periodCloser, skid, states(skid.lines())));
    site.testUnits()
        .forEach(
            (id, unit) ->
                testUnits.put(
                    id,
                    new TestUnitState(
                        context, periodCloser, unit, states(unit.lines()), meters, writer)));
    testUnits
        .values()
        .forEach(unit -> unit.wells().forEach(well -> wells.put(well.inputs().id(), well)));
    site.wells()
        .forEach(
            (id, well) -> {
              if (!wells.containsKey(id)) {
                wells.put(
                    id,
                    WellState.metered(context, periodCloser, well, states(well.lines()), meters));
              }
            });
    for (Site.AllocationRule rule : site.allocations().values()) {
      Stream<Totaliser> sources =
          rule.sources().keySet().stream()
              .flatMap(id -> requireNonNull(wells.get(id)).totalisers().stream())
              .filter(book -> book.quantities().contains(rule.quantity()));
      allocations.add(
          new AllocationState(
              context,
              periodCloser,
              rule,
              Stream.concat(
                      sources, states(rule.references().values()).stream().map(LineState::book))
                  .toList()));
    }
    site.tanks().forEach((id, tank) -> tanks.put(id, new TankState(context, tank, meters)));
    store.commit();
    publish();
  }

  void accept(Poll poll) {
    requireNonNull(meters.get(poll.device())).accept(poll);
  }

  /** Degrades stale signals. Cheap enough to call many times a second. */
  void expire() {
    Clocks.Moment now = context.clocks.now();
    meters.values().forEach(meter -> meter.expire(now));
  }

  void cycle() {
    system.checkClock();
    expire();
    lines.values().forEach(LineState::tick);
    testUnits.values().forEach(TestUnitState::tick);
    context.saveTime();
    settle();
  }

  /**
   * Stores what has been counted, brings the records up to date, and only then publishes. Each step
   * reads the store, so it follows a commit. False if the store failed.
   */
  boolean settle() {
    try {
      for (Runnable step :
          List.<Runnable>of(
              () -> lines.values().forEach(LineState::releaseHeld),
              () -> testUnits.values().forEach(TestUnitState::settle),
              periodCloser::revise,
              periodCloser::close)) {
        context.store.commit();
        step.run();
      }
      context.store.commit();
      publish();
      system.storeFailed("");
      return true;
    } catch (StoreFailure e) {
      if (system.storeFailed(e.getMessage())) {
        periodCloser.publishStale(
            "the store cannot be written; counting goes on, and is shown when it is mended");
      }
      return false;
    }
  }

  private void publish() {
    periodCloser.publish();
    testUnits.values().forEach(TestUnitState::publish);
    tanks.values().forEach(TankState::publish);
    allocations.forEach(AllocationState::watch);
    system.publish();
    context.journal.announce();
  }

  private List<LineState> states(Collection<Line> some) {
    return some.stream().map(line -> requireNonNull(lines.get(line.id()))).toList();
  }
}
