package io.skidgate.station.laboratory;

import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.methods.MeteringMethods;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Line;
import io.skidgate.station.wells.TestedWell;
import io.skidgate.station.wells.WellState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a correction of one input is aimed at.
 *
 * @param well the well that the command named, or that has the line to itself
 * @param owner where the input is set: on the well or on the line
 */
record CorrectionTarget(InputName input, LineState line, @Nullable WellState well, InputSet owner) {
  static CorrectionTarget of(
      CommandRequest request, List<LineState> lines, @Nullable WellState well) {
    InputName input = request.input();
    LineState line =
        lines.stream()
            .filter(each -> takes(each.line(), input))
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.argument(
                        "Input", RefusalText.INPUT_NOT_TAKEN.of(request.target(), input)));
    requireComputable(line.line(), well, input);
    if (well != null
        && (well instanceof TestedWell
            || input.alternatives().stream().anyMatch(well.inputs().sources()::containsKey))) {
      return new CorrectionTarget(input, line, well, well.inputs());
    }
    return new CorrectionTarget(input, line, well, line.inputs());
  }

  private static boolean takes(Line line, InputName input) {
    return !input.isFlow()
        && (input == InputName.METER_FACTOR || MeteringMethods.of(line).inputs().contains(input));
  }

  /** An input may need others that the line does not have. */
  private static void requireComputable(Line line, @Nullable WellState well, InputName input) {
    var given = new HashSet<>(line.inputs().keySet());
    var replacing =
        new ArrayList<InputName>(well == null ? Set.of() : well.inputs().sources().keySet());
    replacing.add(input);
    for (InputName name : replacing) {
      given.removeAll(name.alternatives());
      given.add(name);
    }
    List<Message> faults = MeteringMethods.of(line).faults(given);
    if (!faults.isEmpty()) {
      throw Refusal.argument(
          "Input", RefusalText.TO_TAKE_INPUT.of(input, line.id(), faults.get(0)));
    }
  }

  /** A tested well shares its line, so its corrections take only the flow that bears its id. */
  String filter() {
    return well instanceof TestedWell ? well.id() : "";
  }

  @Nullable Double statedError(double value) {
    Double own = owner.errors().stated(input, value);
    return own != null ? own : line.inputs().errors().stated(input, value);
  }

  Refusal errorNeeded() {
    return Refusal.argument("Error", RefusalText.ERROR_NEEDED.of(input));
  }
}
