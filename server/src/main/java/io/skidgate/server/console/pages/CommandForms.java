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
import io.skidgate.messages.Message;
import io.skidgate.messages.Phrase;
import io.skidgate.messages.RefusalText;
import io.skidgate.server.html.Language;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.model.LineTags;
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
  private static final List<String> PERIODS =
      List.of("", "Hour", "Shift", "Day", "Month", "Batch", "Test");

  /** The commands that this user may give to an object. */
  DomContent of(PublishedObject object) {
    List<Command> allowed =
        Command.of(object.owner().kind()).stream()
            .filter(command -> page.may(command.right()))
            .toList();
    List<String> inputs = LineTags.INPUTS.namesIn(object.values().tags());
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
                                    object.path(),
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
    String caption = page.language().label(name);
    if (name.equals("Input") && !inputs.isEmpty()) {
      return Page.field(caption, Page.choice(name, inputs, this::inputCaption, ""), "");
    }
    if (name.equals("Period")) {
      return Page.field(caption, Page.choice(name, PERIODS, this::periodCaption, ""), "");
    }
    return Page.field(caption, control(argument), page.say(argument.description()));
  }

  private String inputCaption(String input) {
    String unit = page.language().unit(InputName.find(input).orElseThrow().unit().symbol());
    return page.language().label(input) + (unit.isEmpty() ? "" : ", " + unit);
  }

  private String periodCaption(String period) {
    return period.isEmpty() ? page.say("Day, or the well's test") : page.language().label(period);
  }

  private DomContent control(Command.Argument argument) {
    if (argument.type() == Boolean.class) {
      return Page.choice(
          argument.name(),
          List.of("true", "false"),
          value -> page.say(value.equals("true") ? "Yes" : "No"),
          "");
    }
    return input()
        .withName(argument.name())
        .withType(argument.type() == Instant.class ? "datetime-local" : "text")
        .condAttr(argument.type() == Double.class, "inputmode", "decimal")
        .withCondRequired(argument.isRequired());
  }

  public Message execute() {
    Command command =
        Arrays.stream(Command.values())
            .filter(each -> each.toString().equals(page.request().field("command")))
            .findFirst()
            .orElseThrow(() -> Refusal.state(RefusalText.UNKNOWN_COMMAND.of()));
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
          arguments.put(argument.name(), parse(argument, value, style));
        }
      } catch (BadInputException e) {
        Phrase why =
            argument.type() == Instant.class
                ? RefusalText.UNREADABLE_TIME
                : RefusalText.UNREADABLE_NUMBER;
        throw Refusal.argument(argument.name(), why.of(String.valueOf(e.getMessage())));
      }
    }
    return arguments;
  }

  private Object parse(Command.Argument argument, String text, Numbers style) {
    if (argument.type() == Double.class) {
      return style.parse(text.replaceFirst("%$", ""));
    }
    if (argument.type() == Instant.class) {
      return Times.dateTime(text, page.station().site().zone()).toInstant();
    }
    return argument.type() == Boolean.class ? (Object) text.equals("true") : text;
  }
}
