package io.skidgate.station.commands;

import static java.util.Objects.requireNonNull;

import io.skidgate.input.Words;
import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Range;
import io.skidgate.station.site.InputName;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A command as someone gave it, with checked arguments. Empty text leaves an argument out. */
public final class CommandRequest {
  public static final int LONGEST_TEXT = 1000;
  private static final Instant LATEST = Instant.parse("9000-01-01T00:00:00Z");

  private final String target;
  private final Command command;
  private final Caller caller;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, String> details = new TreeMap<>();

  /** Throws a {@link Refusal} if the caller may not give it, or an argument is wrong. */
  public CommandRequest(String target, Command command, Map<String, ?> given, Caller caller) {
    this.target = target;
    this.command = command;
    this.caller = caller;
    if (!caller.may(command.right())) {
      throw new Refusal(Refusal.Kind.DENIED, "", "this role may not call " + command);
    }
    for (Command.Argument argument : command.arguments()) {
      Object value = given.get(argument.name());
      if (value == null || (value instanceof String text && text.isBlank())) {
        if (argument.isRequired()) {
          throw Refusal.argument(argument.name(), "it is missing");
        }
      } else if (!argument.type().isInstance(value)
          || (value instanceof Double number && !Range.ANY.contains(number))
          || (value instanceof Instant time
              && (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)))) {
        throw Refusal.argument(
            argument.name(),
            "it must be "
                + (argument.type() == Double.class
                    ? "a finite number"
                    : argument.type() == Instant.class
                        ? "a time after 1970"
                        : "a " + argument.type().getSimpleName()));
      } else if (value instanceof String text && text.length() > LONGEST_TEXT) {
        throw Refusal.argument(argument.name(), "it is limited to " + LONGEST_TEXT + " characters");
      } else {
        values.put(
            argument.name(),
            value instanceof String text
                ? text.strip()
                : value instanceof Instant time ? time.truncatedTo(ChronoUnit.MILLIS) : value);
        details.put(argument.name(), value.toString());
      }
    }
    details.put("command", command.toString());
  }

  public String target() {
    return target;
  }

  public Command command() {
    return command;
  }

  public String user() {
    return caller.name();
  }

  public String text(String name) {
    return (String) values.getOrDefault(name, "");
  }

  public @Nullable Double number(String name) {
    return (Double) values.get(name);
  }

  public boolean flag(String name) {
    return (Boolean) values.getOrDefault(name, false);
  }

  public Instant time(String name, Instant fallback) {
    return (Instant) values.getOrDefault(name, fallback);
  }

  public InputName input() {
    return InputName.find(text("Input"))
        .orElseThrow(
            () ->
                Refusal.argument(
                    "Input",
                    Words.quote(text("Input"))
                        + " is not an input; "
                        + Words.advice(
                            text("Input"),
                            Arrays.stream(InputName.values()).map(InputName::toString).toList())));
  }

  /** Value, checked against the input's range. */
  public double value() {
    double value = requireNonNull(number("Value"));
    if (!input().range().contains(value)) {
      throw Refusal.argument(
          "Value", input() + " must be " + input().accepted() + ", not " + Decimals.text(value));
    }
    return value;
  }

  public @Nullable Double error() {
    Double error = number("Error");
    if (error != null && error < 0) {
      throw Refusal.argument("Error", "it must be 0 or more");
    }
    return error;
  }

  /** Adds to what the journal will say of it. */
  public void detail(String key, String value) {
    details.put(key, value);
  }

  public Map<String, String> details() {
    return details;
  }
}
