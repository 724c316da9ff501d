package io.skidgate.addressspace;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Command;
import io.skidgate.station.core.Refusal;
import io.skidgate.station.live.Event;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;

/** An alarm as an AlarmConditionType object. Its variables are the fields of its last event. */
final class Conditions {
  private Conditions() {}

  static Member alarm(Commands commands, Member commandType) {
    Member alarm =
        new Member("<Alarm>", NodeClass.Object, NodeIds.AlarmConditionType).placeholder();
    Map<NodeId, List<String>> properties =
        Map.of(
            NodeIds.ByteString,
            List.of("EventId"),
            NodeIds.NodeId,
            List.of("EventType", "SourceNode", "ConditionClassId", "BranchId", "InputNode"),
            NodeIds.String,
            List.of("SourceName", "ConditionName", "ClientUserId"),
            NodeIds.UtcTime,
            List.of("Time", "ReceiveTime"),
            NodeIds.LocalizedText,
            List.of("Message", "ConditionClassName"),
            NodeIds.UInt16,
            List.of("Severity"),
            NodeIds.Boolean,
            List.of("Retain", "SuppressedOrShelved"));
    properties.entrySet().stream()
        .flatMap(
            each ->
                each.getValue().stream()
                    .map(name -> field(Member.property(name, each.getKey()), name)))
        .sorted(Comparator.comparing(member -> member.name))
        .forEach(alarm::with);
    List.of("EnabledState", "ActiveState", "AckedState")
        .forEach(
            name ->
                alarm.with(
                    variable(
                        name,
                        NodeIds.TwoStateVariableType,
                        NodeIds.LocalizedText,
                        "Id",
                        NodeIds.Boolean)));
    alarm.with(
        variable(
            "Quality",
            NodeIds.ConditionVariableType,
            NodeIds.StatusCode,
            "SourceTimestamp",
            NodeIds.UtcTime),
        variable(
            "LastSeverity",
            NodeIds.ConditionVariableType,
            NodeIds.UInt16,
            "SourceTimestamp",
            NodeIds.UtcTime),
        variable(
            "Comment",
            NodeIds.ConditionVariableType,
            NodeIds.LocalizedText,
            "SourceTimestamp",
            NodeIds.UtcTime));
    for (Command command : Command.of("Alarms")) {
      alarm.with(
          Member.method(
                  command.toString(),
                  command.right(),
                  new Method(
                      List.of(
                          Method.argument(
                              "EventId", NodeIds.ByteString, false, "The event that this answers"),
                          Method.argument(
                              "Comment", NodeIds.LocalizedText, false, "For the journal")),
                      List.of(),
                      (object, caller, arguments) -> {
                        commands.execute(object, command, caller, arguments);
                        return List.of();
                      }))
              .standard());
    }
    // The standard wants these two to exist. No role may call them: a metering alarm cannot be
    // switched off.
    List.of("Enable", "Disable")
        .forEach(
            name ->
                alarm.with(
                    Member.method(
                            name,
                            null,
                            new Method(
                                List.of(),
                                List.of(),
                                (object, caller, arguments) -> {
                                  throw Refusal.state("alarms are always enabled");
                                }))
                        .standard()));
    return alarm.with(commands.twins("Alarms", commandType));
  }

  private static Member variable(
      String name, NodeId type, NodeId dataType, String property, NodeId propertyType) {
    var member = new Member(name, NodeClass.Variable, type);
    member.dataType = dataType;
    return field(member, name)
        .with(field(Member.property(property, propertyType), name + "/" + property));
  }

  private static Member field(Member member, String path) {
    return member
        .standard()
        .described("")
        .reading(
            (node, session) -> {
              Event event = Alarm.lastEvent(requireNonNull(node.live));
              return new DataValue(
                  new Variant(EventFields.get(event, path)),
                  StatusCode.GOOD,
                  new DateTime(event.time()));
            });
  }
}
