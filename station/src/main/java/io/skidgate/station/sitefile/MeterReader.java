package io.skidgate.station.sitefile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.ChannelSettings;
import io.skidgate.drivers.Device;
import io.skidgate.drivers.Point;
import io.skidgate.input.Documents;
import io.skidgate.input.Node;
import io.skidgate.input.Times;
import io.skidgate.input.Words;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the channels and the meters on them. */
final class MeterReader {
  private static final List<String> DEVICE_KEYS =
      List.of(
          "name",
          "unitId",
          "order",
          "addressBase",
          "poll",
          "maxRegisters",
          "maxGap",
          "enron",
          "manufacturer",
          "model",
          "status",
          "signals");

  final Section<ChannelSettings> channels;
  final Section<Meter> meters;
  private final Map<String, Section<Signal>> signals = new HashMap<>();
  private final Map<String, String> portUsers = new HashMap<>();
  private final Duration cycle;
  private final Map<String, String> settings;

  MeterReader(Node root, Duration cycle, Map<String, String> settings) {
    this.cycle = cycle;
    this.settings = settings;
    channels = new Section<>(root.get("channels"), "channel", this::channel);
    meters = new Section<>(root.get("meters"), "meter", this::meter);
    for (ChannelSettings channel : channels.all().values()) {
      double load = 0;
      for (Meter meter : meters.all().values()) {
        if (meter.channel().equals(channel)) {
          load +=
              (double) channel.pollTime(meter.device()).toNanos() / meter.device().poll().toNanos();
        }
      }
      if (load > 1) {
        root.get("channels")
            .get(channel.id())
            .warn(
                "channel "
                    + channel.id()
                    + " cannot carry its requests within the poll period: they need "
                    + Math.round(100 * load)
                    + " % of the line's time, before the devices' own delays; poll less often,"
                    + " raise baud, or bridge gaps with maxGap");
      }
    }
  }

  /** The signal that {@code METER.signal} names. */
  @Nullable Signal signal(Node reference) {
    String text = reference.read(typed -> typed);
    if (text == null) {
      return null;
    }
    int dot = text.indexOf('.');
    if (dot < 0) {
      reference.error(Words.quote(text) + " is not a signal; write it as METER.signal");
      return null;
    }
    meters.find(text.substring(0, dot), reference);
    Section<Signal> ofMeter = signals.get(text.substring(0, dot));
    return ofMeter == null
        ? null
        : ofMeter.find(SignalTable.id(text.substring(dot + 1)), reference);
  }

  private ChannelSettings channel(Node node) {
    ChannelSettings.Protocol protocol =
        node.get("type")
            .choice(
                List.of(ChannelSettings.Protocol.values()),
                node.has("device") ? ChannelSettings.Protocol.RTU : ChannelSettings.Protocol.TCP);
    var keys =
        new ArrayList<>(
            List.of("name", "type", "timeout", "delayAfterConnect", "delayBetweenRequests"));
    keys.addAll(
        protocol.isSerial()
            ? List.of("device", "baud", "dataBits", "parity", "stopBits")
            : List.of("host", "port"));
    node.keys(keys);
    ChannelSettings.Port port =
        protocol.isSerial()
            ? new ChannelSettings.Serial(
                device(node.require("device", "/dev/ttyUSB0")),
                node.get("baud").integer(50, 4_000_000, 19200),
                node.get("dataBits")
                    .integer(protocol == ChannelSettings.Protocol.RTU ? 8 : 7, 8, 8),
                node.get("parity").choice(List.of("none", "even", "odd"), "even"),
                node.get("stopBits").integer(1, 2, 1))
            : new ChannelSettings.Network(
                SiteReader.host(node.require("host", "192.168.1.10")),
                node.get("port").integer(1, 65535, 502));
    String other =
        protocol.isSerial() && node.has("device")
            ? portUsers.putIfAbsent(port.toString(), node.name())
            : null;
    if (other != null) {
      node.error(
          "channel " + other + " already uses " + port + "; put all its meters on one channel");
    }
    Duration minute = Duration.ofMinutes(1);
    return new ChannelSettings(
        node.name(),
        protocol,
        port,
        node.get("timeout").duration(Duration.ofMillis(10), minute, Duration.ofSeconds(1)),
        node.get("delayAfterConnect").duration(Duration.ZERO, minute, Duration.ZERO),
        node.get("delayBetweenRequests").duration(Duration.ZERO, minute, Duration.ZERO));
  }

  /** A name such as COM3 stays as it is; a path is relative to the file. */
  private static String device(Node node) {
    return node.text("").contains("/") ? String.valueOf(node.path()) : node.text("");
  }

  private @Nullable Meter meter(Node own) {
    own.keys(
        Stream.concat(
                DEVICE_KEYS.stream(),
                Stream.of("channel", "serialNumber", "verifiedUntil", "profile", "signalsFrom"))
            .toList());
    var definitions = new LinkedHashMap<String, Node>();
    Node profile =
        requireNonNullElse(
            own.get("profile")
                .read(
                    text ->
                        Documents.read(requireNonNull(own.get("profile").path()), own.problems())
                            .keys(DEVICE_KEYS)),
            Node.map(own.problems(), own.place(), "", Map.of()));
    Map<String, Node> imported =
        requireNonNullElse(
            own.get("signalsFrom")
                .read(
                    text ->
                        SignalTable.read(
                            requireNonNull(own.get("signalsFrom").path()), own.problems())),
            Map.of());
    for (Map<String, Node> layer :
        List.of(profile.get("signals").entries(), imported, own.get("signals").entries())) {
      layer.forEach(
          (name, signal) -> definitions.merge(name, signal, (under, over) -> over.over(under)));
    }
    Node node = own.over(profile);
    Node all = Node.map(own.problems(), own.place(), "signals", definitions);
    if (own.has("profile") || own.has("signalsFrom")) {
      node.flatten("meters." + own.name(), settings);
      all.flatten("meters." + own.name() + ".signals", settings);
    }

    var reader = new SignalReader(node);
    var section = new Section<Signal>(all, "signal of " + own.name() + " named", reader::read);
    signals.put(own.name(), section);
    if (definitions.isEmpty() && !own.has("profile") && !own.has("signalsFrom")) {
      node.require("signals", "{massRate: {holding: 0, type: float32}}");
    }
    ChannelSettings channel =
        channels.find(node.require("channel", "the id of one of the channels"));
    boolean serial = channel != null && channel.protocol().isSerial();
    var device =
        new Device(
            own.name(),
            node.get("unitId").integer(serial ? 1 : 0, serial ? 247 : 255, 1),
            node.get("poll").duration(Duration.ofMillis(10), Duration.ofHours(1), cycle),
            node.get("maxRegisters").integer(1, 125, 125),
            node.get("maxGap").integer(0, 2000, 0),
            section.all().values().stream().map(Signal::point).toList());
    for (Point point : device.points()) {
      if (!device.fits(point.span())) {
        all.get(point.name())
            .error(
                point.name()
                    + " needs "
                    + point.span().count()
                    + " registers in one request, more than maxRegisters allows; raise it, or check"
                    + " the addresses");
      }
    }
    var nameplate =
        new Meter.Nameplate(
            node.get("manufacturer").text(""),
            node.get("model").text(""),
            node.get("serialNumber").text(""));
    LocalDate verifiedUntil = node.get("verifiedUntil").read(Times::date);
    return channel == null
        ? null
        : new Meter(
            own.name(),
            node.get("name").text(own.name()),
            channel,
            device,
            List.copyOf(section.all().values()),
            nameplate,
            verifiedUntil);
  }
}
