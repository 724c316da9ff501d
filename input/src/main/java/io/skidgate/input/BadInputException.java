package io.skidgate.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * A user's mistake. Its message is complete, one problem to a line, and is shown without a stack
 * trace.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message, null, false, false);
  }

  /** Why {@code file} could not be read or written, in plain words. */
  public static BadInputException of(Object file, IOException cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "there is no such file or folder"
            : cause instanceof AccessDeniedException
                ? "permission is denied"
                : cause instanceof FileAlreadyExistsException
                    ? "a file is in the way"
                    : cause instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : cause.getMessage();
    return new BadInputException(file + ": " + why);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
