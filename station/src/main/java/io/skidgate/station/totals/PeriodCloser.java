package io.skidgate.station.totals;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.core.Context;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.values.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the books and accounts, and the one timeline on which their periods close. */
public final class PeriodCloser {
  /** Catching up on a long outage gives way to the live values this often. */
  private static final int RECORDS_PER_CYCLE = 2000;

  private final Context context;
  private final SiteCalendar calendar;
  private final List<Totaliser> totalisers = new ArrayList<>();
  private final Map<String, PeriodReports> accounts = new LinkedHashMap<>();
  private final Map<PeriodKind, Window> open = new EnumMap<>(PeriodKind.class);
  private Instant closedUntil = Instant.EPOCH;
  private Instant lastRecordEnd = Instant.EPOCH;
  private Window openCell = new Window(Instant.EPOCH, Instant.EPOCH);

  public PeriodCloser(Context context) {
    this.context = context;
    calendar = SiteCalendar.of(context.site);
    // An open period keeps its start, and ends by today's calendar, so a change of calendar leaves
    // no gap or overlap.
    context.store.load(
        "ledger",
        in -> {
          closedUntil = in.time();
          lastRecordEnd = in.time();
          in.map(PeriodKind.class, in::time)
              .forEach(
                  (kind, start) ->
                      open.put(kind, new Window(start, calendar.at(kind, closedUntil).end())));
        });
    if (open.isEmpty()) {
      begin(context.ledgerTime());
    }
    openCell = new Window(closedUntil, calendar.cell(closedUntil).end());
  }

  /** {@code staleTimeout} is how long a period's close waits for the book's next reading. */
  public Totaliser book(String path, List<Quantity> quantities, Duration staleTimeout) {
    var book = new Totaliser(context, this, path, quantities, staleTimeout);
    totalisers.add(book);
    return book;
  }

  public PeriodReports account(
      String path, String method, List<Totaliser> members, Summary summary) {
    var account = new PeriodReports(context, this, path, method, members, summary);
    accounts.put(path, account);
    return account;
  }

  public PeriodReports account(String path) {
    return requireNonNull(accounts.get(path));
  }

  public SiteCalendar calendar() {
    return calendar;
  }

  Instant closedUntil() {
    return closedUntil;
  }

  /** Nothing after this is in any record. */
  Instant lastRecordEnd() {
    return Window.later(closedUntil, lastRecordEnd);
  }

  void recorded(Instant end) {
    lastRecordEnd = Window.later(lastRecordEnd, end);
    save();
  }

  public Window open(PeriodKind kind) {
    return requireNonNull(open.get(kind));
  }

  Window cell(Instant time) {
    if (openCell.contains(time)) {
      return openCell;
    }
    Window cell = calendar.cell(time);
    return time.isBefore(closedUntil)
        ? new Window(cell.start(), Window.earlier(cell.end(), closedUntil))
        : cell;
  }

  /**
   * Revises the records of changed cells. Call only when everything is committed. All is read
   * before anything is written, so a failed read leaves nothing half done.
   */
  public void revise() {
    totalisers.forEach(Totaliser::reload);
    accounts.values().stream()
        .flatMap(account -> account.prepareRevisions().stream())
        .toList()
        .forEach(Runnable::run);
    totalisers.forEach(Totaliser::settled);
  }

  /**
   * Closes the periods that have ended, each once, as soon as every book has a reading past the end
   * or has been waited for. Call after {@link #revise}.
   */
  public void close() {
    Instant now = context.ledgerTime();
    accounts.values().forEach(account -> account.closeBatches(now));
    for (int written = 0;
        written < RECORDS_PER_CYCLE
            && !openCell.end().isAfter(now)
            && totalisers.stream().noneMatch(book -> book.awaitsReading(openCell.end(), now));
        written += 1 + accounts.size()) {
      Instant end = openCell.end();
      boolean skip =
          end.isBefore(now.minus(Totaliser.LONGEST_GAP).minus(Duration.ofDays(1)))
              && open(PeriodKind.MONTH).end().equals(end);
      List<PeriodKind> ending =
          Arrays.stream(PeriodKind.values())
              .filter(kind -> skip || open(kind).end().equals(end))
              .toList();
      ending.stream()
          .flatMap(
              kind ->
                  accounts.values().stream()
                      .map(
                          account ->
                              account.prepare(
                                  kind.toString(), new Window(open(kind).start(), end), "")))
          .toList()
          .forEach(Runnable::run);
      ending.forEach(kind -> open.put(kind, calendar.at(kind, end)));
      Set<Instant> starts =
          Stream.concat(
                  open.values().stream().map(Window::start),
                  accounts.values().stream().flatMap(PeriodReports::batchStarts))
              .collect(Collectors.toSet());
      totalisers.forEach(book -> book.close(end, starts));
      closedUntil = end;
      if (skip) {
        begin(calendar.at(PeriodKind.MONTH, now.minus(Totaliser.LONGEST_GAP)).start());
        context.journal.note(
            Event.Type.CLOCK,
            "System",
            "No records are kept from "
                + end
                + " to "
                + closedUntil
                + ": the gap is longer than "
                + Totaliser.LONGEST_GAP.toDays()
                + " days");
      }
      openCell = new Window(closedUntil, calendar.cell(closedUntil).end());
      save();
    }
  }

  /** Call only when everything is committed. */
  public void publish() {
    Instant now = context.ledgerTime();
    accounts.values().forEach(account -> account.publish(now));
  }

  public void publishStale(String why) {
    accounts.values().forEach(account -> account.publishStale(why));
  }

  private void begin(Instant time) {
    for (PeriodKind kind : PeriodKind.values()) {
      open.put(kind, calendar.at(kind, time));
    }
    closedUntil = calendar.cell(time).start();
    save();
  }

  private void save() {
    context.store.save(
        "ledger",
        out ->
            out.time(closedUntil)
                .time(lastRecordEnd)
                .map(open, window -> out.time(window.start())));
  }
}
