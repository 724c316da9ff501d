package io.skidgate.station;

import static java.util.Objects.requireNonNull;

import io.skidgate.input.Words;
import io.skidgate.station.core.Alarm;
import io.skidgate.station.core.Command;
import io.skidgate.station.core.Context;
import io.skidgate.station.core.Order;
import io.skidgate.station.core.Refusal;
import io.skidgate.station.lines.LineState;
import io.skidgate.station.live.Event;
import io.skidgate.station.tanks.TankState;
import io.skidgate.station.wells.Laboratory;
import io.skidgate.station.wells.TestedWell;
import io.skidgate.station.wells.WellState;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Hands each order to the part that it is for, and journals what came of it. */
record Orders(Plant plant) {

  /** Returns what was done, in words, once it is stored. */
  String execute(Order order) {
    Context context = plant.context;
    Alarm alarm = context.findAlarm(order.target());
    if (alarm != null && Command.of("Alarms").contains(order.command())) {
      // Even with a failed store, whose own alarm must be open to acknowledgement.
      alarm.respond(
          order.text("EventId"),
          order.command() == Command.ACKNOWLEDGE,
          order.text("Comment"),
          order.user());
      plant.settle();
      return "done";
    }
    if (!plant.settle()) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, "", "the store cannot be written, so nothing may be changed");
    }
    String[] steps = order.target().split("\\.", 2);
    if (steps.length < 2
        || context.board.find(order.target()) == null
        || steps[1].contains(".")
        || !Command.of(steps[0]).contains(order.command())) {
      throw Refusal.state(Words.quote(order.target()) + " has no command " + order.command());
    }
    String result =
        switch (steps[0]) {
          case "Lines" -> toLine(order, requireNonNull(plant.lines.get(steps[1])));
          case "Wells" -> toWell(order, requireNonNull(plant.wells.get(steps[1])));
          case "TestUnits" -> requireNonNull(plant.testUnits.get(steps[1])).execute(order, null);
          case "Tanks" -> toTank(order, requireNonNull(plant.tanks.get(steps[1])));
          default -> plant.ledger.account(order.target()).execute(order);
        };
    context.journal.note(
        Event.Type.COMMAND,
        order.target(),
        order.user(),
        order.command() + ": " + result,
        order.details());
    return plant.settle()
        ? result
        : result + "; this is not stored yet, because the store has just failed";
  }

  private String toLine(Order order, LineState line) {
    WellState well =
        plant.wells.values().stream()
            .filter(each -> !(each instanceof TestedWell) && each.lines().contains(line))
            .findFirst()
            .orElse(null);
    return switch (order.command()) {
      case START_BATCH -> plant.ledger.account(order.target()).execute(order);
      case END_BATCH -> {
        String result = plant.ledger.account(order.target()).execute(order);
        line.batchEnded();
        yield result;
      }
      case SET_MAINTENANCE -> line.setMaintenance(order.flag("On"));
      case ENTER_LAB_RESULT, RECALCULATE -> correct(order, List.of(line), well);
      default ->
          (well != null && well.inputs().sources().containsKey(order.input())
                  ? well.inputs()
                  : line.inputs())
              .execute(order);
    };
  }

  private String toWell(Order order, WellState well) {
    TestedWell tested = well instanceof TestedWell onUnit ? onUnit : null;
    return switch (order.command()) {
      case ENTER_LAB_RESULT, RECALCULATE -> correct(order, well.lines(), well);
      case SET_PARAMETER, OVERRIDE, CLEAR_OVERRIDE -> well.inputsWith(order.input()).execute(order);
      case SET_MAINTENANCE -> {
        if (tested != null || well.lines().isEmpty()) {
          throw Refusal.state("this well has no line of its own; set maintenance on the line");
        }
        yield well.lines().stream()
            .map(line -> line.setMaintenance(order.flag("On")))
            .collect(Collectors.joining("; "));
      }
      default -> {
        if (tested == null) {
          throw Refusal.state(
              "this well is not on a test unit; its own line says whether it flows");
        }
        yield order.command() == Command.SET_ON_STREAM
            ? tested.setOnStream(order.flag("OnStream"))
            : requireNonNull(plant.testUnits.get(tested.unitId())).execute(order, tested);
      }
    };
  }

  private static String toTank(Order order, TankState tank) {
    return order.command() == Command.OPEN_TRANSFER || order.command() == Command.CLOSE_TRANSFER
        ? tank.execute(order)
        : tank.inputs().execute(order);
  }

  private String correct(Order order, List<LineState> lines, @Nullable WellState well) {
    var laboratory = new Laboratory(plant.context, plant.ledger, order, lines, well);
    return order.command() == Command.RECALCULATE
        ? laboratory.recalculate()
        : laboratory.enterResult();
  }
}
