package io.skidgate.station;

import static java.util.Objects.requireNonNull;

import io.skidgate.input.Words;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Context;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.tanks.TankState;
import io.skidgate.station.values.Event;
import io.skidgate.station.wells.Laboratory;
import io.skidgate.station.wells.TestedWell;
import io.skidgate.station.wells.WellState;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hands each order to the part that it is for, and journals what came of it. */
record CommandDispatcher(FlowComputer computer) {

  /** Returns what was done, in words, once it is stored. */
  String execute(CommandRequest request) {
    Context context = computer.context;
    Alarm alarm = context.findAlarm(request.target());
    if (alarm != null && Command.of("Alarms").contains(request.command())) {
      // Even with a failed store, whose own alarm must be open to acknowledgement.
      alarm.respond(
          request.text("EventId"),
          request.command() == Command.ACKNOWLEDGE,
          request.text("Comment"),
          request.user());
      computer.settle();
      return "done";
    }
    if (!computer.settle()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, "", "the store cannot be written, so nothing may be changed");
    }
    String[] steps = request.target().split("\\.", 2);
    if (steps.length < 2
        || context.currentValues.find(request.target()) == null
        || steps[1].contains(".")
        || !Command.of(steps[0]).contains(request.command())) {
      throw Refusal.state(Words.quote(request.target()) + " has no command " + request.command());
    }
    String result =
        switch (steps[0]) {
          case "Lines" -> toLine(request, requireNonNull(computer.lines.get(steps[1])));
          case "Wells" -> toWell(request, requireNonNull(computer.wells.get(steps[1])));
          case "TestUnits" ->
              requireNonNull(computer.testUnits.get(steps[1])).execute(request, null);
          case "Tanks" -> toTank(request, requireNonNull(computer.tanks.get(steps[1])));
          default -> computer.periodCloser.account(request.target()).execute(request);
        };
    context.journal.note(
        Event.Type.COMMAND,
        request.target(),
        request.user(),
        request.command() + ": " + result,
        request.details());
    return computer.settle()
        ? result
        : result + "; this is not stored yet, because the store has just failed";
  }

  private String toLine(CommandRequest request, LineState line) {
    WellState well =
        computer.wells.values().stream()
            .filter(each -> !(each instanceof TestedWell) && each.lines().contains(line))
            .findFirst()
            .orElse(null);
    return switch (request.command()) {
      case START_BATCH -> computer.periodCloser.account(request.target()).execute(request);
      case END_BATCH -> {
        String result = computer.periodCloser.account(request.target()).execute(request);
        line.batchEnded();
        yield result;
      }
      case SET_MAINTENANCE -> line.setMaintenance(request.flag("On"));
      case ENTER_LAB_RESULT, RECALCULATE -> correct(request, List.of(line), well);
      default ->
          (well != null && well.inputs().sources().containsKey(request.input())
                  ? well.inputs()
                  : line.inputs())
              .execute(request);
    };
  }

  private String toWell(CommandRequest request, WellState well) {
    TestedWell tested = well instanceof TestedWell onUnit ? onUnit : null;
    return switch (request.command()) {
      case ENTER_LAB_RESULT, RECALCULATE -> correct(request, well.lines(), well);
      case SET_PARAMETER, OVERRIDE, CLEAR_OVERRIDE ->
          well.inputsWith(request.input()).execute(request);
      case SET_MAINTENANCE -> {
        if (tested != null || well.lines().isEmpty()) {
          throw Refusal.state("this well has no line of its own; set maintenance on the line");
        }
        yield well.lines().stream()
            .map(line -> line.setMaintenance(request.flag("On")))
            .collect(Collectors.joining("; "));
      }
      default -> {
        if (tested == null) {
          throw Refusal.state(
              "this well is not on a test unit; its own line says whether it flows");
        }
        yield request.command() == Command.SET_ON_STREAM
            ? tested.setOnStream(request.flag("OnStream"))
            : requireNonNull(computer.testUnits.get(tested.unitId())).execute(request, tested);
      }
    };
  }

  private static String toTank(CommandRequest request, TankState tank) {
    return request.command() == Command.OPEN_TRANSFER || request.command() == Command.CLOSE_TRANSFER
        ? tank.execute(request)
        : tank.inputs().execute(request);
  }

  private String correct(CommandRequest request, List<LineState> lines, @Nullable WellState well) {
    var laboratory = new Laboratory(computer.context, computer.periodCloser, request, lines, well);
    return request.command() == Command.RECALCULATE
        ? laboratory.recalculate()
        : laboratory.enterResult();
  }
}
