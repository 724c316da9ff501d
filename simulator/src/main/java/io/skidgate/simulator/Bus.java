package io.skidgate.simulator;

import io.skidgate.drivers.ChannelSettings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The units behind one port, and the faults of its wire. Each unit answers in order, as a real one
 * does. It runs on one thread.
 */
final class Bus {
  private static final long PACKET_GAP_MILLIS = 3;

  /** Where replies go. */
  interface Port {
    void send(byte[] bytes);

    void drop();
  }

  final ChannelSettings settings;
  final Map<Integer, Registers> units = new HashMap<>();
  private final Simulator simulator;
  private final ScheduledExecutorService thread;
  private final Map<Integer, CompletableFuture<?>> lastReply = new HashMap<>();

  Bus(ChannelSettings settings, Simulator simulator, ScheduledExecutorService thread) {
    this.settings = settings;
    this.simulator = simulator;
    this.thread = thread;
  }

  void receive(Wire wire, byte[] bytes, Port port) {
    for (Wire.Message request : wire.take(bytes)) {
      Registers unit = units.get(request.unit());
      if (unit == null) {
        continue;
      }
      Fault fault = simulator.strike(unit, request.pdu());
      Fault.Kind kind = fault == null ? null : fault.kind();
      if (kind == Fault.Kind.DROP_CONNECTION) {
        port.drop();
      }
      if (kind == Fault.Kind.SILENCE || kind == Fault.Kind.DROP_CONNECTION) {
        continue;
      }
      byte[] pdu =
          fault != null && kind == Fault.Kind.EXCEPTION
              ? Registers.exception(request.pdu()[0], fault.code())
              : spoiled(simulator.answer(unit, request.pdu()), kind);
      byte[] frame =
          wire.frame(
              new Wire.Message(
                  request.transaction(),
                  kind == Fault.Kind.WRONG_UNIT ? request.unit() ^ 0x80 : request.unit(),
                  pdu),
              kind == Fault.Kind.BAD_CRC);
      boolean halved = kind == Fault.Kind.HALF_FRAME || kind == Fault.Kind.SPLIT_FRAME;
      send(
          request.unit(),
          port,
          Arrays.copyOf(frame, halved ? frame.length / 2 : frame.length),
          fault != null && kind == Fault.Kind.DELAY ? fault.delay().toMillis() : 0);
      if (kind == Fault.Kind.SPLIT_FRAME) {
        send(
            request.unit(),
            port,
            Arrays.copyOfRange(frame, frame.length / 2, frame.length),
            PACKET_GAP_MILLIS);
      }
    }
  }

  private void send(int unit, Port port, byte[] bytes, long delayMillis) {
    Executor when =
        delayMillis == 0
            ? Runnable::run
            : task -> {
              var unused = thread.schedule(task, delayMillis, TimeUnit.MILLISECONDS);
            };
    lastReply.put(
        unit,
        lastReply
            .getOrDefault(unit, CompletableFuture.completedFuture(null))
            .whenCompleteAsync((done, failure) -> port.send(bytes), when));
  }

  /** A wrong reply also carries wrong data, so that accepting one always shows. */
  private static byte[] spoiled(byte[] pdu, Fault.@Nullable Kind kind) {
    if (kind != Fault.Kind.WRONG_UNIT
        && kind != Fault.Kind.WRONG_FUNCTION
        && kind != Fault.Kind.WRONG_LENGTH) {
      return pdu;
    }
    boolean read = pdu[0] >= 1 && pdu[0] <= 4;
    int extra = pdu.length > 200 ? -2 : 2;
    byte[] wrong = Arrays.copyOf(pdu, pdu.length + (kind == Fault.Kind.WRONG_LENGTH ? extra : 0));
    Arrays.fill(wrong, 2, wrong.length, (byte) 0x45);
    if (kind == Fault.Kind.WRONG_FUNCTION) {
      wrong[0] = (byte) (pdu[0] == 3 ? 4 : 3);
    }
    wrong[1] = read ? (byte) (wrong.length - 2) : wrong[1];
    return wrong;
  }
}
