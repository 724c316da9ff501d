package io.skidgate.server.report;

import static j2html.TagCreator.br;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.p;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.skidgate.messages.Message;
import io.skidgate.server.html.Language;
import io.skidgate.server.html.Paper;
import io.skidgate.server.html.Tables;
import io.skidgate.station.model.AllocationTags;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.model.SystemTags;
import io.skidgate.station.model.WellTags;
import io.skidgate.station.site.ObjectKind;
import io.skidgate.station.site.ObjectPath;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Tag;
import j2html.TagCreator;
import j2html.tags.DomContent;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One record as a printed sheet. */
final class RecordSheet {
  private static final int BUDGET_LINES = 6;

  /** The first of these that a record has is what it is about. */
  private static final List<MeasuredTag> PRINCIPAL =
      List.of(
          WellTags.NET_OIL_RATE,
          QuantityTags.amount(Quantity.NET_MASS),
          QuantityTags.amount(Quantity.GROSS_MASS),
          QuantityTags.amount(Quantity.STANDARD_VOLUME),
          AllocationTags.TOTAL);

  private final Report report;
  private final Language language;
  private final PeriodRecord record;
  private final @Nullable MeasuredTag principal;

  RecordSheet(Report report, PeriodRecord record) {
    this.report = report;
    this.record = record;
    language = report.language();
    principal =
        PRINCIPAL.stream()
            .filter(
                tag -> record.values().tags().has(tag) && record.values().get(tag).value() != null)
            .findFirst()
            .orElse(null);
  }

  String title() {
    if (record.owner().kind() == ObjectKind.ALLOCATION) {
      return language.say("Allocation report");
    }
    return language.say(
        switch (record.period()) {
          case BATCH -> "Batch ticket";
          case TEST -> "Well test report";
          case TRANSFER -> "Tank transfer report";
          default -> record.period() + " report";
        });
  }

  DomContent section() {
    return TagCreator.section(
        h1(title() + " № " + record.number()),
        heading(),
        values(),
        principal == null ? text("") : budget(principal),
        Paper.signatures(language),
        finePrint());
  }

  private DomContent heading() {
    ZoneId zone = report.zone();
    ObjectPath owner = record.owner();
    String name =
        report.settings().getOrDefault(owner.kind().section() + "." + owner.id() + ".name", "");
    String cause =
        record.revision() == 0
            ? " (" + language.say("the original") + ")"
            : ": " + language.say(record.origin().cause());
    Message doubt = record.doubt();
    return Tables.facts(
        language,
        "Site",
        report.settings().getOrDefault("site.name", ""),
        "Object",
        owner + (name.isEmpty() ? "" : ", " + name),
        "Period",
        language.time(record.start(), zone)
            + " – "
            + language.time(record.end(), zone)
            + " ("
            + zone
            + ")",
        "Method",
        language.say(record.method()),
        "Revision",
        record.revision() + ", " + language.time(record.origin().written(), zone) + cause,
        "Estimated share",
        language.fixed(Report.estimatedShare(record), 2) + " %",
        "Quality",
        doubt == null
            ? language.say("Good")
            : "▲ " + language.say("Uncertain") + ": " + language.say(doubt));
  }

  private DomContent values() {
    var rows = new ArrayList<DomContent>();
    record
        .values()
        .forEach(
            (tag, value) -> {
              if (value instanceof Measurement measurement
                  && measurement.quality() != Quality.NO_DATA) {
                rows.add(row(tag, measurement));
              } else if (value instanceof PlainValue plain
                  && plain.value() != null
                  && (!plain.value().equals("") || PeriodTags.METERS.holds(tag))) {
                rows.add(
                    tr(
                        td(language.label(tag)),
                        number(language.tagValue(tag, plain, report.zone())),
                        td(),
                        number(""),
                        number(""),
                        td()));
              }
            });
    return Tables.of(
            language,
            List.of("Quantity", ">Value", "Unit", ">Bound at P = 0.95", ">Bound, %", "Quality"),
            rows)
        .withClass("small");
  }

  private DomContent row(Tag tag, Measurement measurement) {
    String bound = language.bound(measurement);
    Double relative = measurement.relativeUncertainty();
    return tr(
            td(language.label(tag)),
            number(language.value(measurement)),
            td(language.unit(measurement.scale().symbol())),
            number(bound.isEmpty() ? "" : "± " + bound),
            number(relative == null || relative < 1e-9 ? "" : language.significant(relative, 2)),
            td(
                (measurement.quality().isGood() ? "" : "▲ ")
                    + language.quality(measurement.quality())))
        .withCondClass(principal != null && tag.is(principal), "principal");
  }

  private static DomContent number(String text) {
    return td(text).withClass("number");
  }

  private DomContent budget(MeasuredTag tag) {
    Measurement main = record.values().get(tag);
    String shares =
        main.measured().budget().stream()
            .limit(BUDGET_LINES)
            .map(entry -> entry.source() + " " + language.fixed(entry.share(), 1) + " %")
            .collect(Collectors.joining("; "));
    var notes = new ArrayList<String>();
    if (!shares.isEmpty()) {
      notes.add(language.say("Error budget") + ", " + language.label(tag) + ": " + shares);
    }
    if (!main.unknownError().isEmpty()) {
      notes.add(
          "▲ "
              + language.say("The bounds leave out an input that has no stated error:")
              + " "
              + main.unknownError());
    }
    return each(notes, note -> p(note).withClass("note"));
  }

  private DomContent finePrint() {
    return p(language.label(SystemTags.SITE_CHECKSUM) + ": " + record.origin().siteChecksum())
        .with(
            br(),
            text(
                language.label(SystemTags.METROLOGY_CHECKSUM)
                    + ": "
                    + record.origin().metrologyChecksum()),
            br(),
            text(language.say("Skidgate is not type-approved.")))
        .withClass("fine");
  }
}
