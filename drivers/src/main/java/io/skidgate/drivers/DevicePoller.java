package io.skidgate.drivers;

import io.skidgate.drivers.ModbusFailure.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads all of one device's points. A block that the device refuses is split until only the guilty
 * addresses fail.
 */
final class DevicePoller {
  /** After this many polls the merged blocks are tried again, in case the refusal has passed. */
  private static final int POLLS_BEFORE_MERGING = 300;

  /** A request and the spans that it serves. */
  private record Group(Block block, List<Block> spans) {
    static Group of(List<Block> spans) {
      return new Group(spans.stream().reduce(Block::joined).orElseThrow(), spans);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
  private record Reply(Block block, byte[] data, @Nullable Reading failure, Clocks.Moment at) {}

  private final Device device;
  private final Master master;
  private final Clocks clocks;
  private final List<Group> merged = new ArrayList<>();
  private final List<Block> spanOfPoint;
  private final Deque<Group> groups = new ArrayDeque<>();
  private long polls;
  private boolean silent;

  DevicePoller(Device device, Master master, Clocks clocks) {
    this.device = device;
    this.master = master;
    this.clocks = clocks;
    spanOfPoint = device.points().stream().map(Point::span).toList();
    var left = new ArrayList<>(device.spans());
    for (Block block : device.plan()) {
      List<Block> inside = left.stream().filter(block::holds).toList();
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
    var replies = new HashMap<Block, Reply>();
    String failure = "";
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
          groups.push(Group.of(group.spans().subList(half, group.spans().size())));
          groups.push(Group.of(group.spans().subList(0, half)));
          left += 2;
          continue;
        }
        if (refused) {
          Reading reading =
              Reading.failed(
                  e.kind() == Kind.REFUSED ? Reading.State.REFUSED : Reading.State.SENSOR_FAILURE,
                  "the device refuses " + group.block() + " (" + e.getMessage() + ")",
                  clocks.now());
          store(replies, group, new Reply(group.block(), new byte[0], reading, reading.at()));
        } else {
          failure = e.getMessage();
          if (e.kind() == Kind.TIMEOUT
              || e.kind() == Kind.LINK
              || System.nanoTime() - start > device.poll().toNanos() / 2) {
            silent = replies.isEmpty() && e.kind() != Kind.LINK;
            left = 0;
          }
        }
      }
      groups.add(group);
    }
    var readings = new ArrayList<@Nullable Reading>(spanOfPoint.size());
    for (int i = 0; i < spanOfPoint.size(); i++) {
      readings.add(reading(device.points().get(i), replies.get(spanOfPoint.get(i)), replies));
    }
    return new Poll(
        device.id(),
        Collections.unmodifiableList(readings),
        failure,
        master.diagnostics(device.unitId()));
  }

  private static void store(Map<Block, Reply> replies, Group group, Reply reply) {
    group.spans().forEach(span -> replies.put(span, reply));
  }

  private static @Nullable Reading reading(
      Point point, @Nullable Reply reply, Map<Block, Reply> replies) {
    if (reply == null || reply.failure() != null) {
      return reply == null ? null : reply.failure();
    }
    Point.StatusWord status = point.status();
    if (status != null) {
      // A value is only as good as a status from the same poll.
      Reply word = replies.get(Block.of(status.field()));
      if (word == null || word.failure() != null) {
        return word == null ? null : word.failure();
      }
      long bad = status.field().bits(word.data(), word.block().start()) & status.badMask();
      if (bad != 0) {
        return Reading.failed(
            Reading.State.SENSOR_FAILURE,
            "the device's status reports a fault (bits 0x%04X of %s)"
                .formatted(bad, status.field()),
            reply.at());
      }
    }
    return point.decode(reply.data(), reply.block().start(), reply.at());
  }
}
