package io.skidgate.station;

import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Poll;
import io.skidgate.messages.Reason;
import io.skidgate.station.allocation.AllocationState;
import io.skidgate.station.lines.Baselines;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.runtime.StationObjects;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Journal;
import io.skidgate.station.store.SiteSettings;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoreFailure;
import io.skidgate.station.tanks.TankState;
import io.skidgate.station.totals.PeriodCloser;
import io.skidgate.station.totals.SiteCalendar;
import io.skidgate.station.totals.Totaliser;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.wells.MeteredWell;
import io.skidgate.station.wells.TestUnitState;
import io.skidgate.station.wells.TestedWell;
import io.skidgate.station.wells.WellState;
import io.skidgate.station.wells.WellSwitch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All the site's parts, wired together, and the cycle that stores and publishes them. It has no
 * thread of its own.
 */
final class FlowComputer {
  final CurrentValues currentValues = new CurrentValues();
  final SiteClock clock;
  final Journal journal;
  final StationObjects objects;
  final SystemState system;
  final PeriodCloser periods;
  final Map<String, LineState> lines = new LinkedHashMap<>();
  final Map<String, WellState> wells = new LinkedHashMap<>();
  final Map<String, TestUnitState> testUnits = new LinkedHashMap<>();
  final Map<String, TankState> tanks = new LinkedHashMap<>();
  private final Site site;
  private final Store store;
  private final Map<String, MeterState> meters = new LinkedHashMap<>();
  private final List<AllocationState> allocations = new ArrayList<>();

  FlowComputer(Site site, Clocks clocks, Store store, Release release, WellSwitch.Writer writer) {
    this.site = site;
    this.store = store;
    String siteChecksum = site.checksum();
    clock = new SiteClock(clocks, site.zone(), store);
    journal = new Journal(store, currentValues, clocks, siteChecksum, release.metrologyChecksum());
    objects = new StationObjects(clock, store, journal, currentValues);
    Baselines.review(site, store);
    StationObject systemObject = objects.add(ObjectPath.SYSTEM, "");
    system = new SystemState(systemObject, store, release, site.name(), siteChecksum);
    SiteChanges.journal(systemObject, SiteSettings.in(store), site.settings());
    periods = new PeriodCloser(store, systemObject, SiteCalendar.of(site));

    Set<String> inputs = site.inputSignals().map(Signal::id).collect(Collectors.toSet());
    for (Meter meter : site.meters().values()) {
      meters.put(
          meter.id(), new MeterState(objects.add(meter.path(), meter.name()), meter, inputs));
    }
    for (Line line : site.lines().values()) {
      lines.put(
          line.id(),
          new LineState(objects.add(line.path(), line.name()), site, line, periods, meters));
    }
    for (Site.Skid skid : site.skids().values()) {
      Skids.add(objects.add(skid.path(), skid.name()), states(skid.lines()), periods);
    }
    site.testUnits().values().forEach(unit -> addTestUnit(unit, writer));
    for (Site.Well well : site.wells().values()) {
      wells.computeIfAbsent(
          well.id(),
          untested ->
              new MeteredWell(
                  objects.add(well.path(), well.name()),
                  well,
                  states(well.lines()),
                  periods,
                  meters));
    }
    site.allocations().values().forEach(this::addAllocation);
    for (Site.Tank tank : site.tanks().values()) {
      tanks.put(tank.id(), new TankState(objects.add(tank.path(), tank.name()), tank, meters));
    }
    store.commit();
    publish();
  }

  private void addTestUnit(Site.TestUnit unit, WellSwitch.Writer writer) {
    var byPosition = new TreeMap<Integer, TestedWell>();
    unit.wells()
        .forEach(
            (position, well) -> {
              var tested =
                  new TestedWell(
                      objects.add(well.path(), well.name()),
                      site,
                      unit,
                      states(unit.lines()),
                      periods,
                      meters);
              byPosition.put(position, tested);
              wells.put(well.id(), tested);
            });
    testUnits.put(
        unit.id(),
        new TestUnitState(
            objects.add(unit.path(), unit.name()),
            unit,
            site.cycle(),
            byPosition,
            new WellSwitch(unit, meters, writer)));
  }

  private void addAllocation(Site.AllocationRule rule) {
    var totalisers = new ArrayList<Totaliser>();
    for (String well : rule.sources().keySet()) {
      requireNonNull(wells.get(well)).totalisers().stream()
          .filter(each -> each.quantities().contains(rule.quantity()))
          .forEach(totalisers::add);
    }
    states(rule.references().values()).forEach(line -> totalisers.add(line.totaliser()));
    allocations.add(
        new AllocationState(objects.add(rule.path(), rule.name()), rule, periods, totalisers));
  }

  void accept(Poll poll) {
    requireNonNull(meters.get(poll.device())).accept(poll);
  }

  /** Degrades stale signals. Cheap enough to call many times a second. */
  void expire() {
    Clocks.Moment now = clock.moment();
    meters.values().forEach(meter -> meter.expire(now));
  }

  /** When {@link #expire} next has something to do. */
  long nextExpiry() {
    return meters.values().stream().mapToLong(MeterState::nextExpiry).min().orElse(Long.MAX_VALUE);
  }

  void cycle() {
    system.checkClock();
    expire();
    lines.values().forEach(LineState::tick);
    testUnits.values().forEach(TestUnitState::tick);
    clock.save();
    commitAndPublish();
  }

  /**
   * Stores what has been counted, brings the records up to date, and only then publishes. Each step
   * reads the store, so it follows a commit. False if the store failed.
   */
  boolean commitAndPublish() {
    try {
      store.commit();
      lines.values().forEach(LineState::releaseHeld);
      store.commit();
      testUnits.values().forEach(unit -> unit.updateRecords(store::commit));
      store.commit();
      periods.revise();
      store.commit();
      periods.close();
      store.commit();
      publish();
      system.storeWorks();
      return true;
    } catch (StoreFailure e) {
      if (system.storeFailed(e.getMessage())) {
        periods.publishStale(Reason.STORE_FAILED.of());
      }
      return false;
    }
  }

  private void publish() {
    periods.publish();
    testUnits.values().forEach(TestUnitState::publish);
    tanks.values().forEach(TankState::publish);
    allocations.forEach(AllocationState::watch);
    system.publish();
    journal.announce();
  }

  private List<LineState> states(Collection<Line> some) {
    return some.stream().map(line -> requireNonNull(lines.get(line.id()))).toList();
  }
}
