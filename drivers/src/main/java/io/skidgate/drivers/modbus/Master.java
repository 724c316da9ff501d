package io.skidgate.drivers.modbus;

import io.skidgate.drivers.Block;
import io.skidgate.drivers.ChannelSettings;
import io.skidgate.drivers.Diagnostics;
import io.skidgate.drivers.Field;
import io.skidgate.drivers.ModbusFailure;
import io.skidgate.drivers.ModbusFailure.Kind;
import io.skidgate.drivers.wire.Link;
import io.skidgate.messages.BusText;
import io.skidgate.messages.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes requests on one channel, one at a time and each by a deadline. Only the true answer to a
 * request is ever returned. One thread uses it; any thread may close it.
 */
public final class Master implements AutoCloseable {
  private static final Duration SHORTEST_QUIET = Duration.ofMillis(20);

  private final ChannelSettings settings;
  private final Framing framing;
  private final Map<Integer, UnitState> units = new HashMap<>();
  private volatile @Nullable Link link;
  private volatile boolean closed;
  private int transaction;
  private long readyAt = System.nanoTime();

  public Master(ChannelSettings settings) {
    this.settings = settings;
    framing = Framing.of(settings.protocol());
  }

  public Diagnostics diagnostics(int unitId) {
    return unit(unitId).diagnostics();
  }

  /** The data of the block. */
  public byte[] read(int unitId, Block block) throws ModbusFailure {
    boolean reused = link != null;
    byte[] pdu;
    try {
      pdu = call(unitId, Request.read(block));
    } catch (ModbusFailure e) {
      // Many devices close an idle connection. That is no fault, and a read is safe to repeat.
      if (!reused || e.kind() != Kind.LINK) {
        throw e;
      }
      pdu = call(unitId, Request.read(block));
    }
    return Arrays.copyOfRange(pdu, 2, pdu.length);
  }

  /** Returns only on the device's acknowledgement. The write is sent at most once. */
  public void write(int unitId, Field field, long bits) throws ModbusFailure {
    call(unitId, Request.write(field, bits));
  }

  private byte[] call(int unitId, Request request) throws ModbusFailure {
    UnitState unit = unit(unitId);
    for (int markers = 0; unit.couldConfuse(request); markers++) {
      if (markers > UnitState.MAX_UNANSWERED) {
        throw new ModbusFailure(Kind.REJECTED, BusText.LATE_REPLIES.of());
      }
      exchange(unitId, request.marker());
    }
    Frame reply = exchange(unitId, request);
    if (reply.isException()) {
      unit.exceptions++;
      throw ModbusFailure.exception(reply.pdu()[1] & 0xFF);
    }
    return reply.pdu();
  }

  private Frame exchange(int unitId, Request request) throws ModbusFailure {
    UnitState unit = unit(unitId);
    unit.requests++;
    Link open = connect();
    try {
      drain(open, readyAt, Duration.ZERO);
      transaction = (transaction + 1) & 0xFFFF;
      if (framing != Framing.TCP) {
        unit.sent(request);
      }
      long start = System.nanoTime();
      open.write(framing.encode(request.frame(transaction, unitId)));
      Frame reply =
          awaitReply(
              open,
              unitId,
              request,
              start + settings.timeout().plus(settings.wireTime(request.dataBytes())).toNanos());
      unit.roundTrip = Duration.ofNanos(System.nanoTime() - start);
      return reply;
    } catch (IOException e) {
      disconnect();
      throw new ModbusFailure(
          Kind.LINK, BusText.CONNECTION_LOST.of(settings.port(), String.valueOf(e.getMessage())));
    } catch (ModbusFailure e) {
      if (e.kind() == Kind.TIMEOUT) {
        unit.timeouts++;
      } else {
        unit.rejectedReplies++;
      }
      recover(open, e.kind() == Kind.TIMEOUT);
      throw e;
    } finally {
      readyAt =
          System.nanoTime()
              + Math.max(
                  settings.delayBetweenRequests().toNanos(),
                  framing == Framing.RTU ? settings.timeOf(3.5).toNanos() : 0);
    }
  }

  private Frame awaitReply(Link open, int unitId, Request request, long deadline)
      throws IOException, ModbusFailure {
    while (true) {
      Frame reply = framing.read(open, deadline);
      boolean expected =
          framing != Framing.TCP
              && units.containsKey(reply.unit())
              && unit(reply.unit()).settle(reply);
      Message fault = mismatch(reply, unitId, request);
      if (fault == null) {
        return reply;
      }
      if (!expected || System.nanoTime() - deadline > 0) {
        throw new ModbusFailure(Kind.REJECTED, fault);
      }
      // A late answer to an earlier request; ours may still follow.
      unit(reply.unit()).rejectedReplies++;
    }
  }

  /**
   * A socket is closed. A serial line is kept quiet, so that a slow unit does not talk over the
   * next request, and is drained.
   */
  private void recover(Link open, boolean timedOut) {
    if (!settings.protocol().isSerial()) {
      disconnect();
      return;
    }
    Duration quiet = SHORTEST_QUIET.plus(settings.timeOf(3.5));
    try {
      drain(
          open,
          System.nanoTime() + (timedOut ? settings.timeout().dividedBy(2) : quiet).toNanos(),
          quiet);
    } catch (IOException e) {
      disconnect();
    }
  }

  /**
   * Discards what arrives until {@code until}, and then until the line has been silent for {@code
   * quiet}. A babbling line is given up on.
   */
  private void drain(Link open, long until, Duration quiet) throws IOException {
    long giveUp = Math.max(until, System.nanoTime()) + settings.timeout().toNanos();
    long end = until;
    while (open.read(end) >= 0 && System.nanoTime() - giveUp < 0) {
      end = Math.max(end, System.nanoTime() + quiet.toNanos());
    }
  }

  private Link connect() throws ModbusFailure {
    Link open = link;
    if (open == null) {
      try {
        open = Link.open(settings);
      } catch (IOException e) {
        throw new ModbusFailure(
            Kind.LINK, BusText.CANNOT_CONNECT.of(settings.port(), String.valueOf(e.getMessage())));
      }
      link = open;
      readyAt = Math.max(readyAt, System.nanoTime() + settings.delayAfterConnect().toNanos());
    }
    if (closed) {
      disconnect();
      throw new ModbusFailure(Kind.LINK, BusText.CHANNEL_CLOSED.of());
    }
    return open;
  }

  private void disconnect() {
    Link open = link;
    link = null;
    if (open != null) {
      open.close();
    }
  }

  private UnitState unit(int unitId) {
    return units.computeIfAbsent(unitId, id -> new UnitState());
  }

  @Override
  public void close() {
    closed = true;
    disconnect();
  }

  /** Why a reply is not the answer to the request that was just sent; null if it is. */
  private @Nullable Message mismatch(Frame reply, int unitId, Request request) {
    if (framing == Framing.TCP && reply.transaction() != transaction) {
      return BusText.OTHER_REQUEST.of();
    }
    if (reply.unit() != unitId) {
      return BusText.OTHER_UNIT.of(reply.unit());
    }
    return request.isAnsweredBy(reply) ? null : BusText.WRONG_SHAPE.of();
  }
}
