package io.skidgate.station.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skidgate.messages.Message;
import io.skidgate.station.site.Checksums;
import io.skidgate.station.values.Event;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.TreeMap;
import java.util.UUID;

/**
 * A row of the journal: an event, or a revision of a record. The columns beside the JSON {@code
 * body} serve the indexes; the hash covers them all.
 */
public record Entry(
    long sequence,
    Instant time,
    String type,
    String subject,
    String period,
    long number,
    Instant start,
    Instant end,
    String body) {
  static final String COLUMNS =
      "sequence, time, type, subject, period, number, start, finish, body";
  static final ObjectMapper JSON = new ObjectMapper();

  static Entry read(ResultSet row) throws SQLException {
    return new Entry(
        row.getLong(1),
        Instant.ofEpochMilli(row.getLong(2)),
        row.getString(3),
        row.getString(4),
        row.getString(5),
        row.getLong(6),
        Instant.ofEpochMilli(row.getLong(7)),
        Instant.ofEpochMilli(row.getLong(8)),
        row.getString(9));
  }

  /** It gets the next sequence, or {@code leastSequence} if that is higher. */
  static Entry of(Event event, long leastSequence) {
    ObjectNode body =
        JSON.createObjectNode()
            .put("id", event.id().toString())
            .put("user", event.user())
            .put("message", event.message().english());
    body.set("phrase", MessageJson.write(event.message()));
    event.details().forEach(body.putObject("details")::put);
    return new Entry(
        leastSequence,
        event.time(),
        event.type().name(),
        event.subject(),
        "",
        0,
        Instant.EPOCH,
        Instant.EPOCH,
        body.toString());
  }

  public boolean isRecord() {
    return type.equals(Event.Type.RECORD.name());
  }

  public Event event() {
    if (isRecord()) {
      return record().event();
    }
    JsonNode json = json();
    var details = new TreeMap<String, String>();
    json.path("details")
        .properties()
        .forEach(detail -> details.put(detail.getKey(), detail.getValue().asText()));
    return new Event(
        UUID.fromString(json.path("id").asText()),
        time,
        Event.Type.valueOf(type),
        subject,
        json.path("user").asText(),
        json.has("phrase")
            ? MessageJson.read(json.get("phrase"))
            : Message.verbatim(json.path("message").asText()),
        details);
  }

  public PeriodRecord record() {
    return RecordJson.read(json());
  }

  /** A record's JSON, with its place in the journal. */
  public String recordJson() {
    return "{\"sequence\":" + sequence + "," + body.substring(1);
  }

  String hash(long at, String previous) {
    return Checksums.sha256(
        String.join(
            "\n",
            previous,
            String.valueOf(at),
            String.valueOf(time.toEpochMilli()),
            type,
            subject,
            period,
            String.valueOf(number),
            String.valueOf(start.toEpochMilli()),
            String.valueOf(end.toEpochMilli()),
            body));
  }

  private JsonNode json() {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new StoreFailure("journal entry " + sequence + " is damaged; run skidgate verify", e);
    }
  }
}
