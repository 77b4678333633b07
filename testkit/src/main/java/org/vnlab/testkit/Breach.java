package org.vnlab.testkit;

/** A plugin has broken its contract. */
final class Breach extends RuntimeException {
  private static final long serialVersionUID = 1;

  Breach(String message) {
    super(message);
  }

  static void unless(boolean kept, String message) {
    if (!kept) {
      throw new Breach(message);
    }
  }
}
