package io.skidgate.addressspace.events;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.skidgate.addressspace.nodes.Limits;
import io.skidgate.addressspace.nodes.Namespaces;
import io.skidgate.station.model.AlarmStatus;
import io.skidgate.station.runtime.Alarm;
import io.skidgate.station.site.ObjectPath;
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
      case RECORD -> new NodeId(Namespaces.TYPES, "RecordEventType");
      case COMMAND -> NodeIds.AuditUpdateMethodEventType;
      case WRITE -> NodeIds.AuditWriteUpdateEventType;
      case LOGIN -> NodeIds.AuditActivateSessionEventType;
      case REFUSAL, TRUST -> NodeIds.AuditSecurityEventType;
      default -> new NodeId(Namespaces.TYPES, "JournalEventType");
    };
  }

  static NodeId conditionId(Event event) {
    return event.type() == Event.Type.ALARM
        ? new NodeId(Namespaces.SITE, AlarmStatus.pathOf(event))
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
      case "SourceNode" -> new NodeId(Namespaces.SITE, event.subject());
      case "SourceName" -> event.subject();
      case "Time", "ReceiveTime" -> new DateTime(event.time());
      case "Message" -> LocalizedText.english(event.message().english());
      case "Severity" -> ushort(severity(event));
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

  private static int severity(Event event) {
    return switch (event.type()) {
      case ALARM -> AlarmStatus.of(event).severity();
      case REFUSAL -> Alarm.MEDIUM;
      default -> 100;
    };
  }

  private static @Nullable Object ofAlarm(Event event, String path) {
    AlarmStatus status = AlarmStatus.of(event);
    boolean active = status.active();
    boolean acknowledged = status.acknowledged();
    boolean ofSystem = event.subject().equals(ObjectPath.SYSTEM.toString());
    return switch (path) {
      case "ConditionName" -> status.name();
      case "ConditionClassId" ->
          ofSystem ? NodeIds.SystemConditionClassType : NodeIds.ProcessConditionClassType;
      case "ConditionClassName" -> LocalizedText.english(ofSystem ? "System" : "Process");
      case "BranchId", "InputNode" -> NodeId.NULL_VALUE;
      case "Retain" -> status.isRetained();
      case "SuppressedOrShelved" -> false;
      case "EnabledState" -> LocalizedText.english("Enabled");
      case "EnabledState/Id" -> true;
      case "ActiveState" -> LocalizedText.english(active ? "Active" : "Inactive");
      case "ActiveState/Id" -> active;
      case "AckedState" -> LocalizedText.english(acknowledged ? "Acknowledged" : "Unacknowledged");
      case "AckedState/Id" -> acknowledged;
      case "Quality" -> StatusCode.GOOD;
      case "LastSeverity" -> get(event, "Severity");
      case "Comment" -> LocalizedText.english(status.comment());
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
              ? new NodeId(Namespaces.SITE, event.subject() + "." + event.detail("command"))
              : null;
      case "AttributeId" -> event.type() == Event.Type.WRITE ? AttributeId.Value.uid() : null;
      case "NewValue" -> event.details().get("new");
      case "OldValue" -> event.details().get("old");
      default -> null;
    };
  }
}
