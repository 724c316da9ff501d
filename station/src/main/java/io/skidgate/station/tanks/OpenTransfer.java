package io.skidgate.station.tanks;

import io.skidgate.station.site.InputName;
import io.skidgate.station.store.Codec;
import io.skidgate.station.store.Packer;
import io.skidgate.station.store.Unpacker;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Scale;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** A transfer that has begun, with the tank's gauging at that time. */
record OpenTransfer(String name, Instant time, Map<InputName, Measurement> gauging) {
  static final Codec<Optional<OpenTransfer>> CODEC =
      new Codec<>(
          2,
          (open, out) -> out.optional(open.orElse(null), transfer -> transfer.write(out)),
          in -> Optional.ofNullable(in.optional(() -> read(in))));

  private void write(Packer out) {
    out.text(name)
        .time(time)
        .map(
            gauging,
            input ->
                out.measured(input.measured())
                    .whole(input.quality().code())
                    .optionalMessage(input.reason())
                    .text(input.unknownError()));
  }

  private static OpenTransfer read(Unpacker in) {
    String name = in.text();
    Instant time = in.time();
    return new OpenTransfer(
        name,
        time,
        in.map(
            InputName.class,
            () ->
                new Measurement(
                    Scale.PERCENT,
                    in.measured(),
                    Quality.ofCode((int) in.whole()),
                    in.optionalMessageOrOldSentence(),
                    time,
                    in.text())));
  }
}
