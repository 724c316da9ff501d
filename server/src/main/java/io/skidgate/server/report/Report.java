package io.skidgate.server.report;

import io.skidgate.server.html.Language;
import io.skidgate.server.html.Paper;
import io.skidgate.station.model.AllocationTags;
import io.skidgate.station.model.QuantityTags;
import io.skidgate.station.site.Quantity;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  /** The percentage of a record's quantity that is estimated. */
  static double estimatedShare(PeriodRecord record) {
    Double stated = record.values().valueOf(AllocationTags.ESTIMATED_SHARE);
    if (stated != null) {
      return stated;
    }
    Quantity mass =
        record.values().tags().has(QuantityTags.amount(Quantity.GROSS_MASS))
            ? Quantity.GROSS_MASS
            : Quantity.NET_MASS;
    return Math.max(estimatedShare(record, mass), estimatedShare(record, Quantity.STANDARD_VOLUME));
  }

  private static double estimatedShare(PeriodRecord record, Quantity gross) {
    double whole = amount(record, gross);
    return whole == 0 ? 0 : 100 * (amount(record, gross.phase().estimated()) / whole);
  }

  private static double amount(PeriodRecord record, Quantity quantity) {
    Measurement amount = record.values().find(QuantityTags.amount(quantity));
    return amount == null || amount.value() == null ? 0 : amount.value().value();
  }

  String html() {
    List<RecordSheet> sheets =
        records.stream().map(record -> new RecordSheet(this, record)).toList();
    return Paper.page(
        language, sheets.get(0).title(), sheets.stream().map(RecordSheet::section).toList());
  }

  /** One row for each value of each record, under {@link #COLUMNS}. */
  List<List<@Nullable Object>> rows() {
    var rows = new ArrayList<List<@Nullable Object>>();
    records.forEach(
        record -> record.values().forEach((tag, value) -> rows.add(row(record, tag, value))));
    return rows;
  }

  private List<@Nullable Object> row(PeriodRecord record, Tag tag, TagValue value) {
    var row =
        new ArrayList<@Nullable Object>(
            List.of(
                record.owner().toString(),
                record.period().toString(),
                (double) record.number(),
                (double) record.revision(),
                stamp(record.start()),
                stamp(record.end()),
                tag.path()));
    if (value instanceof Measurement measurement) {
      Double number = measurement.value() == null ? null : measurement.value().value();
      row.addAll(
          Arrays.<@Nullable Object>asList(
              number,
              measurement.scale().symbol(),
              measurement.absoluteUncertainty(),
              measurement.relativeUncertainty()));
    } else {
      row.addAll(Arrays.<@Nullable Object>asList(((PlainValue) value).value(), "", null, null));
    }
    PeriodRecord.Origin origin = record.origin();
    row.addAll(
        List.of(
            value.quality().status(),
            value.englishReason(),
            estimatedShare(record),
            record.method().english(),
            Language.ENGLISH.say(origin.cause()),
            origin.siteChecksum(),
            origin.metrologyChecksum()));
    return row;
  }

  private String stamp(Instant time) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone()));
  }

  ZoneId zone() {
    return ZoneId.of(settings.getOrDefault("site.timeZone", "UTC"));
  }
}
