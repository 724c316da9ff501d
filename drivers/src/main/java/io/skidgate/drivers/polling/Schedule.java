package io.skidgate.drivers.polling;

import io.skidgate.drivers.Device;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which device of a channel is polled next, and backs off from silent ones. Times are
 * {@link System#nanoTime}s.
 */
public final class Schedule {
  /** Silent units together may take one part in this many of the line's time. */
  private static final int BACK_OFF_SHARE = 20;

  private static final long LONGEST_BACK_OFF = Duration.ofMinutes(1).toNanos();

  private final long[] periods;
  private final long[] due;
  private final int[] silences;

  public Schedule(List<Device> devices, long now) {
    periods = devices.stream().mapToLong(device -> device.poll().toNanos()).toArray();
    due = new long[periods.length];
    silences = new int[periods.length];
    Arrays.fill(due, now);
  }

  public int next() {
    int first = 0;
    for (int i = 1; i < due.length; i++) {
      if (due[i] - due[first] < 0) {
        first = i;
      }
    }
    return first;
  }

  public long due(int device) {
    return due[device];
  }

  public void polled(int device, boolean silent, long start, long end) {
    boolean lineWasDead = silentCount() == due.length;
    silences[device] = silent ? Math.min(30, silences[device] + 1) : 0;
    // A late poll is not made up for: the next one keeps the rhythm, or follows at once.
    due[device] = Math.max(due[device] + periods[device], end);
    if (silences[device] >= 2 && silentCount() < due.length) {
      long cost = end - start;
      due[device] =
          Math.max(
              due[device],
              end
                  + Math.min(
                      Math.min(
                          cost << Math.min(silences[device], 16),
                          cost * BACK_OFF_SHARE * silentCount()),
                      LONGEST_BACK_OFF));
    } else if (!silent && lineWasDead) {
      Arrays.fill(silences, 0);
    }
  }

  private int silentCount() {
    int silent = 0;
    for (int count : silences) {
      silent += count > 0 ? 1 : 0;
    }
    return silent;
  }
}
