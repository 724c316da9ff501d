package io.skidgate.server.report;

import static j2html.TagCreator.br;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import io.skidgate.server.html.Language;
import io.skidgate.server.html.Paper;
import io.skidgate.server.html.Tables;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import j2html.tags.DomContent;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some records of a site, whose settings name the site, its zone and its objects. */
public record Report(Map<String, String> settings, Language language, List<PeriodRecord> records) {
  static final List<String> COLUMNS =
      List.of(
          "owner",
          "period",
          "number",
          "revision",
          "start",
          "end",
          "quantity",
          "value",
          "unit",
          "absoluteUncertainty",
          "relativeUncertainty",
          "quality",
          "reason",
          "estimatedShare",
          "method",
          "cause",
          "siteChecksum",
          "metrologyChecksum");
  private static final int BUDGET_LINES = 6;

  /** The percentage of a record's quantity that is estimated. */
  public static double estimatedShare(PeriodRecord record) {
    if (record.values().get("EstimatedShare") instanceof PlainValue plain
        && plain.value() instanceof Double share) {
      return share;
    }
    ToDoubleFunction<String> value =
        key ->
            record.values().get(key) instanceof Measurement measurement
                    && measurement.value() != null
                ? measurement.value().value()
                : 0;
    double mass =
        value.applyAsDouble(record.values().containsKey("GrossMass") ? "GrossMass" : "NetMass");
    double gas = value.applyAsDouble("StandardVolume");
    return 100
        * Math.max(
            mass == 0 ? 0 : value.applyAsDouble("EstimatedMass") / mass,
            gas == 0 ? 0 : value.applyAsDouble("EstimatedVolume") / gas);
  }

  /** The name of the figure that a record is about. */
  public static String principal(PeriodRecord record) {
    return Stream.of("NetOilRate", "NetMass", "GrossMass", "StandardVolume", "Total")
        .filter(
            key ->
                record.values().get(key) instanceof Measurement measurement
                    && measurement.value() != null)
        .findFirst()
        .orElse("");
  }

  String html() {
    return Paper.page(
        language, titleOf(records.get(0)), records.stream().map(this::sheet).toList());
  }

  /** One row for each value of each record, under {@link #COLUMNS}. */
  List<List<@Nullable Object>> rows() {
    var rows = new ArrayList<List<@Nullable Object>>();
    for (PeriodRecord record : records) {
      record
          .values()
          .forEach(
              (key, tagValue) -> {
                Measurement measurement =
                    tagValue instanceof Measurement measured ? measured : null;
                rows.add(
                    Arrays.<@Nullable Object>asList(
                        record.owner(),
                        record.period(),
                        (double) record.number(),
                        (double) record.revision(),
                        stamp(record.start()),
                        stamp(record.end()),
                        key,
                        measurement == null
                            ? ((PlainValue) tagValue).value()
                            : measurement.value() == null
                                ? null
                                : (Object) measurement.value().value(),
                        measurement == null ? "" : measurement.scale().symbol(),
                        measurement == null ? null : measurement.absoluteUncertainty(),
                        measurement == null ? null : measurement.relativeUncertainty(),
                        tagValue.quality().status(),
                        tagValue.reason(),
                        estimatedShare(record),
                        record.method(),
                        record.cause(),
                        record.siteChecksum(),
                        record.metrologyChecksum()));
              });
    }
    return rows;
  }

  private DomContent sheet(PeriodRecord record) {
    ZoneId zone = zone();
    var rows = new ArrayList<DomContent>();
    record
        .values()
        .forEach(
            (key, tagValue) -> {
              Measurement measurement = tagValue instanceof Measurement measured ? measured : null;
              Double relative = measurement == null ? null : measurement.relativeUncertainty();
              if (tagValue.quality() == Quality.NO_DATA
                  || (measurement == null && record.text(key).isEmpty())) {
                return;
              }
              rows.add(
                  tr(
                          td(language.label(key)),
                          td(measurement == null
                                  ? language.tagValue(key, tagValue, zone)
                                  : language.value(measurement))
                              .withClass("number"),
                          td(
                              measurement == null
                                  ? ""
                                  : language.unit(measurement.scale().symbol())),
                          td(measurement == null || language.bound(measurement).isEmpty()
                                  ? ""
                                  : "± " + language.bound(measurement))
                              .withClass("number"),
                          td(relative == null || relative < 1e-9
                                  ? ""
                                  : language.significant(relative, 2))
                              .withClass("number"),
                          td(
                              measurement == null
                                  ? ""
                                  : (tagValue.quality().isGood() ? "" : "▲ ")
                                      + language.quality(tagValue.quality())))
                      .withCondClass(key.equals(principal(record)), "principal"));
            });
    Measurement main = (Measurement) record.values().get(principal(record));
    String[] path = record.owner().split("\\.", 2);
    String name =
        settings.getOrDefault(
            Character.toLowerCase(path[0].charAt(0)) + record.owner().substring(1) + ".name", "");
    return section(
        h1(titleOf(record) + " № " + record.number()),
        Tables.facts(
            language,
            "Site",
            settings.getOrDefault("site.name", ""),
            "Object",
            record.owner() + (name.isEmpty() ? "" : ", " + name),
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
            record.revision()
                + ", "
                + language.time(record.written(), zone)
                + (record.revision() == 0
                    ? " (" + language.say("the original") + ")"
                    : ": " + record.cause()),
            "Estimated share",
            language.fixed(estimatedShare(record), 2) + " %",
            "Quality",
            record.doubt().isEmpty()
                ? language.say("Good")
                : "▲ " + language.say("Uncertain") + ": " + record.doubt()),
        Tables.of(
                language,
                List.of("Quantity", ">Value", "Unit", ">Bound at P = 0.95", ">Bound, %", "Quality"),
                rows)
            .withClass("small"),
        main == null || main.measured().budget().isEmpty()
            ? text("")
            : p(language.say("Error budget")
                    + ", "
                    + language.label(principal(record))
                    + ": "
                    + main.measured().budget().stream()
                        .limit(BUDGET_LINES)
                        .map(
                            entry -> entry.source() + " " + language.fixed(entry.share(), 1) + " %")
                        .collect(Collectors.joining("; ")))
                .withClass("note"),
        main == null || main.unknownError().isEmpty()
            ? text("")
            : p("▲ "
                    + language.say("The bounds leave out an input that has no stated error:")
                    + " "
                    + main.unknownError())
                .withClass("note"),
        Paper.signatures(language),
        p(language.label("SiteChecksum") + ": " + record.siteChecksum())
            .with(
                br(),
                text(language.label("MetrologyChecksum") + ": " + record.metrologyChecksum()),
                br(),
                text(language.say("Skidgate is not type-approved.")))
            .withClass("fine"));
  }

  private String titleOf(PeriodRecord record) {
    return language.say(
        record.owner().startsWith("Allocations.")
            ? "Allocation report"
            : switch (record.period()) {
              case "Batch" -> "Batch ticket";
              case "Test" -> "Well test report";
              case "Transfer" -> "Tank transfer report";
              default -> record.period() + " report";
            });
  }

  private String stamp(Instant time) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone()));
  }

  private ZoneId zone() {
    return ZoneId.of(settings.getOrDefault("site.timeZone", "UTC"));
  }
}
