package io.skidgate.station.tanks;

import static java.util.Objects.requireNonNull;

import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.gost26976.PermittedMassError;
import io.skidgate.station.commands.Command;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.core.Context;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.totals.Accumulation;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.TagValue;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One tank as it runs: its inventory, and the transfer that is open. A receipt has a negative mass.
 */
public final class TankState {
  private static final String TRANSFER = "Transfer";

  private record Opening(String name, Instant time, Map<InputName, Measurement> inputs) {}

  private final Context context;
  private final Site.Tank tank;
  private final String path;
  private final InputSet inputs;
  private final PublishedObject live;
  private final PublishedObject current;
  private final PublishedObject last;
  private final Scale volumes;
  private final Scale masses;
  private @Nullable Opening opening;
  private @Nullable PeriodRecord latest;
  private boolean unpublished = true;

  public TankState(Context context, Site.Tank tank, Map<String, MeterState> meters) {
    this.context = context;
    this.tank = tank;
    path = "Tanks." + tank.id();
    live = context.currentValues.add(path, tank.name());
    current = context.currentValues.add(path + ".CurrentTransfer", "");
    last = context.currentValues.add(path + ".LastTransfer", "");
    inputs = new InputSet(context, path, tank.inputs(), meters);
    volumes = Scale.of(Unit.CUBIC_METRE, tank.table().points().lastEntry().getValue());
    masses = Scale.of(Unit.TONNE, volumes.range().high());
    context.store.load(
        path,
        in ->
            opening =
                in.optional(
                    () -> {
                      String name = in.text();
                      Instant time = in.time();
                      return new Opening(
                          name,
                          time,
                          in.map(
                              InputName.class,
                              () ->
                                  new Measurement(
                                      masses,
                                      in.measured(),
                                      Quality.ofCode((int) in.whole()),
                                      in.text(),
                                      time,
                                      in.text())));
                    }));
    latest = context.store.archive().latest(path, TRANSFER);
    inputs.onChange(this::update);
    update();
  }

  public InputSet inputs() {
    return inputs;
  }

  /** Carries out OpenTransfer or CloseTransfer. */
  public String execute(CommandRequest request) {
    Opening open = opening;
    if ((request.command() == Command.OPEN_TRANSFER) == (open != null)) {
      throw Refusal.state(
          open == null ? "no transfer is open" : "a transfer is already open; close it first");
    }
    Map<InputName, Measurement> now = inputs.read();
    var gauge = new TankGauge(tank, now, "");
    Measurement unusable =
        Stream.concat(now.values().stream(), Stream.of(gauge.compute(masses, gauge::grossMass)))
            .filter(measurement -> measurement.value() == null)
            .findFirst()
            .orElse(null);
    if (unusable != null) {
      throw Refusal.state("the tank cannot be gauged now: " + unusable.reason());
    }
    Instant time = context.ledgerTime();
    opening = open == null ? new Opening(request.text("Name"), time, now) : null;
    if (open != null) {
      latest =
          context.journal.record(
              path,
              TRANSFER,
              latest,
              open.time(),
              time,
              tank.hydrostatic()
                  ? "GOST 26976-86, eq. 5 and 10 (hydrostatic)"
                  : "GOST 26976-86, eq. 3 and 9 (static)",
              transfer(open, now, time));
    }
    context.store.save(
        path,
        out ->
            out.optional(
                opening,
                each ->
                    out.text(each.name())
                        .time(each.time())
                        .map(
                            each.inputs(),
                            measurement ->
                                out.measured(measurement.measured())
                                    .whole(measurement.quality().code())
                                    .text(measurement.reason())
                                    .text(measurement.unknownError()))));
    unpublished = true;
    return open == null
        ? "transfer " + nextNumber() + " is open"
        : "transfer " + (nextNumber() - 1) + " is closed";
  }

  /** Call only when everything is committed. */
  public void publish() {
    if (unpublished) {
      unpublished = false;
      last.publish(PeriodRecord.view(latest, blank(), context.now()));
      update();
    }
  }

  private void update() {
    Map<InputName, Measurement> measurements = inputs.read();
    Instant now = context.now();
    live.publishLazily(
        () -> {
          var gauge = new TankGauge(tank, measurements, "");
          var data = new LinkedHashMap<String, TagValue>();
          data.put("Level", requireNonNull(measurements.get(InputName.LEVEL)));
          data.put("Volume", gauge.compute(volumes, gauge::inventory));
          data.put("GrossMass", gauge.compute(masses, d -> gauge.processed(d, gauge.grossMass(d))));
          data.put("NetMass", gauge.compute(masses, d -> gauge.processed(d, gauge.netMass(d))));
          measurements.forEach((name, measurement) -> data.put("Inputs." + name, measurement));
          return data;
        });
    Opening open = opening;
    var running =
        open == null
            ? null
            : new PeriodRecord(
                path,
                TRANSFER,
                nextNumber(),
                0,
                open.time(),
                now,
                now,
                "",
                "",
                "",
                "",
                transfer(open, measurements, now));
    var view = new LinkedHashMap<>(PeriodRecord.view(running, blank(), now));
    view.replaceAll(
        (key, tagValue) ->
            open == null
                ? tagValue.without(Quality.NO_DATA, "no transfer is open", context.started.wall())
                : tagValue);
    view.put("Open", PlainValue.of(open != null, now));
    current.publish(view);
  }

  private long nextNumber() {
    return latest == null ? 1 : latest.number() + 1;
  }

  private Map<String, TagValue> blank() {
    return transfer(new Opening("", Instant.EPOCH, Map.of()), Map.of(), Instant.EPOCH);
  }

  private Map<String, TagValue> transfer(
      Opening open, Map<InputName, Measurement> closing, Instant time) {
    var before = new TankGauge(tank, apart(open.inputs(), " (before)"), " (before)");
    var after = new TankGauge(tank, apart(closing, " (after)"), " (after)");
    Measurement gross = after.compute(masses, d -> after.processed(d, before.grossMoved(d, after)));
    Measurement net = after.compute(masses, d -> after.processed(d, before.netMoved(d, after)));
    boolean byNet = after.has(InputName.WATER_VOLUME_FRACTION);
    Measurement judged = byNet ? net : gross;
    Function<Measured, @Nullable Double> permitted =
        mass ->
            PermittedMassError.of(
                tank.hydrostatic()
                    ? PermittedMassError.Method.HYDROSTATIC
                    : PermittedMassError.Method.STATIC,
                tank.product(),
                mass.value(),
                byNet ? PermittedMassError.Basis.NET : PermittedMassError.Basis.GROSS);
    var data = new LinkedHashMap<String, TagValue>();
    data.put("Name", PlainValue.of(open.name(), time));
    data.put("GrossMass", gross);
    data.put("NetMass", net);
    data.put("PermittedError", PlainValue.from(judged, permitted::apply));
    data.put(
        "WithinLimit",
        PlainValue.from(
            judged.degraded(Quality.SUB_NORMAL, judged.unknownError()),
            mass -> {
              Double limit = permitted.apply(mass);
              Double relative = mass.relativeUncertainty();
              return limit == null || relative == null ? null : relative <= limit;
            }));
    data.put(
        "LevelBefore", before.compute(Scale.of(Unit.METRE), d -> before.get(d, InputName.LEVEL)));
    data.put("LevelAfter", after.compute(Scale.of(Unit.METRE), d -> after.get(d, InputName.LEVEL)));
    data.put("VolumeBefore", before.compute(volumes, before::inventory));
    data.put("VolumeAfter", after.compute(volumes, after::inventory));
    return data;
  }

  /** The same figures, with error sources of their own. */
  private static Map<InputName, Measurement> apart(
      Map<InputName, Measurement> measurements, String suffix) {
    return Accumulation.mapped(
        measurements,
        measurement ->
            measurement.value() == null
                ? measurement
                : measurement.with(
                    measurement.scale(),
                    Measured.of(
                        measurement.value().value(),
                        measurement.value().contributions().entrySet().stream()
                            .collect(
                                Collectors.toMap(
                                    part -> part.getKey() + suffix, Map.Entry::getValue)))));
  }
}
