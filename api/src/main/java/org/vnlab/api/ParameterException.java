package org.vnlab.api;

/**
 * A parameter is wrong in view of the others. Throw it from the constructor of a parameter record;
 * vnlab adds the file and line of that parameter.
 */
public final class ParameterException extends InputException {
  private static final long serialVersionUID = 1;

  /** The parameter's key. */
  private final String key;

  /** Makes one for the parameter with this key, as a config spells it. */
  public ParameterException(String key, String message) {
    super(message);
    this.key = key;
  }

  /** Returns the parameter's key. */
  public String key() {
    return key;
  }
}
