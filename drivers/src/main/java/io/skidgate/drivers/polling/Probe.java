package io.skidgate.drivers.polling;

import io.skidgate.drivers.Block;
import io.skidgate.drivers.ChannelSettings;
import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Device;
import io.skidgate.drivers.Field;
import io.skidgate.drivers.ModbusFailure;
import io.skidgate.drivers.Point;
import io.skidgate.drivers.Poll;
import io.skidgate.drivers.WordOrder;
import io.skidgate.drivers.modbus.Master;
import io.skidgate.messages.BusText;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * Reads single values on request, for commissioning. It is not to share a channel with a running
 * gateway.
 */
public final class Probe implements AutoCloseable {
  private final Master master;

  /** A value's bytes as they came, and their meaning under each order. */
  public record Sight(String words, Map<WordOrder, Double> values) {}

  public Probe(ChannelSettings settings) {
    master = new Master(settings);
  }

  /** Polls the device once, as the gateway would. */
  public Poll poll(Device device) {
    return new DevicePoller(device, master, Clocks.SYSTEM).poll();
  }

  /** Reads a point as if it stood {@code shift} addresses further on. */
  public Sight look(Device device, Point point, int shift) throws ModbusFailure {
    Field field = point.field();
    Block block = Block.of(field.with(field.address() + shift, field.order()));
    if (block.start() < 0 || block.end() > 65536) {
      throw new ModbusFailure(ModbusFailure.Kind.REFUSED, BusText.NO_SUCH_ADDRESS.of());
    }
    byte[] data = master.read(device.unitId(), block);
    var values = new EnumMap<WordOrder, Double>(WordOrder.class);
    for (WordOrder order : WordOrder.values()) {
      values.put(
          order,
          point
              .scaling()
              .apply(
                  field.type().decode(field.with(block.start(), order).bits(data, block.start()))));
    }
    return new Sight(
        HexFormat.of().withUpperCase().formatHex(data).replaceAll("(.{4})(?=.)", "$1 "), values);
  }

  @Override
  public void close() {
    master.close();
  }
}
