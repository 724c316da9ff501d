package io.skidgate.station.site;

import io.skidgate.drivers.ChannelSettings;
import io.skidgate.drivers.Device;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instrument. {@code nameplate} has its manufacturer, model and serial number by node name. */
public record Meter(
    String id,
    String name,
    ChannelSettings channel,
    Device device,
    List<Signal> signals,
    Map<String, String> nameplate,
    @Nullable LocalDate verifiedUntil) {
  /** For how long a reading stands without a newer one. */
  public Duration staleTimeout() {
    return device.poll().multipliedBy(2).plus(channel.timeout());
  }
}
