package io.skidgate.station;

import static java.util.Objects.requireNonNull;

import io.skidgate.drivers.Clocks;
import io.skidgate.drivers.ModbusFailure;
import io.skidgate.drivers.polling.Channel;
import io.skidgate.messages.Answer;
import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.CommandRequest;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.commands.Right;
import io.skidgate.station.site.Meter;
import io.skidgate.station.site.Signal;
import io.skidgate.station.site.Site;
import io.skidgate.station.site.Wording;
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
import org.jspecify.annotations.Nullable;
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
   * Opens the store and publishes every object, but reads no meter before {@link #start}. Throws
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
    recorder = new TrendRecorder(site.history(), currentValues(), trends, clocks);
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
    computer.clock.startPolling();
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
    return computer.currentValues;
  }

  public Trends trends() {
    return trends;
  }

  public Instant now() {
    return computer.clock.now();
  }

  /** Whether the value at {@code path} has a trend. */
  public boolean hasTrend(String path) {
    return recorder.records(path);
  }

  /** For the calling thread to use and close. */
  public Archive archive() {
    return Archive.open(folder);
  }

  /**
   * Carries out a command and returns what was done, or throws a {@link Refusal}. One that has
   * waited too long is withdrawn, so it never happens unannounced.
   */
  public Message execute(CommandRequest request) {
    var taken = new AtomicBoolean();
    var outcome = new CompletableFuture<Message>();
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
                        Refusal.of(Refusal.Kind.UNAVAILABLE, Message.verbatim(e.getMessage())));
                  } catch (RuntimeException e) {
                    outcome.completeExceptionally(e);
                  }
                });
    try {
      if (queued) {
        outcome
            .copy()
            .completeOnTimeout(Answer.DONE.of(), COMMAND_WAIT.toSeconds(), TimeUnit.SECONDS)
            .join();
      }
      if (!taken.getAndSet(true)) {
        throw Refusal.of(Refusal.Kind.UNAVAILABLE, RefusalText.TOO_BUSY.of());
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
      throw Refusal.of(Refusal.Kind.DENIED, RefusalText.MAY_NOT_WRITE.of(signal.id()));
    }
    if (signal.range() != null && !signal.range().contains(value)) {
      throw Refusal.argument("Value", RefusalText.MUST_BE.of(Wording.range(signal.range())));
    }
    Message failure = sendAndWait(signal, value);
    Message entry = JournalText.WRITE.of(value, signal.id());
    if (failure != null) {
      entry = JournalText.WRITE_FAILED.of(entry, failure);
    }
    Map<String, String> details =
        Map.of(
            "signal",
            signal.name(),
            "new",
            String.valueOf(value),
            "failure",
            failure == null ? "" : failure.english());
    note(Event.Type.WRITE, site.meter(signal).path().toString(), caller.name(), entry, details);
    if (failure != null) {
      throw Refusal.of(Refusal.Kind.UNAVAILABLE, failure);
    }
  }

  /** Returns why the device did not acknowledge the write; null if it did. */
  private @Nullable Message sendAndWait(Signal signal, double value) {
    try {
      send(signal, value).orTimeout(5, TimeUnit.MINUTES).join();
      return null;
    } catch (IllegalArgumentException e) {
      throw Refusal.argument(
          "Value", RefusalText.CANNOT_TAKE.of(signal.id(), String.valueOf(value)));
    } catch (CompletionException e) {
      return e.getCause() instanceof ModbusFailure failure
          ? failure.message()
          : Message.verbatim(String.valueOf(e.getCause()));
    }
  }

  /** Journals what a client or a user did outside the station, such as a login. */
  public void note(
      Event.Type type, String subject, String user, Message message, Map<String, String> details) {
    tasks.offer(() -> computer.journal.note(type, subject, user, message, details));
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
              computer.system.setHistoryFailure(trends.failure());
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
          computer.commitAndPublish();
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
