package io.skidgate.station.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A record as JSON: the form that the journal stores and ReadRecords returns. */
final class RecordJson {
  private RecordJson() {}

  static ObjectNode write(PeriodRecord record) {
    ObjectNode json =
        Entry.JSON
            .createObjectNode()
            .put("owner", record.owner())
            .put("period", record.period())
            .put("number", record.number())
            .put("revision", record.revision())
            .put("start", record.start().toString())
            .put("end", record.end().toString())
            .put("written", record.written().toString())
            .put("quality", record.doubt().isEmpty() ? "Good" : "Uncertain")
            .put("reason", record.doubt())
            .put("cause", record.cause())
            .put("method", record.method())
            .put("siteChecksum", record.siteChecksum())
            .put("metrologyChecksum", record.metrologyChecksum());
    return json.set("values", write(record.values()));
  }

  private static ObjectNode write(Map<String, TagValue> values) {
    ObjectNode all = Entry.JSON.createObjectNode();
    values.forEach(
        (key, tagValue) -> {
          ObjectNode json = all.putObject(key);
          if (tagValue instanceof Measurement measurement) {
            json.put("value", measurement.value() == null ? null : measurement.value().value())
                .put("unit", measurement.scale().symbol());
            if (measurement.value() != null) {
              json.put("absoluteUncertainty", measurement.absoluteUncertainty())
                  .put("relativeUncertainty", measurement.relativeUncertainty());
              measurement.value().contributions().forEach(json.putObject("budget")::put);
            }
            if (!measurement.unknownError().isEmpty()) {
              json.put("unknownError", measurement.unknownError());
            }
          } else {
            json.set("value", Entry.JSON.valueToTree(((PlainValue) tagValue).value()));
          }
          if (tagValue.quality() != Quality.GOOD) {
            json.put("quality", tagValue.quality().status()).put("reason", tagValue.reason());
          }
        });
    return all;
  }

  /** Equal but for the last digits, which depend on the order of summing. */
  static boolean same(Map<String, TagValue> a, Map<String, TagValue> b) {
    return write(a)
        .equals(
            (x, y) ->
                (x.isNumber() && y.isNumber()
                        ? Math.abs(x.asDouble() - y.asDouble())
                            <= 1e-11 * Math.abs(x.asDouble()) + 1e-13
                        : x.equals(y))
                    ? 0
                    : 1,
            write(b));
  }

  static PeriodRecord read(JsonNode json) {
    Instant end = Instant.parse(json.path("end").asText());
    var values = new LinkedHashMap<String, TagValue>();
    json.path("values")
        .properties()
        .forEach(entry -> values.put(entry.getKey(), tagValue(entry.getValue(), end)));
    return new PeriodRecord(
        json.path("owner").asText(),
        json.path("period").asText(),
        json.path("number").asLong(),
        json.path("revision").asInt(),
        Instant.parse(json.path("start").asText()),
        end,
        Instant.parse(json.path("written").asText()),
        json.path("cause").asText(),
        json.path("method").asText(),
        json.path("siteChecksum").asText(),
        json.path("metrologyChecksum").asText(),
        values);
  }

  private static TagValue tagValue(JsonNode json, Instant time) {
    JsonNode value = json.path("value");
    Quality quality = Quality.ofStatus(json.path("quality").asText("Good"));
    String reason = json.path("reason").asText("");
    if (!json.has("unit")) {
      return new PlainValue(
          value.isNull()
              ? null
              : value.isBoolean()
                  ? (Object) value.asBoolean()
                  : value.isNumber() ? (Object) value.asDouble() : value.asText(),
          quality,
          reason,
          time);
    }
    var budget = new HashMap<String, Double>();
    json.path("budget")
        .properties()
        .forEach(part -> budget.put(part.getKey(), part.getValue().asDouble()));
    var scale = new Scale(null, json.path("unit").asText(), Range.ANY, true);
    return new Measurement(
        scale,
        value.isNull() ? null : Measured.of(value.asDouble(), budget),
        quality,
        reason,
        time,
        json.path("unknownError").asText(""));
  }
}
