package io.skidgate.station.totals;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Store;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All the totalisers and reports of a site. It closes, revises and publishes their periods
 * together.
 */
public final class PeriodCloser {
  /** Catching up on a long outage gives way to the live values this often. */
  private static final int RECORDS_PER_CYCLE = 2000;

  private final Store store;
  private final StationObject system;
  private final SiteClock clock;
  private final Timeline timeline;
  private final List<Totaliser> totalisers = new ArrayList<>();
  private final Map<ObjectPath, PeriodReports> reports = new LinkedHashMap<>();
  private final List<PeriodPublisher> publishers = new ArrayList<>();

  public PeriodCloser(Store store, StationObject system, SiteCalendar calendar) {
    this.store = store;
    this.system = system;
    clock = system.clock();
    timeline = new Timeline(store, clock, calendar);
  }

  /** {@code staleTimeout} is how long its readings may be apart. */
  public Totaliser addTotaliser(String key, List<Quantity> quantities, Duration staleTimeout) {
    var totaliser = new Totaliser(store, timeline, key, quantities, staleTimeout);
    totalisers.add(totaliser);
    return totaliser;
  }

  /** Gives an object its periods, which sum up {@code members}. */
  public PeriodPublisher addReports(
      StationObject owner, Message method, List<Totaliser> members, PeriodSummary summary) {
    var added = new PeriodReports(owner, timeline, method, members, summary);
    var publisher = new PeriodPublisher(owner, timeline, added);
    reports.put(owner.path(), added);
    publishers.add(publisher);
    return publisher;
  }

  public PeriodReports reportsOf(ObjectPath owner) {
    return requireNonNull(reports.get(owner));
  }

  public Timeline timeline() {
    return timeline;
  }

  /**
   * Revises the records of changed base intervals. Call only when everything is committed. All is
   * read before anything is written, so a failed read leaves nothing half done.
   */
  public void revise() {
    totalisers.forEach(Totaliser::reload);
    var writes = new ArrayList<Runnable>();
    reports.values().forEach(each -> writes.addAll(each.prepareRevisions()));
    writes.forEach(Runnable::run);
    totalisers.forEach(Totaliser::revised);
  }

  /**
   * Closes the periods that have ended, each once, as soon as every totaliser has a reading past
   * the end or has been waited for. Call after {@link #revise}.
   */
  public void close() {
    Instant now = clock.bookingTime();
    reports.values().forEach(each -> each.closeBatches(now));
    for (int written = 0;
        written < RECORDS_PER_CYCLE && isDue(now);
        written += 1 + reports.size()) {
      closeInterval(now);
    }
  }

  /** Call only when everything is committed. */
  public void publish() {
    Instant now = clock.bookingTime();
    publishers.forEach(publisher -> publisher.publish(now));
  }

  public void publishStale(Message why) {
    publishers.forEach(publisher -> publisher.publishStale(why));
  }

  private boolean isDue(Instant now) {
    Instant end = timeline.openInterval().end();
    return !end.isAfter(now)
        && totalisers.stream().noneMatch(totaliser -> totaliser.awaitsReading(end, now));
  }

  private void closeInterval(Instant now) {
    Instant end = timeline.openInterval().end();
    Instant oldestKept = now.minus(Totaliser.LONGEST_GAP);
    boolean skip =
        end.isBefore(oldestKept.minus(Duration.ofDays(1)))
            && timeline.open(PeriodKind.MONTH).end().equals(end);
    List<PeriodKind> ending =
        PeriodKind.CALENDAR.stream()
            .filter(kind -> skip || timeline.open(kind).end().equals(end))
            .toList();
    var writes = new ArrayList<Runnable>();
    for (PeriodKind kind : ending) {
      var window = new Window(timeline.open(kind).start(), end);
      reports.values().forEach(each -> writes.add(each.prepare(kind, window, "")));
    }
    writes.forEach(Runnable::run);
    timeline.advance(ending);

    var stillOpen = new HashSet<Instant>();
    PeriodKind.CALENDAR.forEach(kind -> stillOpen.add(timeline.open(kind).start()));
    reports.values().forEach(each -> stillOpen.addAll(each.batchStarts()));
    totalisers.forEach(totaliser -> totaliser.close(end, stillOpen));
    if (skip) {
      timeline.beginAt(timeline.calendar().at(PeriodKind.MONTH, oldestKept).start());
      system.journal(
          Event.Type.CLOCK,
          JournalText.GAP_SKIPPED.of(end, timeline.closedUntil(), Totaliser.LONGEST_GAP.toDays()));
    }
  }
}
