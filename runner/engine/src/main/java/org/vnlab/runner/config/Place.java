package org.vnlab.runner.config;

/** Where something was written: a line of a file, or, with line 0, a flag. */
public record Place(String source, int line) {
  boolean isFlag() {
    return line == 0;
  }

  @Override
  public String toString() {
    return isFlag() ? source : source + ":" + line;
  }
}
