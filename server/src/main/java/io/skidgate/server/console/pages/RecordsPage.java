package io.skidgate.server.console.pages;

import static j2html.TagCreator.a;
import static j2html.TagCreator.button;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.server.report.Report;
import io.skidgate.server.report.ReportFormat;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.Entry;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Window;
import io.skidgate.station.values.Event;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.TagValue;
import j2html.tags.DomContent;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The records with their revisions, their reports, and the journal. */
public record RecordsPage(Page page) {
  private static final int ROWS = 50;

  public Response list() {
    try (Archive archive = page.station().archive()) {
      var owners = new TreeMap<String, List<String>>();
      PeriodRecord.PERIODS.forEach(
          period ->
              archive
                  .owners(period)
                  .forEach(
                      owner ->
                          owners.computeIfAbsent(owner, fresh -> new ArrayList<>()).add(period)));
      String owner =
          !page.request().field("owner").isEmpty()
              ? page.request().field("owner")
              : owners.keySet().stream()
                  .min(Comparator.comparing(each -> !each.startsWith("Lines.")))
                  .orElse("");
      List<String> periods = owners.getOrDefault(owner, List.of("Day"));
      String period =
          periods.contains(page.request().field("period"))
              ? page.request().field("period")
              : periods.contains("Day") && !periods.contains("Test")
                  ? "Day"
                  : periods.get(periods.size() - 1);
      List<PeriodRecord> newest =
          archive.ending(
              owner,
              period,
              Instant.EPOCH,
              Instant.ofEpochMilli(page.request().number("until", Window.OPEN.toEpochMilli())),
              true,
              ROWS);
      var records = new ArrayList<PeriodRecord>();
      newest.forEach(
          record -> {
            var all =
                new ArrayList<>(
                    record.revision() == 0
                        ? List.of(record)
                        : archive.revisions(owner, period, record.number()));
            Collections.reverse(all);
            records.addAll(all);
          });
      List<String> keys =
          Stream.of(
                  "LiquidRate",
                  "NetOilRate",
                  "GrossMass",
                  "NetMass",
                  "StandardVolume",
                  "Total",
                  "Imbalance")
              .filter(key -> !newest.isEmpty() && newest.get(0).values().containsKey(key))
              .toList();
      return Layout.of(
          page,
          page.say("Records"),
          form(
                  Page.field(
                      page.say("Object"),
                      Page.choice("owner", owners.keySet(), each -> each, owner),
                      ""),
                  Page.field(
                      page.say("Period"),
                      Page.choice("period", PeriodRecord.PERIODS, page::say, period),
                      ""),
                  button(page.say("Show")).withType("submit"))
              .withClass("fields"),
          table(records, keys),
          newest.size() < ROWS
              ? text("")
              : p(
                  a(page.say("Older"))
                      .withHref(
                          Page.url(
                              "/records",
                              "owner",
                              owner,
                              "period",
                              period,
                              "until",
                              "" + (newest.get(ROWS - 1).end().toEpochMilli() - 1)))));
    }
  }

  DomContent table(List<PeriodRecord> records, List<String> keys) {
    List<String> headings =
        Stream.of(
                Stream.of("Object", "№", "End"),
                keys.stream().map(key -> ">" + page.language().label(key)),
                Stream.of("Revision", "Report"))
            .flatMap(each -> each)
            .toList();
    return Tables.of(
        page.language(),
        headings,
        records.stream()
            .map(
                record ->
                    tr(
                            td(page.linkTo(record.owner())),
                            td("" + record.number()),
                            td(page.time(record.end())).withClass("time"))
                        .with(
                            keys.stream()
                                .map(
                                    key -> {
                                      TagValue tagValue =
                                          record
                                              .values()
                                              .getOrDefault(key, PlainValue.of(null, record.end()));
                                      return td(
                                              text(
                                                  page.language()
                                                      .tagValue(
                                                          key,
                                                          tagValue,
                                                          page.station().site().zone())),
                                              page.flag(tagValue))
                                          .withClass("number");
                                    }))
                        .with(
                            td(text(record.revision() + " "), small(record.cause())),
                            td(each(
                                    List.of(ReportFormat.values()),
                                    format ->
                                        a(format.name())
                                            .withHref(
                                                Page.url(
                                                    "/report",
                                                    "owner",
                                                    record.owner(),
                                                    "period",
                                                    record.period(),
                                                    "number",
                                                    "" + record.number(),
                                                    "revision",
                                                    "" + record.revision(),
                                                    "format",
                                                    format.extension()))))
                                .withClass("links")))
            .toList());
  }

  public Response report() throws IOException {
    Request request = page.request();
    ReportFormat format =
        Arrays.stream(ReportFormat.values())
            .filter(each -> each.extension().equals(request.field("format")))
            .findFirst()
            .orElse(ReportFormat.HTML);
    try (Archive archive = page.station().archive()) {
      PeriodRecord record =
          archive
              .revisions(
                  request.field("owner"), request.field("period"), request.number("number", 0))
              .stream()
              .filter(each -> each.revision() <= request.number("revision", Long.MAX_VALUE))
              .reduce((older, newer) -> newer)
              .orElse(null);
      if (record == null) {
        return Layout.notFound(page);
      }
      String file =
          (record.owner()
                      + "-"
                      + record.period()
                      + "-"
                      + record.number()
                      + "-r"
                      + record.revision())
                  .replaceAll("[^A-Za-z0-9_-]", "-")
              + "."
              + format.extension();
      return new Response(
          200,
          format.mediaType(),
          format.render(
              new Report(page.station().site().settings(), page.language(), List.of(record))),
          Map.of(
              "Content-Disposition",
              (format == ReportFormat.HTML ? "inline" : "attachment")
                  + "; filename=\""
                  + file
                  + "\""));
    }
  }

  public Response journal() {
    try (Archive archive = page.station().archive()) {
      List<Entry> entries =
          archive.notesBefore(page.request().number("before", Long.MAX_VALUE), 2 * ROWS);
      List<DomContent> rows = new ArrayList<>();
      for (Entry entry : entries) {
        Event event = entry.event();
        String why =
            Stream.of("Reason", "comment")
                .map(event::detail)
                .filter(words -> !words.isEmpty())
                .map(words -> " (" + words + ")")
                .collect(Collectors.joining());
        if (page.caller().maySee(event)) {
          rows.add(
              tr(
                  td("" + entry.sequence()).withClass("quiet"),
                  td(page.time(event.time())).withClass("time"),
                  td(page.linkTo(event.subject())),
                  td(event.user()),
                  td(
                      (event.detail("acknowledged").equals("true") && !event.user().isEmpty()
                              ? page.say("Acknowledged") + ": "
                              : "")
                          + event.message()
                          + why)));
        }
      }
      return Layout.of(
          page,
          page.say("Journal"),
          page.live(
              "journal",
              "",
              Tables.of(page.language(), List.of("№", "Time", "Object", "User", "Message"), rows),
              entries.size() < 2 * ROWS
                  ? text("")
                  : p(
                      a(page.say("Older"))
                          .withHref(
                              "/journal?before=" + entries.get(entries.size() - 1).sequence()))));
    }
  }
}
