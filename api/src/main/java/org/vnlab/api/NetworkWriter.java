package org.vnlab.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes one file format, for {@code vnlab export}. */
@FunctionalInterface
public interface NetworkWriter {
  /**
   * Writes the network at {@code target}, or under names made from it, and returns the files
   * written. It replaces no file.
   *
   * @throws IOException if a file exists or cannot be written
   */
  List<Path> write(Network network, Path target) throws IOException;
}
