package io.skidgate.station;

import io.skidgate.drivers.Clocks;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The computer that the gateway runs on. */
final class RealMachine implements Machine, AutoCloseable {
  private final Clocks clocks;
  private final Semaphore wakeUps = new Semaphore(0);
  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "store"));

  RealMachine(Clocks clocks) {
    this.clocks = clocks;
  }

  @Override
  public Clocks clocks() {
    return clocks;
  }

  @Override
  public void sleepUntil(long nanos) {
    try {
      if (wakeUps.tryAcquire(nanos - clocks.nanos(), TimeUnit.NANOSECONDS)) {
        wakeUps.drainPermits();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing may interrupt the station", e);
    }
  }

  @Override
  public void wake() {
    wakeUps.release();
  }

  @Override
  public void runOnDisk(Runnable work) {
    disk.execute(work);
  }

  @Override
  public boolean syncsDisk() {
    return true;
  }

  @Override
  public void close() {
    disk.shutdown();
  }
}
