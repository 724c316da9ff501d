package io.skidgate.addressspace.events;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.skidgate.addressspace.model.Types;
import io.skidgate.addressspace.nodes.Limits;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.values.Event;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Locale;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** The station's events as OPC UA's. */
final class EventFields {
  private EventFields() {}

  static NodeId type(Event event) {
    return switch (event.type()) {
      case ALARM -> NodeIds.AlarmConditionType;
      case RECORD -> new NodeId(Types.NAMESPACE, "RecordEventType");
      case COMMAND -> NodeIds.AuditUpdateMethodEventType;
      case WRITE -> NodeIds.AuditWriteUpdateEventType;
      case LOGIN -> NodeIds.AuditActivateSessionEventType;
      case REFUSAL, TRUST -> NodeIds.AuditSecurityEventType;
      default -> new NodeId(Types.NAMESPACE, "JournalEventType");
    };
  }

  static NodeId conditionId(Event event) {
    return event.type() == Event.Type.ALARM
        ? new NodeId(Types.SITE, event.subject() + ".Alarms." + event.detail("alarm"))
        : NodeId.NULL_VALUE;
  }

  /** The field at a browse path such as {@code ActiveState/Id}; null if the event has none. */
  static @Nullable Object get(Event event, String path) {
    return switch (path) {
      case "EventId" ->
          ByteString.of(
              ByteBuffer.allocate(16)
                  .putLong(event.id().getMostSignificantBits())
                  .putLong(event.id().getLeastSignificantBits())
                  .array());
      case "EventType" -> type(event);
      case "SourceNode" -> new NodeId(Types.SITE, event.subject());
      case "SourceName" -> event.subject();
      case "Time", "ReceiveTime" -> new DateTime(event.time());
      case "Message" -> LocalizedText.english(event.message());
      case "Severity" ->
          ushort(
              event.type() == Event.Type.ALARM
                  ? Integer.parseInt(event.detail("severity"))
                  : event.type() == Event.Type.REFUSAL ? Alarm.MEDIUM : 100);
      case "ClientUserId" -> event.user();
      case "Kind" -> event.type().name();
      case "Details" ->
          event.details().entrySet().stream()
              .limit(Limits.FILTER_CLAUSES)
              .map(detail -> detail.getKey() + "=" + detail.getValue())
              .toArray(String[]::new);
      default ->
          switch (event.type()) {
            case ALARM -> ofAlarm(event, path);
            case RECORD -> ofRecord(event, path);
            case COMMAND, WRITE, LOGIN, REFUSAL, TRUST -> ofAudit(event, path);
            default -> null;
          };
    };
  }

  private static @Nullable Object ofAlarm(Event event, String path) {
    boolean active = event.detail("active").equals("true");
    boolean acknowledged = event.detail("acknowledged").equals("true");
    return switch (path) {
      case "ConditionName" -> event.detail("alarm");
      case "ConditionClassId" ->
          event.subject().equals("System")
              ? NodeIds.SystemConditionClassType
              : NodeIds.ProcessConditionClassType;
      case "ConditionClassName" ->
          LocalizedText.english(event.subject().equals("System") ? "System" : "Process");
      case "BranchId", "InputNode" -> NodeId.NULL_VALUE;
      case "Retain" -> Alarm.isRetained(event);
      case "SuppressedOrShelved" -> false;
      case "EnabledState" -> LocalizedText.english("Enabled");
      case "EnabledState/Id" -> true;
      case "ActiveState" -> LocalizedText.english(active ? "Active" : "Inactive");
      case "ActiveState/Id" -> active;
      case "AckedState" -> LocalizedText.english(acknowledged ? "Acknowledged" : "Unacknowledged");
      case "AckedState/Id" -> acknowledged;
      case "Quality" -> StatusCode.GOOD;
      case "LastSeverity" -> get(event, "Severity");
      case "Comment" -> LocalizedText.english(event.detail("comment"));
      case "Quality/SourceTimestamp", "LastSeverity/SourceTimestamp", "Comment/SourceTimestamp" ->
          new DateTime(event.time());
      default -> null;
    };
  }

  private static @Nullable Object ofRecord(Event event, String path) {
    String value = event.detail(path.toLowerCase(Locale.ROOT));
    return switch (path) {
      case "Period" -> value;
      case "Number", "Revision" -> uint(value);
      case "Start", "End" -> new DateTime(Instant.parse(value));
      default -> null;
    };
  }

  private static @Nullable Object ofAudit(Event event, String path) {
    return switch (path) {
      case "ActionTimeStamp" -> new DateTime(event.time());
      case "Status" -> event.type() != Event.Type.REFUSAL && event.detail("failure").isEmpty();
      case "ServerId" -> "Skidgate";
      case "MethodId" ->
          event.type() == Event.Type.COMMAND
              ? new NodeId(Types.SITE, event.subject() + "." + event.detail("command"))
              : null;
      case "AttributeId" -> event.type() == Event.Type.WRITE ? AttributeId.Value.uid() : null;
      case "NewValue" -> event.details().get("new");
      case "OldValue" -> event.details().get("old");
      default -> null;
    };
  }
}
