package io.skidgate.simulator;

import io.skidgate.drivers.Area;
import io.skidgate.drivers.Block;
import io.skidgate.drivers.DataType;
import io.skidgate.drivers.Field;
import io.skidgate.drivers.Point;
import io.skidgate.drivers.WordOrder;
import io.skidgate.station.site.Signal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One unit id's Modbus tables: it answers requests from its signals' readings. */
final class Registers {
  /**
   * Addresses this far past the last signal read as 0, as in most devices; beyond, they are
   * refused.
   */
  private static final int SPARE = 8;

  final List<Signal> signals = new ArrayList<>();

  /** The answer to a request's PDU. */
  byte[] answer(
      byte[] request, ToDoubleFunction<Signal> readings, ObjDoubleConsumer<Signal> writes) {
    int function = request[0];
    Area area = area(function);
    if (area == null) {
      return exception(function, 1);
    }
    if (request.length < (function >= 15 ? 7 : 5)) {
      return exception(function, 3);
    }
    int start = word(request, 1);
    int count = function <= 4 || function == 15 || function == 16 ? word(request, 3) : 1;
    List<Signal> touched = touched(request);
    int width = touched.isEmpty() ? 2 : touched.get(0).point().field().registerBytes();
    int length = area.holdsBits() ? (count + 7) / 8 : count * width;
    if (count < 1 || length > 250) {
      return exception(function, 3);
    }
    if (function > 4) {
      return write(request, start, count, touched, readings, writes);
    }
    if (start + count
        > SPARE
            + signals.stream()
                .flatMap(Registers::fields)
                .filter(field -> field.area() == area)
                .mapToInt(Field::end)
                .max()
                .orElse(-SPARE)) {
      return exception(function, 2);
    }
    byte[] data = new byte[length];
    for (Signal signal : touched) {
      Point point = signal.point();
      double raw = point.scaling().toRaw(readings.applyAsDouble(signal));
      Point.Plus plus = point.plus();
      put(
          data,
          start,
          point.field(),
          bits(
              point,
              point.field(),
              plus == null ? raw : firstPart(raw, plus),
              signal.counter() != null));
      if (plus != null) {
        put(
            data,
            start,
            plus.field(),
            bits(
                point,
                plus.field(),
                plus.weight() > 1
                    ? Math.floor(raw / plus.weight())
                    : (raw - Math.floor(raw)) / plus.weight(),
                true));
      }
    }
    return ByteBuffer.allocate(2 + length)
        .put((byte) function)
        .put((byte) length)
        .put(data)
        .array();
  }

  /** The signals that a request reads or writes. */
  List<Signal> touched(byte[] request) {
    if (request.length < 5) {
      return List.of();
    }
    Area area = area(request[0]);
    int start = word(request, 1);
    int end =
        start + (request[0] <= 4 || request[0] == 15 || request[0] == 16 ? word(request, 3) : 1);
    return signals.stream()
        .filter(
            signal -> {
              Block span = signal.point().span();
              return span.area() == area && span.start() < end && span.end() > start;
            })
        .toList();
  }

  static byte[] exception(int function, int code) {
    return new byte[] {(byte) (function | 0x80), (byte) code};
  }

  private static byte[] write(
      byte[] request,
      int start,
      int count,
      List<Signal> touched,
      ToDoubleFunction<Signal> readings,
      ObjDoubleConsumer<Signal> writes) {
    int function = request[0];
    List<Signal> targets =
        touched.stream()
            .filter(
                signal ->
                    signal.point().writable()
                        && signal.point().field().address() >= start
                        && signal.point().field().end() <= start + count)
            .toList();
    if (targets.isEmpty()) {
      return exception(function, 2);
    }
    for (Signal signal : targets) {
      Field field = signal.point().field();
      int index = field.address() - start;
      int at =
          switch (function) {
            case 5, 6 -> 3;
            case 22 -> 5;
            case 15 -> 6 + index / 8;
            default -> 6 + index * field.registerBytes();
          };
      if (at + (function == 15 ? 1 : field.type().bytes()) > request.length) {
        return exception(function, 3);
      }
      long bits =
          switch (function) {
            case 5 -> word(request, 3) >> 15;
            case 15 -> request[at] >> (index % 8) & 1;
            default -> value(request, at, field);
          };
      if (function == 22) {
        bits =
            (bits(
                        signal.point(),
                        field,
                        signal.point().scaling().toRaw(readings.applyAsDouble(signal)),
                        false)
                    & value(request, 3, field))
                | (bits & ~value(request, 3, field));
      }
      double raw =
          field.bit() >= 0 ? (double) (bits >> field.bit() & 1) : field.type().decode(bits);
      writes.accept(
          signal, raw * signal.point().scaling().scale() + signal.point().scaling().offset());
    }
    return Arrays.copyOf(request, function == 22 ? 7 : 5);
  }

  private static long bits(Point point, Field field, double raw, boolean counts) {
    if (field.isBoolean()) {
      return raw != 0 ? 1L << Math.max(0, field.bit()) : 0;
    }
    if (field.type() == DataType.FLOAT32) {
      return Float.floatToIntBits((float) raw);
    }
    if (field.type() == DataType.FLOAT64) {
      return Double.doubleToLongBits(raw);
    }
    if (Double.isNaN(raw)) {
      return point.invalid().stream().findFirst().orElse(-1L);
    }
    double lowest = field.type().isUnsigned() ? 0 : -field.type().span() / 2;
    return counts
        ? (long) Math.floor(raw + 1e-6)
        : Math.round(Math.min(lowest + field.type().span() - 1, Math.max(lowest, raw)));
  }

  private static void put(byte[] data, int start, Field field, long bits) {
    int index = field.address() - start;
    if (field.area().holdsBits()) {
      data[index / 8] |= (byte) (bits << (index % 8));
      return;
    }
    byte[] bytes =
        arranged(
            Arrays.copyOfRange(
                ByteBuffer.allocate(8).putLong(bits).array(), 8 - field.type().bytes(), 8),
            field.order());
    for (int i = 0; i < bytes.length; i++) {
      int at = index * field.registerBytes() + i;
      if (at >= 0 && at < data.length) {
        data[at] |= bytes[i];
      }
    }
  }

  private static long value(byte[] request, int at, Field field) {
    return new BigInteger(
            1, arranged(Arrays.copyOfRange(request, at, at + field.type().bytes()), field.order()))
        .longValue();
  }

  /** Each order is its own inverse. */
  private static byte[] arranged(byte[] bytes, WordOrder order) {
    boolean lowWordFirst = order == WordOrder.CDAB || order == WordOrder.DCBA;
    boolean lowByteFirst = order == WordOrder.BADC || order == WordOrder.DCBA;
    byte[] result = new byte[bytes.length];
    for (int word = 0; word < bytes.length; word += 2) {
      int from = lowWordFirst ? bytes.length - 2 - word : word;
      result[word] = bytes[lowByteFirst ? from + 1 : from];
      result[word + 1] = bytes[lowByteFirst ? from : from + 1];
    }
    return result;
  }

  private static Stream<Field> fields(Signal signal) {
    Point point = signal.point();
    return Stream.of(
            point.field(),
            point.plus() == null ? null : point.plus().field(),
            point.status() == null ? null : point.status().field())
        .filter(Objects::nonNull);
  }

  private static @Nullable Area area(int function) {
    return switch (function) {
      case 1, 5, 15 -> Area.COIL;
      case 2 -> Area.DISCRETE;
      case 4 -> Area.INPUT;
      case 3, 6, 16, 22 -> Area.HOLDING;
      default -> null;
    };
  }

  private static int word(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  /** The first register of a split total holds the remainder, or the whole units. */
  private static double firstPart(double raw, Point.Plus plus) {
    return plus.weight() > 1 ? raw % plus.weight() : Math.floor(raw);
  }
}
