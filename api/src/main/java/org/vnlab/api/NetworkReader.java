package org.vnlab.api;

import java.io.IOException;

/** Reads one file format. The {@code file} generator chooses among all readers by content. */
public interface NetworkReader {
  /** Returns whether the file looks like this format; {@link NetworkFile#head} is cheap. */
  boolean recognises(NetworkFile file);

  /**
   * Returns the network as the file has it, with its exchanges.
   *
   * @throws InputException with the place and cause, if the file is faulty
   * @throws IOException if the file cannot be read
   */
  Network read(NetworkFile file) throws IOException;

  /** Returns whether reactions with an empty side are exchanges, to be left out by default. */
  default boolean hasExchanges() {
    return false;
  }
}
