package io.skidgate.server.console.http;

import io.skidgate.certs.Passwords;
import io.skidgate.certs.User;
import io.skidgate.messages.Message;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Who is logged in to the console. */
public final class WebSessions {
  public static final String COOKIE = "skidgate";
  private static final long IDLE = Duration.ofHours(12).toNanos();
  private static final int MOST = 500;

  /** {@code token} must come with every form, which another site cannot know. */
  public static final class Login {
    public final User user;
    public final String token = Passwords.generate();

    /** What the next page says of the last command. */
    public final AtomicReference<@Nullable Notice> notice = new AtomicReference<>();

    long lastSeen = System.nanoTime();

    Login(User user) {
      this.user = user;
    }
  }

  public record Notice(Message text, boolean failed) {}

  private final Map<String, Login> logins = new LinkedHashMap<>(16, 0.75f, true);

  /** Returns the cookie's value. */
  public synchronized String open(User user) {
    String id = Passwords.generate() + Passwords.generate();
    logins.put(id, new Login(user));
    if (logins.size() > MOST) {
      logins.remove(logins.keySet().iterator().next());
    }
    return id;
  }

  public synchronized @Nullable Login find(String id) {
    Login login = logins.get(id);
    if (login == null || System.nanoTime() - login.lastSeen > IDLE) {
      return null;
    }
    login.lastSeen = System.nanoTime();
    return login;
  }

  public synchronized void close(String id) {
    logins.remove(id);
  }
}
