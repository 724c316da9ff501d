package io.skidgate.addressspace.methods;

import io.skidgate.addressspace.nodes.Method;
import io.skidgate.addressspace.nodes.ModelNode;
import io.skidgate.addressspace.nodes.NodeDeclaration;
import io.skidgate.addressspace.nodes.Values;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** The station's commands as methods. */
public record CommandMethods(Station station) {
  public NodeDeclaration declare(Command command) {
    List<Argument> inputs =
        command.arguments().stream()
            .map(
                each ->
                    Method.argument(
                        each.name(), Values.dataType(each.type()), false, describe(each)))
            .toList();
    List<Argument> outputs =
        List.of(Method.argument("Result", NodeIds.String, false, "What was done"));
    Method.Body body =
        (object, caller, arguments) -> List.of(execute(object, command, caller, arguments));
    return NodeDeclaration.method(
        command.toString(), command.right(), new Method(inputs, outputs, body));
  }

  /** Returns what was done, in English. */
  public String execute(
      ModelNode object, Command command, Caller caller, Map<String, Object> arguments) {
    return station.execute(new CommandRequest(object.path, command, arguments, caller)).english();
  }

  static String describe(Command.Argument argument) {
    return argument.description() + (argument.isRequired() ? "" : "; optional");
  }
}
