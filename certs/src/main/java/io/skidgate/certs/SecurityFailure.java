package io.skidgate.certs;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A certificate, key or user that cannot be used. The message is complete. */
public final class SecurityFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  SecurityFailure(String message) {
    super(message);
  }

  SecurityFailure(String what, Exception cause) {
    super(what + ": " + why(cause), cause);
  }

  private static String why(Exception cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file";
    }
    return cause instanceof AccessDeniedException
        ? "permission is denied"
        : String.valueOf(cause.getMessage());
  }
}
