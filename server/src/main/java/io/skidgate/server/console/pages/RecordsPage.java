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
import static java.util.Objects.requireNonNullElse;

import io.skidgate.server.console.http.Request;
import io.skidgate.server.console.http.Response;
import io.skidgate.server.html.Tables;
import io.skidgate.server.report.Report;
import io.skidgate.server.report.ReportFormat;
import io.skidgate.station.model.AllocationTags;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.model.WellTags;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagValue;
import io.skidgate.station.values.Window;
import j2html.tags.DomContent;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records with their revisions, and their reports. */
public record RecordsPage(Page page) {
  private static final int ROWS = 50;
  private static final List<Tag> COLUMNS =
      List.of(
          WellTags.LIQUID_RATE,
          WellTags.NET_OIL_RATE,
          QuantityTags.amount(Quantity.GROSS_MASS),
          QuantityTags.amount(Quantity.NET_MASS),
          QuantityTags.amount(Quantity.STANDARD_VOLUME),
          AllocationTags.TOTAL,
          AllocationTags.IMBALANCE);

  public Response list() {
    try (Archive archive = page.station().archive()) {
      var owners = new TreeMap<String, List<PeriodKind>>();
      for (PeriodKind period : PeriodKind.values()) {
        archive
            .owners(period)
            .forEach(
                owner ->
                    owners
                        .computeIfAbsent(owner.toString(), fresh -> new ArrayList<>())
                        .add(period));
      }
      ObjectPath owner = chosenOwner(owners.keySet());
      PeriodKind period =
          chosenPeriod(owners.getOrDefault(owner.toString(), List.of(PeriodKind.DAY)));
      Instant until =
          Instant.ofEpochMilli(page.request().number("until", Window.OPEN.toEpochMilli()));
      List<PeriodRecord> newest = archive.ending(owner, period, Instant.EPOCH, until, true, ROWS);
      var records = new ArrayList<PeriodRecord>();
      for (PeriodRecord record : newest) {
        var revisions =
            new ArrayList<>(
                record.revision() == 0
                    ? List.of(record)
                    : archive.revisions(owner, period, record.number()));
        Collections.reverse(revisions);
        records.addAll(revisions);
      }
      List<Tag> columns =
          COLUMNS.stream()
              .filter(tag -> !newest.isEmpty() && newest.get(0).values().tags().has(tag))
              .toList();
      return Layout.of(
          page,
          page.say("Records"),
          chooser(owners.keySet(), owner, period),
          table(records, columns),
          newest.size() < ROWS ? text("") : linkToOlder(newest.get(ROWS - 1)));
    }
  }

  /** By default the first line. */
  private ObjectPath chosenOwner(Set<String> owners) {
    return ObjectPath.parse(page.request().field("owner"))
        .or(
            () ->
                owners.stream()
                    .flatMap(each -> ObjectPath.parse(each).stream())
                    .min(Comparator.comparing(each -> each.kind() != ObjectKind.LINE)))
        .orElse(ObjectPath.SYSTEM);
  }

  private PeriodKind chosenPeriod(List<PeriodKind> recorded) {
    return Stream.concat(
            PeriodKind.find(page.request().field("period")).stream(),
            Stream.of(
                PeriodKind.TEST,
                PeriodKind.DAY,
                PeriodKind.TRANSFER,
                PeriodKind.BATCH,
                PeriodKind.SHIFT))
        .filter(recorded::contains)
        .findFirst()
        .orElse(recorded.get(0));
  }

  private DomContent chooser(Set<String> owners, ObjectPath owner, PeriodKind period) {
    List<String> periods = Stream.of(PeriodKind.values()).map(PeriodKind::toString).toList();
    return form(
            Page.field(
                page.say("Object"),
                Page.choice("owner", owners, each -> each, owner.toString()),
                ""),
            Page.field(
                page.say("Period"),
                Page.choice("period", periods, page.language()::label, period.toString()),
                ""),
            button(page.say("Show")).withType("submit"))
        .withClass("fields");
  }

  private DomContent linkToOlder(PeriodRecord last) {
    return p(
        a(page.say("Older"))
            .withHref(
                Page.url(
                    "/records",
                    "owner",
                    last.owner().toString(),
                    "period",
                    last.period().toString(),
                    "until",
                    "" + (last.end().toEpochMilli() - 1))));
  }

  DomContent table(List<PeriodRecord> records, List<Tag> columns) {
    var headings = new ArrayList<>(List.of("Object", "№", "End"));
    columns.forEach(tag -> headings.add(">" + page.language().label(tag)));
    headings.addAll(List.of("Revision", "Report"));
    return Tables.of(
        page.language(), headings, records.stream().map(record -> row(record, columns)).toList());
  }

  private DomContent row(PeriodRecord record, List<Tag> columns) {
    return tr(
            td(page.linkTo(record.owner())),
            td("" + record.number()),
            td(page.time(record.end())).withClass("time"))
        .with(columns.stream().map(tag -> cell(record, tag)))
        .with(
            td(text(record.revision() + " "), small(page.language().say(record.origin().cause()))),
            td(each(List.of(ReportFormat.values()), format -> link(record, format)))
                .withClass("links"));
  }

  private DomContent cell(PeriodRecord record, Tag tag) {
    TagValue value =
        requireNonNullElse(record.values().find(tag.path()), PlainValue.of(null, record.end()));
    return td(
            text(page.language().tagValue(tag, value, page.station().site().zone())),
            page.flag(value))
        .withClass("number");
  }

  private static DomContent link(PeriodRecord record, ReportFormat format) {
    return a(format.name())
        .withHref(
            Page.url(
                "/report",
                "owner",
                record.owner().toString(),
                "period",
                record.period().toString(),
                "number",
                "" + record.number(),
                "revision",
                "" + record.revision(),
                "format",
                format.extension()));
  }

  public Response report() throws IOException {
    PeriodRecord record = requested();
    if (record == null) {
      return Layout.notFound(page);
    }
    ReportFormat format =
        Arrays.stream(ReportFormat.values())
            .filter(each -> each.extension().equals(page.request().field("format")))
            .findFirst()
            .orElse(ReportFormat.HTML);
    String name =
        (record.owner() + "-" + record.period() + "-" + record.number() + "-r" + record.revision())
            .replaceAll("[^A-Za-z0-9_-]", "-");
    String disposition =
        (format == ReportFormat.HTML ? "inline" : "attachment")
            + "; filename=\""
            + name
            + "."
            + format.extension()
            + "\"";
    byte[] content =
        format.render(
            new Report(page.station().site().settings(), page.language(), List.of(record)));
    return new Response(
        200, format.mediaType(), content, Map.of("Content-Disposition", disposition));
  }

  private @Nullable PeriodRecord requested() {
    Request request = page.request();
    ObjectPath owner = ObjectPath.parse(request.field("owner")).orElse(null);
    PeriodKind period = PeriodKind.find(request.field("period")).orElse(null);
    if (owner == null || period == null) {
      return null;
    }
    try (Archive archive = page.station().archive()) {
      return archive.revisions(owner, period, request.number("number", 0)).stream()
          .filter(each -> each.revision() <= request.number("revision", Long.MAX_VALUE))
          .reduce((older, newer) -> newer)
          .orElse(null);
    }
  }
}
