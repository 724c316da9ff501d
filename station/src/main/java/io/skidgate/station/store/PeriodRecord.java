package io.skidgate.station.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skidgate.station.values.Event;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One revision of a closed period, well test or tank transfer. It is never changed.
 *
 * @param owner a path such as {@code Lines.L1}
 * @param period Hour, Shift, Day, Month, Batch, Test or Transfer
 * @param number from 1, for each owner and period
 * @param revision 0 for the original
 * @param cause why this revision was made
 * @param values by the names of their nodes
 */
public record PeriodRecord(
    String owner,
    String period,
    long number,
    int revision,
    Instant start,
    Instant end,
    Instant written,
    String cause,
    String method,
    String siteChecksum,
    String metrologyChecksum,
    Map<String, TagValue> values) {
  public static final List<String> PERIODS =
      List.of("Hour", "Shift", "Day", "Month", "Batch", "Test", "Transfer");

  /**
   * The root cause of the first figure that is Uncertain, or that is missing through a fault; empty
   * if the record is Good.
   */
  public String doubt() {
    return values.values().stream()
        .filter(
            tagValue ->
                tagValue instanceof Measurement
                    && !tagValue.quality().isGood()
                    && tagValue.quality() != Quality.NO_DATA)
        .map(TagValue::reason)
        .findFirst()
        .orElse("");
  }

  public String text(String key) {
    return values.get(key) instanceof PlainValue plain && plain.value() != null
        ? plain.value().toString()
        : "";
  }

  /** The values with the record's own number, revision and times. */
  public Map<String, TagValue> data() {
    var data = new LinkedHashMap<String, TagValue>();
    data.put("Start", PlainValue.of(start, end));
    data.put("End", PlainValue.of(end, end));
    data.put("Number", PlainValue.of(number, end));
    data.put("Revision", PlainValue.of(revision, end));
    data.putAll(values);
    return data;
  }

  /**
   * {@link #data}, with exactly the keys and scales of {@code template}; a record may be older than
   * the site file.
   */
  public static Map<String, TagValue> view(
      @Nullable PeriodRecord record, Map<String, TagValue> template, Instant now) {
    Map<String, TagValue> data = record == null ? Map.of() : record.data();
    var view = new LinkedHashMap<String, TagValue>();
    BiConsumer<String, TagValue> fill =
        (key, blank) -> {
          TagValue tagValue = data.get(key);
          view.put(
              key,
              tagValue == null
                  ? blank.without(
                      record == null ? Quality.WAITING : Quality.NO_DATA,
                      record == null ? "there is no record yet" : "the record has no such value",
                      now)
                  : tagValue instanceof Measurement measurement
                          && blank instanceof Measurement model
                          && measurement.value() != null
                      ? measurement.with(model.scale(), measurement.value())
                      : tagValue);
        };
    List.of("Start", "End", "Number", "Revision")
        .forEach(key -> fill.accept(key, PlainValue.of(null, now)));
    template.forEach(fill);
    return view;
  }

  /** Whether {@code other} would be stored as these values are. */
  public boolean hasValues(Map<String, TagValue> other) {
    return RecordJson.same(values, other);
  }

  Event event() {
    String message =
        owner
            + ": "
            + period
            + " "
            + number
            + (revision == 0 ? " is closed" : " has revision " + revision + ": " + cause);
    return new Event(
        UUID.nameUUIDFromBytes(
            String.join("/", owner, period, "" + number, "" + revision).getBytes(UTF_8)),
        written,
        Event.Type.RECORD,
        owner,
        "",
        message,
        Map.of(
            "period",
            period,
            "number",
            "" + number,
            "revision",
            "" + revision,
            "start",
            start.toString(),
            "end",
            end.toString()));
  }

  Entry entry() {
    return new Entry(
        0,
        written,
        Event.Type.RECORD.name(),
        owner,
        period,
        number,
        start,
        end,
        RecordJson.write(this).toString());
  }
}
