package io.skidgate.certs;

/**
 * A person or program that may log in.
 *
 * @param passwordHash empty if it has no password
 * @param thumbprint of the certificate that it may log in with; empty if none
 */
public record User(String name, Role role, String passwordHash, String thumbprint) {
  @Override
  public String toString() {
    return name + " (" + role + ")";
  }
}
