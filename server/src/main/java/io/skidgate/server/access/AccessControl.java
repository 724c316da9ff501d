package io.skidgate.server.access;

import io.skidgate.certs.Certificates;
import io.skidgate.certs.Logins;
import io.skidgate.certs.Passwords;
import io.skidgate.certs.SecurityFailure;
import io.skidgate.certs.TrustStore;
import io.skidgate.certs.User;
import io.skidgate.certs.Users;
import io.skidgate.input.Words;
import io.skidgate.station.Station;
import io.skidgate.station.commands.Caller;
import io.skidgate.station.commands.Right;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The users, the trust lists and the audit trail of one gateway. Safe for any thread. */
public final class AccessControl {
  private final Path dataFolder;
  private final boolean anonymousRead;
  private final Users users;
  private final Logins logins;
  private final TrustStore trust;
  private final Audit audit;
  private Set<String> known;

  public AccessControl(Station station, Path dataFolder) {
    this.dataFolder = dataFolder;
    anonymousRead = station.site().opcua().anonymousRead();
    users = new Users(dataFolder);
    logins = new Logins(users, System::nanoTime);
    trust = new TrustStore(dataFolder);
    audit = new Audit(station, System::nanoTime);
    known = census();
  }

  public TrustStore trust() {
    return trust;
  }

  public Audit audit() {
    return audit;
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
  public @Nullable User logIn(String name, String password, String address, String door) {
    User user =
        password.length() > Passwords.LONGEST ? null : logins.check(name, password, address);
    // A name that is no user's may be a password typed in the wrong field.
    String shown = users.all().containsKey(name) ? name : "an unknown user";
    if (user == null) {
      audit.refusal(
          "System",
          users.all().containsKey(name) ? name : "",
          "Refused the login of "
              + shown
              + " to "
              + door
              + " from "
              + address
              + ": a wrong name or password, or too many tries");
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
          "System",
          "",
          "Refused the user certificate "
              + Certificates.subject(certificate)
              + " ("
              + thumbprint
              + ") from "
              + address
              + ": it is no user's, or has expired or been revoked");
    }
    return user;
  }

  /** Whether an OPC UA client's certificate may connect. */
  public boolean admits(List<X509Certificate> chain, @Nullable String applicationUri) {
    String fault = trust.fault(chain, applicationUri);
    String thumbprint = Certificates.thumbprint(chain.get(0));
    String folder = dataFolder.toAbsolutePath().normalize().toString();
    if (!fault.isEmpty()) {
      audit.refusal(
          "System",
          "",
          "Refused the client "
              + Words.quote(Certificates.subject(chain.get(0)))
              + ": "
              + (fault.equals(TrustStore.UNKNOWN)
                  ? "its certificate is not trusted. To trust it, run: skidgate cert trust "
                      + thumbprint
                      + " --data "
                      + (folder.matches("[\\w./:\\\\-]+")
                          ? folder
                          : "'" + folder.replace("'", "'\\''") + "'")
                  : "its certificate " + thumbprint + " cannot be used: " + fault));
    }
    return fault.isEmpty();
  }

  /**
   * Journals the users and certificates that commands have added, changed or removed. One thread
   * calls it.
   */
  public void noticeChanges() {
    Set<String> now = census();
    known.stream()
        .filter(each -> !now.contains(each))
        .forEach(each -> audit.trust("", "No longer admitted: " + each.split("\n", -1)[0]));
    now.stream()
        .filter(each -> !known.contains(each))
        .forEach(each -> audit.trust("", "Now admitted: " + each.split("\n", -1)[0]));
    known = now;
    audit.flush();
  }

  private Set<String> census() {
    return Stream.concat(
            users.all().values().stream()
                .map(user -> "the user " + user + "\n" + user.passwordHash() + user.thumbprint()),
            trust.trusted().stream()
                .map(
                    each ->
                        "the certificate "
                            + Certificates.subject(each)
                            + " ("
                            + Certificates.thumbprint(each)
                            + ")"))
        .collect(Collectors.toSet());
  }
}
