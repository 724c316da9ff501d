package io.skidgate.certs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks passwords, for every door. Failures are slowed by address and name together, and by
 * address alone, so that a stranger can only ever slow himself down.
 */
public final class Logins {
  private static final int FREE_FAILURES = 3;
  private static final int FREE_FAILURES_OF_ADDRESS = 20;
  private static final long LONGEST_WAIT = Duration.ofSeconds(30).toNanos();
  private static final long FORGOTTEN_AFTER = Duration.ofMinutes(15).toNanos();
  private static final int MOST_REMEMBERED = 10_000;

  private record Failures(int count, long last) {}

  private final Users users;
  private final LongSupplier nanoTime;
  private final Map<String, Failures> failures = new LinkedHashMap<>();

  /**
   * The addresses that a user has logged in from, with the name; others' failures there do not slow
   * that user.
   */
  private final Set<String> familiar = new HashSet<>();

  /** A hash takes a core and 12 MB, so one runs at a time. */
  private final ReentrantLock hashing = new ReentrantLock(true);

  /**
   * A keyed digest of each user's last right password, so that a client that reconnects often costs
   * no hash.
   */
  private final Map<User, byte[]> verified = new ConcurrentHashMap<>();

  private final String secret = Passwords.generate();

  public Logins(Users users, LongSupplier nanoTime) {
    this.users = users;
    this.nanoTime = nanoTime;
  }

  /**
   * The user; or null for a wrong name or password, and for any attempt that comes too soon after
   * repeated failures.
   */
  public @Nullable User check(String name, String password, String address) {
    String pair = address + " " + name.substring(0, Math.min(name.length(), 100));
    if (mustWait(pair, address)) {
      return null;
    }
    User user = users.all().get(name);
    byte[] digest = digest(password);
    if (user != null && MessageDigest.isEqual(digest, verified.get(user))) {
      succeeded(pair);
      return user;
    }
    hashing.lock();
    try {
      // Guesses sent together queue here, and each must still wait for the one before.
      if (mustWait(pair, address)) {
        return null;
      }
      if (!Passwords.matches(password, user == null ? "" : user.passwordHash()) || user == null) {
        failed(pair);
        failed(address);
        return null;
      }
    } finally {
      hashing.unlock();
    }
    verified.keySet().removeIf(other -> other.name().equals(name));
    verified.put(user, digest);
    succeeded(pair);
    return user;
  }

  private byte[] digest(String password) {
    try {
      return MessageDigest.getInstance("SHA-256").digest((secret + password).getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private synchronized boolean mustWait(String pair, String address) {
    return isSlowed(pair, FREE_FAILURES)
        || (!familiar.contains(pair) && isSlowed(address, FREE_FAILURES_OF_ADDRESS));
  }

  private boolean isSlowed(String key, int free) {
    Failures past = failures.get(key);
    return past != null
        && past.count() >= free
        && nanoTime.getAsLong() - past.last()
            < Math.min(LONGEST_WAIT, 500_000_000L << Math.min(10, past.count() - free));
  }

  private synchronized void failed(String key) {
    Failures past = failures.remove(key);
    long now = nanoTime.getAsLong();
    failures.put(
        key,
        new Failures(
            past == null || now - past.last() > FORGOTTEN_AFTER ? 1 : past.count() + 1, now));
    if (failures.size() > MOST_REMEMBERED) {
      failures.remove(failures.keySet().iterator().next());
    }
  }

  private synchronized void succeeded(String pair) {
    failures.remove(pair);
    if (familiar.size() < MOST_REMEMBERED) {
      familiar.add(pair);
    }
  }
}
