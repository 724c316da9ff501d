package io.skidgate.station.methods;

import static java.util.Objects.requireNonNull;

import io.skidgate.station.site.Line;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every metering method. */
public final class MeteringMethods {
  public static final List<MeteringMethod> ALL =
      List.of(
          new MassMethod(),
          new VolumeMethod(),
          new CustodyMethod(),
          new GasMethod(),
          new WetGasMethod());

  private static final Map<String, MeteringMethod> BY_NAME =
      ALL.stream().collect(Collectors.toMap(method -> method.id().name(), method -> method));

  private MeteringMethods() {}

  public static MeteringMethod of(Line line) {
    return named(line.method().name());
  }

  public static MeteringMethod named(String name) {
    return requireNonNull(BY_NAME.get(name), name);
  }
}
