package io.skidgate.addressspace.events;

import static java.util.Objects.requireNonNull;

import io.skidgate.addressspace.methods.CommandTwins;
import io.skidgate.addressspace.nodes.Method;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.AlarmStatus;
import io.skidgate.station.values.Event;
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
public final class Conditions {
  private Conditions() {}

  public static NodeDeclaration alarm(CommandTwins twins) {
    NodeDeclaration alarm =
        new NodeDeclaration("<Alarm>", NodeClass.Object, NodeIds.AlarmConditionType).placeholder();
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
                    .map(name -> field(NodeDeclaration.property(name, each.getKey()), name)))
        .sorted(Comparator.comparing(declaration -> declaration.name))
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
    for (Command command : Command.OF_ALARMS) {
      alarm.with(
          NodeDeclaration.method(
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
                        twins.methods().execute(object, command, caller, arguments);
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
                    NodeDeclaration.method(
                            name,
                            null,
                            new Method(
                                List.of(),
                                List.of(),
                                (object, caller, arguments) -> {
                                  throw Refusal.state(RefusalText.ALWAYS_ENABLED.of());
                                }))
                        .standard()));
    return alarm.with(twins.folderOf(Command.OF_ALARMS));
  }

  private static NodeDeclaration variable(
      String name, NodeId type, NodeId dataType, String property, NodeId propertyType) {
    NodeDeclaration declaration =
        new NodeDeclaration(name, NodeClass.Variable, type).typed(dataType);
    return field(declaration, name)
        .with(field(NodeDeclaration.property(property, propertyType), name + "/" + property));
  }

  private static NodeDeclaration field(NodeDeclaration declaration, String path) {
    return declaration
        .standard()
        .described("")
        .reading(
            (node, session) -> {
              Event event = AlarmStatus.lastEvent(requireNonNull(node.published));
              return new DataValue(
                  new Variant(EventFields.get(event, path)),
                  StatusCode.GOOD,
                  new DateTime(event.time()));
            });
  }
}
