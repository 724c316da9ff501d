package io.skidgate.server.calc;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.catalogue.Calculation;
import io.skidgate.metrology.catalogue.Catalogue;
import io.skidgate.metrology.catalogue.Input;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The catalogue in words: a calculation's help, and the manual's reference page. */
public final class Manual {
  private Manual() {}

  public static String help(Calculation calculation) {
    var text =
        new StringBuilder(
            calculation.name()
                + ": "
                + calculation.description()
                + "\n"
                + calculation.clause()
                + "\n\nInputs\n");
    calculation
        .inputs()
        .forEach(
            input ->
                text.append(
                    "  %-34s %s: %s; %s\n"
                        .formatted(
                            input.name(), input.description(), input.accepted(), need(input))));
    text.append("\nOutputs\n");
    calculation
        .outputs()
        .forEach(
            output ->
                text.append(
                    "  %-34s %s%s\n"
                        .formatted(
                            output.name(),
                            output.description(),
                            output.unit() == null ? "" : " [" + output.unit().symbol() + "]")));
    return text.toString();
  }

  /** The whole of {@code docs/reference.md}. */
  public static String reference() {
    var text =
        new StringBuilder(
            "# Calculation reference\n\n"
                + "Generated from the catalogue. Inputs and outputs stand in the order of the OPC"
                + " UA method's arguments, where their first letter is in upper case. See"
                + " [Calculations](calculations.md) for how to run them.\n");
    for (Calculation calculation : Catalogue.all()) {
      text.append(
          "\n## %s\n\n%s. %s.\n\n| Input | Meaning | Takes | |\n|---|---|---|---|\n"
              .formatted(calculation.name(), calculation.description(), calculation.clause()));
      calculation
          .inputs()
          .forEach(
              input ->
                  text.append(
                      "| `%s` | %s | %s | %s |\n"
                          .formatted(
                              input.name(), input.description(), input.accepted(), need(input))));
      text.append("\n| Output | Meaning | Unit |\n|---|---|---|\n");
      calculation
          .outputs()
          .forEach(
              output ->
                  text.append(
                      "| `%s` | %s | %s |\n"
                          .formatted(
                              output.name(),
                              output.description(),
                              output.unit() == null ? "" : output.unit().symbol())));
    }
    return text.toString();
  }

  public static String shown(@Nullable Object value) {
    if (value instanceof Double number) {
      return Decimals.text(number);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Manual::shown).collect(Collectors.joining("; "));
    }
    return Objects.toString(value, "none");
  }

  private static String need(Input input) {
    if (input.required()) {
      return "required";
    }
    return input.defaultValue() == null ? "optional" : "default " + shown(input.defaultValue());
  }
}
