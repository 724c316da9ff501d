package io.skidgate.station.lines;

import io.skidgate.station.core.Context;
import io.skidgate.station.site.Line;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import java.util.HashMap;

/**
 * Drops the stored baselines that a changed site file has made meaningless. Catching up from one
 * would book another meter's count, or flow that was meanwhile booked from a rate or on another
 * line.
 */
public final class Baselines {
  private static final String KEY = "counters";

  /** The meter behind a line's counter. */
  private record Source(String id, String address, String serialNumber) {
    static Source of(Meter meter) {
      return new Source(
          meter.id(),
          meter.channel().port() + " unit " + meter.device().unitId(),
          meter.nameplate().getOrDefault("SerialNumber", ""));
    }

    /** Without serial numbers, a meter may change its id or its address, but not both at once. */
    boolean isSameMeter(Source other) {
      return serialNumber.isEmpty() || other.serialNumber.isEmpty()
          ? id.equals(other.id) || address.equals(other.address)
          : serialNumber.equals(other.serialNumber);
    }
  }

  private Baselines() {}

  /** Call before the lines load their state. */
  public static void review(Context context) {
    var before = new HashMap<String, Source>();
    context.store.load(
        KEY,
        in -> in.each(() -> before.put(in.text(), new Source(in.text(), in.text(), in.text()))));
    var now = new HashMap<String, Source>();
    for (Line line : context.site.lines().values()) {
      Signal counter = line.counter();
      if (counter != null) {
        now.put(line.path(), Source.of(context.site.meter(counter)));
      }
    }
    before.forEach(
        (path, source) -> {
          Source present = now.get(path);
          if (present == null || !present.isSameMeter(source)) {
            context.store.save(key(path), CounterTracker::packNoBaseline);
          }
        });
    context.store.save(
        KEY,
        out ->
            out.list(
                now.entrySet(),
                each ->
                    out.text(each.getKey())
                        .text(each.getValue().id())
                        .text(each.getValue().address())
                        .text(each.getValue().serialNumber())));
    context.store.commit();
  }

  /** Where a line's {@link CounterTracker} is stored. */
  static String key(String linePath) {
    return linePath + "#counter";
  }
}
