package io.skidgate.server.calc;

import io.skidgate.metrology.Decimals;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.catalogue.Calculation;
import io.skidgate.metrology.catalogue.Input;
import io.skidgate.metrology.catalogue.ValueType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A calculation's working as text, for following it by hand. */
final class Explanation {
  private Explanation() {}

  static String of(Calculation calculation, Job.Outcome outcome) {
    var text =
        new StringBuilder(calculation.name() + " (" + calculation.clause() + ")\n\nInputs\n");
    for (Input input : calculation.inputs()) {
      Object given = outcome.inputs().get(input.name());
      if (given != null || (input.defaultValue() != null && !input.defaultValue().equals(0.0))) {
        text.append(
            line(
                input.name(),
                given != null ? given : input.defaultValue(),
                input.unit(),
                given != null ? "" : " (default)"));
      }
    }
    text.append("\nSteps\n");
    outcome
        .result()
        .steps()
        .forEach(
            step ->
                text.append(
                    "  %-8s %s = %s\n"
                        .formatted(
                            step.equation().isEmpty() ? "" : "(" + step.equation() + ")",
                            step.formula(),
                            Decimals.text(step.value()))));
    Measured principal = outcome.result().principal();
    if (principal != null) {
      text.append(
          "\nError budget: each source's limit of error times the result's sensitivity to it\n");
      principal
          .budget()
          .forEach(
              entry ->
                  text.append(
                      String.format(
                          Locale.ROOT,
                          "  %-34s %14s %6.2f %%\n",
                          entry.source(),
                          Decimals.text(entry.contribution(), 6),
                          entry.share())));
      text.append("  R = √Σc² = ")
          .append(Decimals.text(principal.rootSumSquare()))
          .append("; the bound at P = 0.95 is 1.1·R, and the standard uncertainty R/√3\n");
    }
    text.append("\nResults\n");
    calculation.outputs().stream()
        .filter(output -> output.type() != ValueType.BUDGET && output.type() != ValueType.TEXTS)
        .forEach(
            output ->
                text.append(
                    line(output.name(), outcome.result().get(output.name()), output.unit(), "")));
    outcome
        .result()
        .warnings()
        .forEach(warning -> text.append("  Warning: ").append(warning).append('\n'));
    if (outcome.sampling() != null) {
      text.append(
          "\n"
              + "Monte Carlo: low and high hold 95 % of the samples; coverage is the % within the"
              + " linear bound\n");
      Job.measurements(outcome.sampling())
          .forEach((name, value) -> text.append(line(name, value, null, "")));
    }
    return text.append('\n').toString();
  }

  private static String line(
      String name, @Nullable Object value, @Nullable Unit unit, String remark) {
    return "  %-34s %s%s%s\n"
        .formatted(
            name,
            Manual.shown(value),
            value == null || unit == null || unit == Unit.ONE ? "" : " " + unit.symbol(),
            remark);
  }
}
