package io.skidgate.addressspace.methods;

import static java.util.Objects.requireNonNull;

import io.skidgate.addressspace.nodes.Method;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.AlarmStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.jspecify.annotations.Nullable;

/**
 * Each command as variables, for panels that cannot call methods. The arguments belong to the
 * session that wrote them.
 */
public final class CommandTwins {
  private static final String RESULT = "Result";
  private static final String EXECUTE = "Execute";

  private final CommandMethods methods;
  private final NodeDeclaration type =
      new NodeDeclaration("CommandType", NodeClass.ObjectType, NodeIds.BaseObjectType)
          .with(
              NodeDeclaration.variable(EXECUTE, NodeIds.Boolean),
              NodeDeclaration.variable(RESULT, NodeIds.String));

  /** By session, then by the path of the variable. */
  private final Map<NodeId, Map<String, Object>> drafts = new ConcurrentHashMap<>();

  public CommandTwins(CommandMethods methods) {
    this.methods = methods;
  }

  public CommandMethods methods() {
    return methods;
  }

  public NodeDeclaration type() {
    return type;
  }

  public NodeDeclaration folderOf(List<Command> commands) {
    return NodeDeclaration.folder("Commands").with(commands.stream().map(this::twin).toList());
  }

  public void forget(Session session) {
    drafts.remove(session.getSessionId());
  }

  private NodeDeclaration twin(Command command) {
    NodeDeclaration twin = NodeDeclaration.object(command.toString(), type);
    for (Command.Argument argument : command.arguments()) {
      NodeId dataType = Values.dataType(argument.type());
      twin.with(
          drafted(argument.name(), dataType)
              .described(CommandMethods.describe(argument))
              .writing(
                  node -> command.right(),
                  (node, session, caller, value) ->
                      keep(node, session, Values.toJava(value, dataType, false))));
    }
    NodeDeclaration.Writer execute =
        (node, session, caller, value) -> {
          if (Objects.equals(Values.toJava(value, NodeIds.Boolean, false), true)) {
            execute(command, node.parent(), draft(session), caller);
          }
        };
    return twin.with(
        drafted(RESULT, NodeIds.String),
        drafted(EXECUTE, NodeIds.Boolean).writing(node -> command.right(), execute));
  }

  private void keep(ModelNode argument, Session session, @Nullable Object value)
      throws UaException {
    if (value instanceof String text && text.length() > CommandRequest.LONGEST_TEXT) {
      throw new UaException(StatusCodes.Bad_OutOfRange);
    }
    if (value == null || value.equals(Double.NaN)) {
      draft(session).remove(argument.path);
    } else {
      draft(session).put(argument.path, value);
    }
  }

  private void execute(Command command, ModelNode twin, Map<String, Object> draft, Caller caller)
      throws UaException {
    ModelNode object = twin.parent().parent();
    var arguments = new HashMap<String, Object>();
    for (Command.Argument argument : command.arguments()) {
      Object value =
          draft.getOrDefault(twin.path + "." + argument.name(), unwritten(argument, object));
      if (value != null) {
        arguments.put(argument.name(), value);
      }
    }
    try {
      draft.put(
          twin.path + "." + RESULT, "Good: " + methods.execute(object, command, caller, arguments));
      command.arguments().forEach(argument -> draft.remove(twin.path + "." + argument.name()));
    } catch (Refusal refusal) {
      draft.put(twin.path + "." + RESULT, "Refused: " + refusal.getMessage());
      throw new UaException(Method.status(refusal));
    }
  }

  /** A panel shows an unwritten Boolean as false, and has no way to copy an event's id. */
  private static @Nullable Object unwritten(Command.Argument argument, ModelNode object) {
    if (argument.type() == Boolean.class) {
      return false;
    }
    return argument.name().equals("EventId")
        ? AlarmStatus.lastEvent(requireNonNull(object.published)).id().toString()
        : null;
  }

  private NodeDeclaration drafted(String name, NodeId dataType) {
    Object blank =
        Map.<NodeId, Object>of(
                NodeIds.Double,
                Double.NaN,
                NodeIds.Boolean,
                false,
                NodeIds.DateTime,
                DateTime.MIN_VALUE)
            .getOrDefault(dataType, "");
    return NodeDeclaration.variable(name, dataType)
        .reading(
            (node, session) -> {
              Map<String, Object> draft =
                  session == null
                      ? Map.of()
                      : drafts.getOrDefault(session.getSessionId(), Map.of());
              return new DataValue(Values.variant(draft.getOrDefault(node.path, blank), dataType));
            });
  }

  private Map<String, Object> draft(Session session) {
    return drafts.computeIfAbsent(session.getSessionId(), id -> new ConcurrentHashMap<>());
  }
}
