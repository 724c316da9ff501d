package io.skidgate.station.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Range;
import io.skidgate.station.live.Datum;
import io.skidgate.station.live.Fact;
import io.skidgate.station.live.Figure;
import io.skidgate.station.live.Quality;
import io.skidgate.station.live.Scale;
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

  private static ObjectNode write(Map<String, Datum> values) {
    ObjectNode all = Entry.JSON.createObjectNode();
    values.forEach(
        (key, datum) -> {
          ObjectNode json = all.putObject(key);
          if (datum instanceof Figure figure) {
            json.put("value", figure.value() == null ? null : figure.value().value())
                .put("unit", figure.scale().symbol());
            if (figure.value() != null) {
              json.put("absoluteUncertainty", figure.absoluteUncertainty())
                  .put("relativeUncertainty", figure.relativeUncertainty());
              figure.value().contributions().forEach(json.putObject("budget")::put);
            }
            if (!figure.unknownError().isEmpty()) {
              json.put("unknownError", figure.unknownError());
            }
          } else {
            json.set("value", Entry.JSON.valueToTree(((Fact) datum).value()));
          }
          if (datum.quality() != Quality.GOOD) {
            json.put("quality", datum.quality().status()).put("reason", datum.reason());
          }
        });
    return all;
  }

  /** Equal but for the last digits, which depend on the order of summing. */
  static boolean same(Map<String, Datum> a, Map<String, Datum> b) {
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
    var values = new LinkedHashMap<String, Datum>();
    json.path("values")
        .properties()
        .forEach(entry -> values.put(entry.getKey(), datum(entry.getValue(), end)));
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

  private static Datum datum(JsonNode json, Instant time) {
    JsonNode value = json.path("value");
    Quality quality = Quality.ofStatus(json.path("quality").asText("Good"));
    String reason = json.path("reason").asText("");
    if (!json.has("unit")) {
      return new Fact(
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
    return new Figure(
        scale,
        value.isNull() ? null : Measured.of(value.asDouble(), budget),
        quality,
        reason,
        time,
        json.path("unknownError").asText(""));
  }
}
