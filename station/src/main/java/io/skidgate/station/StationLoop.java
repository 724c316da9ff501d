package io.skidgate.station;

import io.skidgate.drivers.Poll;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoreFailure;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.wells.WellSwitch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The station's one thread: it takes polls and commands in turn, and runs the cycle. */
public final class StationLoop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(StationLoop.class);
  private static final int MOST_QUEUED = 10_000;

  private final Machine machine;
  private final Store store;
  private final FlowComputer computer;
  private final long period;
  private final Queue<Runnable> tasks = new LinkedBlockingQueue<>(MOST_QUEUED);
  private volatile boolean stopping;

  /** Opens the store and publishes every object. Throws {@link StoreFailure}. */
  public StationLoop(
      Site site, Path folder, Machine machine, Release release, WellSwitch.Writer writer) {
    this.machine = machine;
    period = site.cycle().toNanos();
    store = Store.open(folder, machine.syncsDisk());
    try {
      computer = new FlowComputer(site, machine.clocks(), store, release, writer);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  public CurrentValues currentValues() {
    return computer.currentValues;
  }

  /** A poll that finds the queue full is dropped; a counter makes up for it. */
  public void submit(Poll poll) {
    submit(computer -> computer.accept(poll));
  }

  /** Queues a command. */
  public PendingCommand submit(CommandRequest request) {
    var pending = new PendingCommand();
    submit(computer -> pending.run(() -> new CommandDispatcher(computer).execute(request)));
    return pending;
  }

  void submit(Consumer<FlowComputer> task) {
    tasks.offer(() -> task.accept(computer));
    machine.wake();
  }

  /** Runs until {@link #stop}. */
  public void run() {
    computer.clock.startPolling();
    store.writeThrough(
        work -> {
          var done = new CompletableFuture<Void>();
          machine.runOnDisk(
              () -> {
                try {
                  work.run();
                  done.complete(null);
                } catch (RuntimeException e) {
                  done.completeExceptionally(e);
                }
                machine.wake();
              });
          while (!done.isDone()) {
            machine.sleepUntil(machine.clocks().nanos() + period);
          }
          try {
            done.join();
          } catch (CompletionException e) {
            throw (RuntimeException) e.getCause();
          }
        });
    // Shortly after each round of polls, so that totals are fresh.
    long nextCycle = machine.clocks().nanos() + period / 4;
    while (!stopping) {
      for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
        guarded(task);
      }
      long now = machine.clocks().nanos();
      if (now - nextCycle >= 0) {
        guarded(computer::cycle);
        long missed = (now - nextCycle) / period;
        computer.system.cycleDone(Duration.ofNanos(machine.clocks().nanos() - now), missed);
        nextCycle += (missed + 1) * period;
      } else {
        guarded(computer::expire);
        machine.sleepUntil(Math.min(nextCycle, computer.nextExpiry()));
      }
    }
    tasks.forEach(StationLoop::guarded);
    guarded(
        () -> {
          computer.system.stopping();
          computer.commitAndPublish();
        });
  }

  public void stop() {
    stopping = true;
    machine.wake();
  }

  private static void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      LOG.error("The station met a fault, and goes on", e);
    }
  }

  /** Call once {@link #run} has ended. */
  @Override
  public void close() {
    store.close();
  }
}
