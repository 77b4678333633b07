package org.vnlab.runner.config;

import java.nio.file.Path;

/**
 * The value of a path parameter.
 *
 * @param digest of the content, by which seeds and stored results know the file
 */
record FileValue(String written, Path path, String digest) {
  @Override
  public String toString() {
    return written;
  }
}
