package io.skidgate.drivers.polling;

import io.skidgate.drivers.Block;
import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.Device;
import io.skidgate.drivers.ModbusFailure;
import io.skidgate.drivers.ModbusFailure.Kind;
import io.skidgate.drivers.Point;
import io.skidgate.drivers.Poll;
import io.skidgate.drivers.Reading;
import io.skidgate.drivers.modbus.Master;
import io.skidgate.messages.BusText;
import io.skidgate.messages.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of one device's points. A block that the device refuses is split until only the guilty
 * addresses fail.
 */
final class DevicePoller {
  /** After this many polls the merged blocks are tried again, in case the refusal has passed. */
  private static final int POLLS_BEFORE_MERGING = 300;

  /** A request and the spans that it serves, by their places in {@link #spans}. */
  private record Group(Block block, List<Integer> spans) {}

  /** A point, with the places of its value's span and of its status word's, or -1 for none. */
  private record Source(Point point, int value, int status) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Reply(Block block, byte[] data, @Nullable Reading failure, Clocks.Moment at) {}

  private final Device device;
  private final Master master;
  private final Clocks clocks;
  private final List<Group> merged = new ArrayList<>();
  private final List<Block> spans;
  private final List<Source> sources;
  private final Deque<Group> groups = new ArrayDeque<>();
  private long polls;
  private boolean silent;

  DevicePoller(Device device, Master master, Clocks clocks) {
    this.device = device;
    this.master = master;
    this.clocks = clocks;
    spans = device.spans();
    sources = device.points().stream().map(this::source).toList();
    var left = new ArrayList<>(IntStream.range(0, spans.size()).boxed().toList());
    for (Block block : device.merge(spans)) {
      List<Integer> inside = left.stream().filter(span -> block.holds(spans.get(span))).toList();
      left.removeAll(Set.copyOf(inside));
      if (!inside.isEmpty()) {
        merged.add(new Group(block, inside));
      }
    }
  }

  /** Whether the last poll spent a timeout and got nothing for it. */
  boolean wasSilent() {
    return silent;
  }

  Poll poll() {
    if (polls++ % POLLS_BEFORE_MERGING == 0 && groups.size() != merged.size()) {
      groups.clear();
      groups.addAll(merged);
    }
    @Nullable Reply[] replies = new Reply[spans.size()];
    Message failure = null;
    silent = false;
    // Each group goes to the back once tried, so one that always fails cannot starve the others.
    for (int left = groups.size(); left > 0; left--) {
      Group group = groups.remove();
      long start = System.nanoTime();
      try {
        store(
            replies,
            group,
            new Reply(
                group.block(), master.read(device.unitId(), group.block()), null, clocks.now()));
      } catch (ModbusFailure e) {
        boolean refused = e.kind() == Kind.REFUSED || e.kind() == Kind.DEVICE;
        if (refused && group.spans().size() > 1) {
          int half = group.spans().size() / 2;
          groups.push(group(group.spans().subList(half, group.spans().size())));
          groups.push(group(group.spans().subList(0, half)));
          left += 2;
          continue;
        }
        if (refused) {
          Reading reading =
              Reading.failed(
                  e.kind() == Kind.REFUSED ? Reading.State.REFUSED : Reading.State.SENSOR_FAILURE,
                  BusText.REFUSES.of(group.block(), e.message()),
                  clocks.now());
          store(replies, group, new Reply(group.block(), new byte[0], reading, reading.at()));
        } else {
          failure = e.message();
          if (e.kind() == Kind.TIMEOUT
              || e.kind() == Kind.LINK
              || System.nanoTime() - start > device.poll().toNanos() / 2) {
            silent = Arrays.stream(replies).allMatch(Objects::isNull) && e.kind() != Kind.LINK;
            left = 0;
          }
        }
      }
      groups.add(group);
    }
    var readings = new ArrayList<@Nullable Reading>(sources.size());
    for (Source source : sources) {
      readings.add(reading(source, replies));
    }
    return new Poll(
        device.id(),
        Collections.unmodifiableList(readings),
        failure,
        master.diagnostics(device.unitId()),
        clocks.now());
  }

  private Source source(Point point) {
    Point.StatusWord status = point.status();
    return new Source(
        point,
        Collections.binarySearch(spans, point.span()),
        status == null ? -1 : Collections.binarySearch(spans, Block.of(status.field())));
  }

  private Group group(List<Integer> members) {
    return new Group(members.stream().map(spans::get).reduce(Block::joined).orElseThrow(), members);
  }

  private static void store(@Nullable Reply[] replies, Group group, Reply reply) {
    for (int span : group.spans()) {
      replies[span] = reply;
    }
  }

  private static @Nullable Reading reading(Source source, @Nullable Reply[] replies) {
    Point point = source.point();
    Reply reply = replies[source.value()];
    if (reply == null || reply.failure() != null) {
      return reply == null ? null : reply.failure();
    }
    Point.StatusWord status = point.status();
    if (status != null) {
      // A value is only as good as a status from the same poll.
      Reply word = replies[source.status()];
      if (word == null || word.failure() != null) {
        return word == null ? null : word.failure();
      }
      long bad = status.field().bits(word.data(), word.block().start()) & status.badMask();
      if (bad != 0) {
        return Reading.failed(
            Reading.State.SENSOR_FAILURE,
            BusText.STATUS_FAULT.of("0x%04X".formatted(bad), status.field()),
            reply.at());
      }
    }
    return point.decode(reply.data(), reply.block().start(), reply.at());
  }
}
