package io.skidgate.server.access;

import io.skidgate.input.Words;
import io.skidgate.station.Station;
import io.skidgate.station.values.Event;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts logins, refusals and changes of trust in the log and the journal. A flood is counted, not
 * written, so it cannot fill the disk.
 */
public final class Audit {
  private static final Logger LOG = LoggerFactory.getLogger(Audit.class);
  private static final int BURST = 100;
  private static final long NANOS_PER_ENTRY = Duration.ofMinutes(1).toNanos();
  private static final int LONGEST = 600;

  private static final class Allowance {
    double left = BURST;
    long at;
    long dropped;
  }

  private final Station station;
  private final LongSupplier nanoTime;
  private final Map<Event.Type, Allowance> allowances = new EnumMap<>(Event.Type.class);
  private final Map<String, Long> recentRefusals = new HashMap<>();

  public Audit(Station station, LongSupplier nanoTime) {
    this.station = station;
    this.nanoTime = nanoTime;
  }

  public void login(String user, String address, String door) {
    write(Event.Type.LOGIN, "System", user, user + " logged in to " + door + " from " + address);
  }

  /** The same refusal is written once a minute at most, and costs the others nothing. */
  public synchronized void refusal(String subject, String user, String message) {
    long now = nanoTime.getAsLong();
    recentRefusals.values().removeIf(at -> now - at > NANOS_PER_ENTRY);
    if (recentRefusals.containsKey(message)) {
      return;
    }
    if (recentRefusals.size() < BURST) {
      recentRefusals.put(message, now);
    }
    write(Event.Type.REFUSAL, subject, user, message);
  }

  public void trust(String user, String message) {
    write(Event.Type.TRUST, "System", user, message);
  }

  /** Writes how many were left out, as soon as that is allowed. */
  public synchronized void flush() {
    allowances.forEach(
        (type, allowance) -> {
          if (allowance.dropped > 0 && take(allowance)) {
            note(
                type,
                "System",
                "",
                allowance.dropped + " more entries of the kind " + type + " were left out");
            allowance.dropped = 0;
          }
        });
  }

  private synchronized void write(Event.Type type, String subject, String user, String message) {
    Allowance allowance =
        allowances.computeIfAbsent(
            type,
            fresh -> {
              var full = new Allowance();
              full.at = nanoTime.getAsLong();
              return full;
            });
    if (take(allowance)) {
      note(
          type,
          subject,
          user,
          message
              + (allowance.dropped == 0
                  ? ""
                  : " (after " + allowance.dropped + " that were left out)"));
      allowance.dropped = 0;
    } else {
      allowance.dropped++;
    }
  }

  private boolean take(Allowance allowance) {
    long now = nanoTime.getAsLong();
    allowance.left =
        Math.min(BURST, allowance.left + (double) (now - allowance.at) / NANOS_PER_ENTRY);
    allowance.at = now;
    boolean allowed = allowance.left >= 1;
    allowance.left -= allowed ? 1 : 0;
    return allowed;
  }

  private void note(Event.Type type, String subject, String user, String message) {
    String text = Words.oneLine(message.substring(0, Math.min(message.length(), LONGEST)));
    LOG.atLevel(
            type == Event.Type.REFUSAL ? org.slf4j.event.Level.WARN : org.slf4j.event.Level.INFO)
        .log("{}", text);
    station.note(
        type,
        subject,
        Words.oneLine(user.substring(0, Math.min(user.length(), 64))),
        text,
        Map.of());
  }
}
