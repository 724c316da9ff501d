package io.skidgate.server.access;

import io.skidgate.certs.Certificates;
import io.skidgate.certs.User;
import io.skidgate.messages.Fragment;
import io.skidgate.messages.JournalText;
import io.skidgate.messages.Message;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.Set;

/**
 * Journals the users and certificates that commands have added, changed or removed. One thread uses
 * it.
 */
public final class AdmissionWatch {
  /** {@code secret} tells a user's new password or certificate from the old. */
  private record Admitted(Message who, String secret) {}

  private final AccessControl access;
  private Set<Admitted> known;

  public AdmissionWatch(AccessControl access) {
    this.access = access;
    known = admitted();
  }

  public void check() {
    Set<Admitted> now = admitted();
    Audit audit = access.audit();
    known.stream()
        .filter(each -> !now.contains(each))
        .forEach(each -> audit.trust("", JournalText.NO_LONGER_ADMITTED.of(each.who())));
    now.stream()
        .filter(each -> !known.contains(each))
        .forEach(each -> audit.trust("", JournalText.NOW_ADMITTED.of(each.who())));
    known = now;
    audit.flush();
  }

  private Set<Admitted> admitted() {
    var all = new HashSet<Admitted>();
    for (User user : access.users()) {
      all.add(new Admitted(Fragment.THE_USER.of(user), user.passwordHash() + user.thumbprint()));
    }
    for (X509Certificate certificate : access.trust().trusted()) {
      all.add(
          new Admitted(
              Fragment.THE_CERTIFICATE.of(
                  Certificates.subject(certificate), Certificates.thumbprint(certificate)),
              ""));
    }
    return all;
  }
}
