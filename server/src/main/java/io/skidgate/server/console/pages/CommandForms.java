package io.skidgate.server.console.pages;

import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.input;
import static j2html.TagCreator.section;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import io.skidgate.input.BadInputException;
import io.skidgate.input.Numbers;
import io.skidgate.input.Times;
import io.skidgate.input.Words;
import io.skidgate.server.html.Language;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.site.InputName;
import io.skidgate.station.values.PublishedObject;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The station's commands as forms, made from their declarations. */
public record CommandForms(Page page) {

  /** The commands that this user may give to an object. */
  DomContent of(String folder, PublishedObject live) {
    List<Command> allowed =
        Command.of(folder).stream().filter(command -> page.may(command.right())).toList();
    List<String> inputs =
        live.data().keySet().stream()
            .filter(key -> key.startsWith("Inputs."))
            .map(key -> key.substring("Inputs.".length()))
            .toList();
    return allowed.isEmpty()
        ? text("")
        : section(
            h2(page.language().label("Commands")),
            each(
                allowed,
                command ->
                    details(
                            summary(page.language().label(command.toString())),
                            page.post(
                                    "/command",
                                    "target",
                                    live.path(),
                                    "command",
                                    command.toString())
                                .withClass("fields")
                                .with(
                                    command.arguments().stream()
                                        .map(argument -> field(argument, inputs)))
                                .with(button(page.language().label("Execute")).withType("submit")))
                        .withId(command.toString())));
  }

  /** {@code inputs} are offered for the argument Input, if there are any. */
  DomContent field(Command.Argument argument, List<String> inputs) {
    String name = argument.name();
    DomContent control =
        name.equals("Input") && !inputs.isEmpty()
            ? Page.choice(
                name,
                inputs,
                input ->
                    page.language().label(input)
                        + InputName.find(input)
                            .map(known -> page.language().unit(known.unit().symbol()))
                            .filter(unit -> !unit.isEmpty())
                            .map(unit -> ", " + unit)
                            .orElse(""),
                "")
            : name.equals("Period")
                ? Page.choice(
                    name,
                    List.of("", "Hour", "Shift", "Day", "Month", "Batch", "Test"),
                    period -> page.say(period.isEmpty() ? "Day, or the well's test" : period),
                    "")
                : argument.type() == Boolean.class
                    ? Page.choice(
                        name,
                        List.of("true", "false"),
                        value -> page.say(value.equals("true") ? "Yes" : "No"),
                        "")
                    : input()
                        .withName(name)
                        .withType(argument.type() == Instant.class ? "datetime-local" : "text")
                        .condAttr(argument.type() == Double.class, "inputmode", "decimal")
                        .withCondRequired(argument.isRequired());
    return Page.field(
        page.language().label(name),
        control,
        name.equals("Input") && !inputs.isEmpty() || name.equals("Period")
            ? ""
            : page.say(argument.description()));
  }

  public String execute() {
    Command command =
        Arrays.stream(Command.values())
            .filter(each -> each.toString().equals(page.request().field("command")))
            .findFirst()
            .orElseThrow(() -> new BadInputException("there is no such command"));
    return page.station()
        .execute(
            new CommandRequest(
                page.request().field("target"),
                command,
                arguments(command, page.request()::field, numbers()),
                page.caller()));
  }

  /** In Russian a comma is decimal. */
  Numbers numbers() {
    return page.language() == Language.RUSSIAN ? Numbers.EITHER : Numbers.UNKNOWN;
  }

  /** A command's arguments from their text. Times are in the site's zone. */
  Map<String, Object> arguments(Command command, UnaryOperator<String> typed, Numbers style) {
    var arguments = new HashMap<String, Object>();
    for (Command.Argument argument : command.arguments()) {
      String value = Words.trim(typed.apply(argument.name()));
      try {
        if (!value.isEmpty()) {
          arguments.put(
              argument.name(),
              argument.type() == Double.class
                  ? (Object) style.parse(value.replaceFirst("%$", ""))
                  : argument.type() == Boolean.class
                      ? (Object) value.equals("true")
                      : argument.type() == Instant.class
                          ? Times.dateTime(value, page.station().site().zone()).toInstant()
                          : value);
        }
      } catch (BadInputException e) {
        throw Refusal.argument(argument.name(), e.getMessage());
      }
    }
    return arguments;
  }
}
