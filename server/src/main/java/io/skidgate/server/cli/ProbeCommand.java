package io.skidgate.server.cli;

import io.skidgate.drivers.DataType;
import io.skidgate.drivers.Field;
import io.skidgate.drivers.ModbusFailure;
import io.skidgate.drivers.Poll;
import io.skidgate.drivers.Reading;
import io.skidgate.drivers.WordOrder;
import io.skidgate.drivers.polling.Probe;
import io.skidgate.input.BadInputException;
import io.skidgate.input.Words;
import io.skidgate.metrology.Decimals;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.sitefile.SiteReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "probe",
    description =
        "Read a meter once, and show each signal's raw words and its value under every order and at"
            + " address ±1. Stop the gateway first if they share a serial line.")
final class ProbeCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "SITE", description = "The site file.")
  Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "METER", description = "The meter's id.")
  String id = "";

  @Override
  public Integer call() {
    Site site = SiteReader.read(file);
    Meter meter = site.meters().get(id);
    if (meter == null) {
      throw new BadInputException(
          "there is no meter " + Words.quote(id) + "; " + Words.advice(id, site.meters().keySet()));
    }
    try (var probe = new Probe(meter.channel())) {
      Poll poll = probe.poll(meter.device());
      if (poll.readings().stream().allMatch(Objects::isNull)) {
        err()
            .println(
                id
                    + ": no reply from unit "
                    + meter.device().unitId()
                    + " on "
                    + meter.channel().port()
                    + " ("
                    + poll.failure()
                    + ")");
        return Skidgate.FAILED;
      }
      for (Signal signal : meter.signals()) {
        Field field = signal.point().field();
        Reading reading = poll.readings().get(signal.index());
        out()
            .println(
                signal.name()
                    + ": "
                    + field
                    + ", "
                    + field.type()
                    + (field.type().bytes() > 2 ? " " + field.order() : "")
                    + " = "
                    + (reading == null ? poll.failure() : shown(signal, reading)));
        out()
            .printf(
                "  %-14s %-20s %s%n",
                "address",
                "words",
                Arrays.stream(WordOrder.values())
                    .map(order -> "%-16s".formatted(order))
                    .collect(Collectors.joining())
                    .strip());
        for (int shift = field.address() == 0 ? 0 : -1; shift <= 1; shift++) {
          out()
              .printf(
                  "%s %-14s %s%n",
                  shift == 0 ? ">" : " ",
                  field.area() + " " + (field.address() + shift),
                  look(probe, meter, signal, shift));
        }
        out().println();
      }
    }
    out().println("Addresses are as on the wire, from 0. Each row is a reading of its own.");
    return 0;
  }

  private static String look(Probe probe, Meter meter, Signal signal, int shift) {
    try {
      Probe.Sight sight = probe.look(meter.device(), signal.point(), shift);
      int digits = signal.point().field().type().isFloat() ? 7 : 10;
      return "%-20s %s"
          .formatted(
              sight.words(),
              sight.values().values().stream()
                  .map(value -> "%-15s ".formatted(Decimals.text(value, digits)))
                  .collect(Collectors.joining()))
          .strip();
    } catch (ModbusFailure e) {
      return e.getMessage();
    }
  }

  private static String shown(Signal signal, Reading reading) {
    if (!reading.state().hasValue()) {
      return String.valueOf(reading.detail());
    }
    int digits = signal.point().field().type() == DataType.FLOAT32 ? 7 : 15;
    return Decimals.text(reading.value(), digits) + " " + signal.unitText();
  }
}
