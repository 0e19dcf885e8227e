package org.quadrille.api;

import java.util.Objects;

/**
 * A file, option or request that cannot be used. The message is shown to the user as it is, so it
 * says where, what, and what to do.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A refusal with this message. */
  public BadInputException(String message) {
    super(Objects.requireNonNull(message, "a refusal needs a message"));
  }

  /** A refusal with this message, which {@code cause} led to. */
  public BadInputException(String message, Throwable cause) {
    super(Objects.requireNonNullElse(message, String.valueOf(cause)), cause);
  }
}
