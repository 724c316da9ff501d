package io.skidgate.station;

import io.skidgate.drivers.Clocks;

/**
 * What the station's loop needs of the computer that it runs on. Trials supply one with made-up
 * time.
 */
public interface Machine {
  Clocks clocks();

  /** Returns at {@code nanos} on the monotonic clock, or sooner after {@link #wake}. */
  void sleepUntil(long nanos);

  /** Ends the present sleep, or the next one. Any thread may call it. */
  void wake();

  /** Starts work that may block on the disk. */
  void runOnDisk(Runnable work);

  /** Whether a commit must wait until the disk has made it durable. */
  boolean syncsDisk();
}
