package io.skidgate.station;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.polling.Channel;
import io.skidgate.metrology.Decimals;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.Archive;
import io.skidgate.station.store.Store;
import io.skidgate.station.store.StoreFailure;
import io.skidgate.station.store.Trends;
import io.skidgate.station.values.CurrentValues;
import io.skidgate.station.values.Event;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running site. Every method may be called from any thread. */
public final class Station implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Station.class);
  private static final long EXPIRY_NANOS = Duration.ofMillis(50).toNanos();
  private static final Duration COMMAND_WAIT = Duration.ofSeconds(10);
  private static final int MOST_QUEUED = 10_000;

  private final Site site;
  private final Path folder;
  private final Store store;
  private final FlowComputer computer;
  private final Trends trends;
  private final TrendRecorder recorder;
  private final Map<String, Channel> channels = new HashMap<>();
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>(MOST_QUEUED);
  private final Thread thread = new Thread(this::run, "station");
  private final ScheduledExecutorService trendThread =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "trends"));
  private volatile boolean closed;

  /**
   * Opens the store and publishes the whole board, but reads no meter before {@link #start}. Throws
   * {@link StoreFailure}.
   */
  public Station(Site site, Path folder, Clocks clocks, Release release) {
    this.site = site;
    this.folder = folder;
    store = Store.open(folder);
    try {
      computer = new FlowComputer(site, clocks, store, release, this::send);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
    trends = new Trends(folder, site.history().interval());
    recorder = new TrendRecorder(site, currentValues(), trends, clocks);
    // A poll that finds the queue full is dropped; a counter makes up for it.
    site.channels()
        .forEach(
            (id, settings) ->
                channels.put(
                    id,
                    new Channel(
                        settings,
                        site.devices(id),
                        clocks,
                        poll -> tasks.offer(() -> computer.accept(poll)))));
  }

  public void start() {
    computer.context.startPolling();
    thread.start();
    channels.values().forEach(Channel::start);
    long period = Math.min(site.cycle().toMillis(), site.history().interval().toMillis());
    var unused =
        trendThread.scheduleAtFixedRate(
            () -> guarded(recorder::sample), 0, period, TimeUnit.MILLISECONDS);
  }

  public Site site() {
    return site;
  }

  public CurrentValues currentValues() {
    return computer.context.currentValues;
  }

  public Trends trends() {
    return trends;
  }

  public Instant now() {
    return computer.context.now();
  }

  /** Whether the figure at {@code path} has a trend. */
  public boolean hasTrend(String path) {
    return recorder.records(path);
  }

  /** For the calling thread to use and close. */
  public Archive archive() {
    return Archive.open(folder);
  }

  /**
   * Carries out an order and returns what was done, or throws a {@link Refusal}. One that has
   * waited too long is withdrawn, so it never happens unannounced.
   */
  public String execute(CommandRequest request) {
    var taken = new AtomicBoolean();
    var outcome = new CompletableFuture<String>();
    boolean queued =
        !closed
            && tasks.offer(
                () -> {
                  try {
                    if (!taken.getAndSet(true)) {
                      outcome.complete(new CommandDispatcher(computer).execute(request));
                    }
                  } catch (StoreFailure e) {
                    outcome.completeExceptionally(
                        new Refusal(Refusal.Kind.UNAVAILABLE, "", e.getMessage()));
                  } catch (RuntimeException e) {
                    outcome.completeExceptionally(e);
                  }
                });
    try {
      if (queued) {
        outcome.copy().completeOnTimeout("", COMMAND_WAIT.toSeconds(), TimeUnit.SECONDS).join();
      }
      if (!taken.getAndSet(true)) {
        throw new Refusal(
            Refusal.Kind.UNAVAILABLE, "", "the station is too busy; nothing was changed");
      }
      return outcome.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : e;
    }
  }

  /**
   * Writes to a writable signal, and returns on the device's acknowledgement. Throws a {@link
   * Refusal} otherwise.
   */
  public void write(Signal signal, double value, Caller caller) {
    if (!caller.may(Right.ENGINEER) || !signal.point().writable()) {
      throw new Refusal(Refusal.Kind.DENIED, "", "this role may not write to " + signal.id());
    }
    String failure = "";
    try {
      if (signal.range() != null && !signal.range().contains(value)) {
        throw new IllegalArgumentException("it must be " + signal.range());
      }
      send(signal, value).orTimeout(5, TimeUnit.MINUTES).join();
    } catch (IllegalArgumentException e) {
      throw Refusal.argument("Value", String.valueOf(e.getMessage()));
    } catch (CompletionException e) {
      failure = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
    }
    note(
        Event.Type.WRITE,
        "Meters." + signal.meter(),
        caller.name(),
        "Write of "
            + Decimals.text(value)
            + " to "
            + signal.id()
            + (failure.isEmpty() ? "" : " was not acknowledged: " + failure),
        Map.of("signal", signal.name(), "new", "" + value, "failure", failure));
    if (!failure.isEmpty()) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "", failure);
    }
  }

  /** Journals something that happened at a door. */
  public void note(
      Event.Type type, String subject, String user, String message, Map<String, String> details) {
    tasks.offer(() -> computer.context.journal.note(type, subject, user, message, details));
  }

  public void certificateExpires(Instant expiry) {
    tasks.offer(() -> computer.system.certificateExpires(expiry));
  }

  private CompletableFuture<Void> send(Signal signal, double value) {
    Meter meter = site.meter(signal);
    return requireNonNull(channels.get(meter.channel().id()))
        .write(meter.device(), signal.point(), value);
  }

  private void run() {
    long period = site.cycle().toNanos();
    // Shortly after each round of polls, so that totals are fresh.
    long nextCycle = System.nanoTime() + period / 4;
    long nextExpiry = System.nanoTime();
    while (!closed) {
      Runnable task;
      try {
        task =
            tasks.poll(Math.min(nextCycle, nextExpiry) - System.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        break;
      }
      if (task != null) {
        guarded(task);
      }
      long now = System.nanoTime();
      if (now - nextCycle >= 0) {
        // What is already read comes first, so that a slow cycle never makes a signal look stale.
        for (int waiting = tasks.size(); waiting > 0; waiting--) {
          guarded(tasks.remove());
        }
        guarded(
            () -> {
              computer.system.historyFailed(trends.failure());
              computer.cycle();
            });
        long missed = (now - nextCycle) / period;
        computer.system.cycleDone(Duration.ofNanos(System.nanoTime() - now), missed);
        nextCycle += (missed + 1) * period;
      } else if (now - nextExpiry >= 0 && tasks.isEmpty()) {
        guarded(computer::expire);
        nextExpiry = now + EXPIRY_NANOS;
      }
    }
    tasks.forEach(Station::guarded);
    guarded(
        () -> {
          computer.system.stopping();
          computer.settle();
        });
  }

  private static void guarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      LOG.error("The station met a fault, and goes on", e);
    }
  }

  @Override
  public void close() {
    channels.values().forEach(Channel::close);
    closed = true;
    trendThread.shutdown();
    try {
      thread.join();
      trendThread.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    recorder.stop();
    trends.close();
    store.close();
  }
}
