package io.skidgate.server.access;

import io.skidgate.certs.Certificates;
import io.skidgate.certs.Logins;
import io.skidgate.certs.Passwords;
import io.skidgate.certs.SecurityFailure;
import io.skidgate.certs.TrustStore;
import io.skidgate.certs.User;
import io.skidgate.certs.Users;
import io.skidgate.input.Words;
import io.skidgate.messages.Fragment;
import io.skidgate.messages.JournalText;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Right;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The users, the trust lists and the audit trail of one gateway. Safe for any thread. */
public final class AccessControl {
  private final Path dataFolder;
  private final boolean anonymousRead;
  private final Users users;
  private final Logins logins;
  private final TrustStore trust;
  private final Audit audit;

  public AccessControl(Station station, Path dataFolder) {
    this.dataFolder = dataFolder;
    anonymousRead = station.site().opcua().anonymousRead();
    users = new Users(dataFolder);
    logins = new Logins(users, System::nanoTime);
    trust = new TrustStore(dataFolder);
    audit = new Audit(station, System::nanoTime);
  }

  public TrustStore trust() {
    return trust;
  }

  public Audit audit() {
    return audit;
  }

  Collection<User> users() {
    return users.all().values();
  }

  public boolean hasUsers() {
    return !users.all().isEmpty();
  }

  /**
   * What the one who logged in as {@code user} may do now; null is nobody in particular. A user who
   * has been removed or changed may do nothing.
   */
  public Caller caller(@Nullable User user) {
    if (user == null) {
      return anonymousRead ? Caller.ANONYMOUS : Caller.NOBODY;
    }
    try {
      if (!user.equals(users.all().get(user.name()))) {
        return Caller.NOBODY;
      }
    } catch (SecurityFailure unreadable) {
      return Caller.NOBODY;
    }
    return new Caller(
        user.name(),
        switch (user.role()) {
          case OBSERVER -> Set.of(Right.OBSERVE);
          case OPERATOR -> Set.of(Right.OBSERVE, Right.OPERATE);
          case LABORATORY -> Set.of(Right.OBSERVE, Right.LABORATORY);
          case ENGINEER -> EnumSet.allOf(Right.class);
        });
  }

  /** Null if refused. */
  public @Nullable User logIn(String name, String password, String address, Service service) {
    User user =
        password.length() > Passwords.LONGEST ? null : logins.check(name, password, address);
    if (user == null) {
      // A name that is no user's may be a password typed in the wrong field.
      boolean known = users.all().containsKey(name);
      Object shown = known ? name : Fragment.UNKNOWN_USER.of();
      audit.refusal(
          known ? name : "", JournalText.LOGIN_REFUSED.of(shown, service.message(), address));
    }
    return user;
  }

  /** Null if refused. The client has already shown that it holds the certificate's key. */
  public @Nullable User logIn(X509Certificate certificate, String address) {
    String thumbprint = Certificates.thumbprint(certificate);
    User user =
        users.all().values().stream()
            .filter(
                each -> each.thumbprint().equals(thumbprint) && trust.lapse(certificate).isEmpty())
            .findFirst()
            .orElse(null);
    if (user == null) {
      audit.refusal(
          "",
          JournalText.USER_CERTIFICATE_REFUSED.of(
              Certificates.subject(certificate), thumbprint, address));
    }
    return user;
  }

  /** Whether an OPC UA client's certificate may connect. */
  public boolean admits(List<X509Certificate> chain, @Nullable String applicationUri) {
    String fault = trust.fault(chain, applicationUri);
    String thumbprint = Certificates.thumbprint(chain.get(0));
    String client = Words.quote(Certificates.subject(chain.get(0)));
    if (fault.equals(TrustStore.UNKNOWN)) {
      audit.refusal(
          "", JournalText.CLIENT_NOT_TRUSTED.of(client, thumbprint, dataFolderForShell()));
    } else if (!fault.isEmpty()) {
      audit.refusal("", JournalText.CLIENT_UNUSABLE.of(client, thumbprint, fault));
    }
    return fault.isEmpty();
  }

  private String dataFolderForShell() {
    String folder = dataFolder.toAbsolutePath().normalize().toString();
    return folder.matches("[\\w./:\\\\-]+") ? folder : "'" + folder.replace("'", "'\\''") + "'";
  }
}
