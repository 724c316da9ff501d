package io.skidgate.addressspace.methods;

import static java.util.Objects.requireNonNull;

import io.skidgate.addressspace.nodes.Limits;
import io.skidgate.addressspace.nodes.Method;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.input.Words;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.Entry;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.store.StoreFailure;
import io.skidgate.station.totals.Window;
import java.time.Instant;
import java.util.ArrayList;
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

/**
 * What changes the station: each command as a method and as its twin of variables, and writes to
 * signals. A twin's arguments belong to the session that wrote them.
 */
public final class Commands {
  private final Station station;
  private final Map<NodeId, Map<String, Object>> drafts = new ConcurrentHashMap<>();

  public Commands(Station station) {
    this.station = station;
  }

  /** The methods of the objects in a folder, and their twins. */
  public List<NodeDeclaration> members(String folder, NodeDeclaration commandType) {
    var members = new ArrayList<NodeDeclaration>();
    for (Command command : Command.of(folder)) {
      members.add(
          NodeDeclaration.method(
              command.toString(),
              command.right(),
              new Method(
                  command.arguments().stream()
                      .map(
                          each ->
                              Method.argument(
                                  each.name(), Values.dataType(each.type()), false, describe(each)))
                      .toList(),
                  List.of(Method.argument("Result", NodeIds.String, false, "What was done")),
                  (object, caller, arguments) ->
                      List.of(execute(object, command, caller, arguments)))));
    }
    if (!members.isEmpty()) {
      members.add(twins(folder, commandType));
    }
    if (!folder.equals("TestUnits")) {
      members.add(readRecords());
    }
    return members;
  }

  public NodeDeclaration twins(String folder, NodeDeclaration commandType) {
    return NodeDeclaration.folder("Commands")
        .with(Command.of(folder).stream().map(command -> twin(command, commandType)).toList());
  }

  public String execute(
      ModelNode object, Command command, Caller caller, Map<String, Object> arguments) {
    return station.execute(new CommandRequest(object.path, command, arguments, caller));
  }

  /** Lets an Engineer write to the signals that the site file makes writable. */
  public NodeDeclaration signal(NodeDeclaration declaration) {
    return declaration.writing(
        node -> requireNonNull(node.signal()).point().writable() ? Right.ENGINEER : null,
        (node, session, caller, value) -> {
          Object typed = Values.toJava(value, declaration.dataType, false);
          if (typed == null) {
            throw new UaException(StatusCodes.Bad_TypeMismatch);
          }
          try {
            station.write(
                requireNonNull(node.signal()),
                typed instanceof Boolean on ? on ? 1 : 0 : (Double) typed,
                caller);
          } catch (Refusal e) {
            throw new UaException(
                e.kind() == Refusal.Kind.ARGUMENT
                    ? StatusCodes.Bad_OutOfRange
                    : e.kind() == Refusal.Kind.UNAVAILABLE
                        ? StatusCodes.Bad_CommunicationError
                        : Method.status(e));
          }
        });
  }

  public void forget(Session session) {
    drafts.remove(session.getSessionId());
  }

  private NodeDeclaration twin(Command command, NodeDeclaration commandType) {
    NodeDeclaration twin = NodeDeclaration.object(command.toString(), commandType);
    for (Command.Argument argument : command.arguments()) {
      NodeId type = Values.dataType(argument.type());
      Object unset =
          type.equals(NodeIds.Double)
              ? (Object) Double.NaN
              : type.equals(NodeIds.Boolean)
                  ? false
                  : type.equals(NodeIds.DateTime) ? DateTime.MIN_VALUE : "";
      twin.with(
          drafted(argument.name(), type, unset)
              .described(describe(argument))
              .writing(
                  node -> command.right(),
                  (node, session, caller, value) -> {
                    Object typed = Values.toJava(value, type, false);
                    if (typed instanceof String text
                        && text.length() > CommandRequest.LONGEST_TEXT) {
                      throw new UaException(StatusCodes.Bad_OutOfRange);
                    }
                    draft(session)
                        .compute(
                            node.path,
                            (path, old) -> Objects.equals(typed, Double.NaN) ? null : typed);
                  }));
    }
    return twin.with(
        drafted("Result", NodeIds.String, ""),
        drafted("Execute", NodeIds.Boolean, false)
            .writing(
                node -> command.right(),
                (node, session, caller, value) -> {
                  if (Objects.equals(Values.toJava(value, NodeIds.Boolean, false), true)) {
                    executeTwin(command, node.parent(), draft(session), caller);
                  }
                }));
  }

  private void executeTwin(
      Command command, ModelNode twin, Map<String, Object> draft, Caller caller)
      throws UaException {
    ModelNode object = twin.parent().parent();
    var arguments = new HashMap<String, Object>();
    for (Command.Argument argument : command.arguments()) {
      Object value = draft.get(twin.path + "." + argument.name());
      // A panel shows an unwritten Boolean as false, and has no way to copy an event's id.
      value =
          value != null
              ? value
              : argument.type() == Boolean.class
                  ? (Object) false
                  : argument.name().equals("EventId")
                      ? Alarm.lastEvent(requireNonNull(object.published)).id().toString()
                      : null;
      if (value != null) {
        arguments.put(argument.name(), value);
      }
    }
    try {
      draft.put(twin.path + ".Result", "Good: " + execute(object, command, caller, arguments));
      command.arguments().forEach(argument -> draft.remove(twin.path + "." + argument.name()));
    } catch (Refusal refusal) {
      draft.put(twin.path + ".Result", "Refused: " + refusal.getMessage());
      throw new UaException(Method.status(refusal));
    }
  }

  private NodeDeclaration drafted(String name, NodeId type, Object unset) {
    return NodeDeclaration.variable(name, type)
        .reading(
            (node, session) ->
                new DataValue(
                    Values.variant(
                        session == null
                            ? unset
                            : drafts
                                .getOrDefault(session.getSessionId(), Map.of())
                                .getOrDefault(node.path, unset),
                        type)));
  }

  private Map<String, Object> draft(Session session) {
    return drafts.computeIfAbsent(session.getSessionId(), id -> new ConcurrentHashMap<>());
  }

  private static String describe(Command.Argument argument) {
    return argument.description() + (argument.isRequired() ? "" : "; optional");
  }

  private NodeDeclaration readRecords() {
    return NodeDeclaration.method(
        "ReadRecords",
        Right.OBSERVE,
        new Method(
            List.of(
                Method.argument(
                    "Period",
                    NodeIds.String,
                    false,
                    "Hour, Shift, Day, Month, Batch, Test or Transfer; optional, by default all"),
                Method.argument(
                    "Start",
                    NodeIds.DateTime,
                    false,
                    "Records that start at or after this; optional"),
                Method.argument(
                    "End", NodeIds.DateTime, false, "Records that start before this; optional"),
                Method.argument(
                    "AfterSequence",
                    NodeIds.Double,
                    false,
                    "LastSequence of the previous call; optional"),
                Method.argument(
                    "MaxCount", NodeIds.Double, false, "At most " + Limits.RECORDS + "; optional")),
            List.of(
                Method.argument(
                    "Records",
                    NodeIds.String,
                    true,
                    "Each a JSON object: one revision of one record"),
                Method.argument(
                    "LastSequence",
                    NodeIds.Double,
                    false,
                    "Keep it, and give it as AfterSequence next time"),
                Method.argument("More", NodeIds.Boolean, false, "Whether there are more")),
            (object, caller, arguments) -> {
              String typed = (String) arguments.getOrDefault("Period", "");
              String period =
                  typed.isEmpty()
                      ? ""
                      : PeriodRecord.PERIODS.stream()
                          .filter(typed::equalsIgnoreCase)
                          .findFirst()
                          .orElseThrow(
                              () ->
                                  Refusal.argument(
                                      "Period", Words.advice(typed, PeriodRecord.PERIODS)));
              long after = ((Double) arguments.getOrDefault("AfterSequence", 0.0)).longValue();
              int wanted = ((Double) arguments.getOrDefault("MaxCount", 0.0)).intValue();
              int count = wanted <= 0 ? Limits.RECORDS : Math.min(wanted, Limits.RECORDS);
              try (Archive archive = station.archive()) {
                List<Entry> found =
                    archive.records(
                        object.path,
                        period,
                        (Instant) arguments.getOrDefault("Start", Instant.EPOCH),
                        (Instant) arguments.getOrDefault("End", Window.OPEN),
                        after,
                        count + 1);
                List<Entry> page = found.subList(0, Math.min(count, found.size()));
                return List.of(
                    page.stream().map(Entry::recordJson).toList(),
                    (double) (page.isEmpty() ? after : page.get(page.size() - 1).sequence()),
                    found.size() > count);
              } catch (StoreFailure e) {
                throw new Refusal(Refusal.Kind.UNAVAILABLE, "", e.getMessage());
              }
            }));
  }
}
