package org.vnlab.api;

/**
 * The user's input is wrong. vnlab prints the message, which should give the place, the cause and
 * the remedy, with no stack trace, and exits with status 2.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes one with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Makes one with a message for the user, and the error behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
