package io.skidgate.station.tanks;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Message;
import io.skidgate.metrology.Measured;
import io.skidgate.metrology.Unit;
import io.skidgate.metrology.gost26976.PermittedMassError;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.TankTags;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Site;
import io.skidgate.station.values.EnumMaps;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PlainValue;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import io.skidgate.station.values.Tag;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.TagValues;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tank's inventory from one gauging, and a transfer from two. Immutable. */
final class TankCalculation {
  private final Site.Tank tank;
  private final Scale volumes;
  private final Scale masses;

  TankCalculation(Site.Tank tank) {
    this.tank = tank;
    volumes = Scale.of(Unit.CUBIC_METRE, tank.table().points().lastEntry().getValue());
    masses = Scale.of(Unit.TONNE, volumes.range().high());
  }

  Message method() {
    return Message.term(
        tank.hydrostatic()
            ? "GOST 26976-86, eq. 5 and 10 (hydrostatic)"
            : "GOST 26976-86, eq. 3 and 9 (static)");
  }

  /** A transfer's tags, with this tank's ranges. */
  TagList transferTags() {
    return new TagList(TankTags.OF_TRANSFER.stream().map(this::ranged).toList());
  }

  private Tag ranged(Tag tag) {
    if (tag instanceof MeasuredTag measured && measured.scale().unit() == Unit.TONNE) {
      return measured.withScale(masses);
    }
    if (tag instanceof MeasuredTag measured && measured.scale().unit() == Unit.CUBIC_METRE) {
      return measured.withScale(volumes);
    }
    return tag;
  }

  TagValues inventory(Map<InputName, Measurement> gauging, Instant time) {
    var gauge = new TankGauge(tank, gauging, "");
    return TankTags.INVENTORY
        .values(time)
        .put(TankTags.LEVEL, requireNonNull(gauging.get(InputName.LEVEL)))
        .put(TankTags.VOLUME, gauge.compute(volumes, gauge::inventory))
        .put(
            TankTags.GROSS_MASS, gauge.compute(masses, d -> gauge.processed(d, gauge.grossMass(d))))
        .put(TankTags.NET_MASS, gauge.compute(masses, d -> gauge.processed(d, gauge.netMass(d))))
        .build();
  }

  /** The first input or result of a gauging that has no value; null if the tank can be gauged. */
  @Nullable Measurement unusable(Map<InputName, Measurement> gauging) {
    var gauge = new TankGauge(tank, gauging, "");
    return Stream.concat(
            gauging.values().stream(), Stream.of(gauge.compute(masses, gauge::grossMass)))
        .filter(each -> each.value() == null)
        .findFirst()
        .orElse(null);
  }

  /** A receipt has a negative mass. */
  TagValues transfer(OpenTransfer open, Map<InputName, Measurement> closing, Instant time) {
    TankGauge before = gaugedApart(open.gauging(), " (before)");
    TankGauge after = gaugedApart(closing, " (after)");
    Measurement gross = after.compute(masses, d -> after.processed(d, before.grossMoved(d, after)));
    Measurement net = after.compute(masses, d -> after.processed(d, before.netMoved(d, after)));
    boolean byNet = after.has(InputName.WATER_VOLUME_FRACTION);
    Measurement judged = byNet ? net : gross;
    Message incomplete =
        judged.unknownError().isEmpty() ? null : Message.verbatim(judged.unknownError());
    return TankTags.OF_TRANSFER
        .values(time)
        .set(PeriodTags.NAME, open.name())
        .put(TankTags.GROSS_MASS, gross)
        .put(TankTags.NET_MASS, net)
        .put(
            PeriodTags.PERMITTED_ERROR,
            PlainValue.from(judged, mass -> permittedError(mass, byNet)))
        .put(
            PeriodTags.WITHIN_LIMIT,
            PlainValue.from(
                judged.degraded(Quality.SUB_NORMAL, incomplete),
                mass -> isWithinLimit(mass, byNet)))
        .put(
            TankTags.LEVEL_BEFORE,
            before.compute(TankTags.LEVEL.scale(), d -> before.get(d, InputName.LEVEL)))
        .put(
            TankTags.LEVEL_AFTER,
            after.compute(TankTags.LEVEL.scale(), d -> after.get(d, InputName.LEVEL)))
        .put(TankTags.VOLUME_BEFORE, before.compute(volumes, before::inventory))
        .put(TankTags.VOLUME_AFTER, after.compute(volumes, after::inventory))
        .build();
  }

  private @Nullable Double permittedError(Measured mass, boolean byNet) {
    PermittedMassError.Method method =
        tank.hydrostatic()
            ? PermittedMassError.Method.HYDROSTATIC
            : PermittedMassError.Method.STATIC;
    PermittedMassError.Basis basis =
        byNet ? PermittedMassError.Basis.NET : PermittedMassError.Basis.GROSS;
    return PermittedMassError.of(method, tank.product(), mass.value(), basis);
  }

  private @Nullable Boolean isWithinLimit(Measured mass, boolean byNet) {
    Double limit = permittedError(mass, byNet);
    Double relative = mass.relativeUncertainty();
    return limit == null || relative == null ? null : relative <= limit;
  }

  /**
   * The standard takes the errors of two gaugings as independent, so each has sources of its own.
   */
  private TankGauge gaugedApart(Map<InputName, Measurement> gauging, String suffix) {
    return new TankGauge(tank, EnumMaps.mapped(gauging, input -> renamed(input, suffix)), suffix);
  }

  private static Measurement renamed(Measurement input, String suffix) {
    if (input.value() == null) {
      return input;
    }
    var budget = new HashMap<String, Double>();
    input.value().contributions().forEach((source, part) -> budget.put(source + suffix, part));
    return input.withValue(Measured.of(input.value().value(), budget));
  }
}
