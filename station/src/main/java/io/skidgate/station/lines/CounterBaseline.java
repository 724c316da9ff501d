package io.skidgate.station.lines;

import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Unpacker;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a line's counter stood when its flow was last booked.
 *
 * @param identity what must stay the same for the readings to mean anything; empty if they mean
 *     nothing
 * @param former the baseline before a jump
 */
record CounterBaseline(
    String identity, CounterTracker.@Nullable Mark base, CounterTracker.@Nullable Mark former) {
  static final String SUFFIX = "#counter";
  static final CounterBaseline DROPPED = new CounterBaseline("", null, null);
  static final Codec<CounterBaseline> CODEC =
      new Codec<>(1, CounterBaseline::write, CounterBaseline::read);

  private void write(Packer out) {
    Consumer<CounterTracker.Mark> mark =
        each -> out.number(each.raw()).number(each.value()).time(each.time());
    out.text(identity).optional(base, mark).optional(former, mark);
  }

  private static CounterBaseline read(Unpacker in) {
    Supplier<CounterTracker.Mark> mark =
        () -> new CounterTracker.Mark(in.number(), in.number(), in.time(), null);
    String identity = in.text();
    return identity.isEmpty()
        ? DROPPED
        : new CounterBaseline(identity, in.optional(mark), in.optional(mark));
  }
}
