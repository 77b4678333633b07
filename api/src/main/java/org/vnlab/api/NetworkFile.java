package org.vnlab.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/** A file for a {@link NetworkReader}, already decompressed. vnlab implements this. */
public interface NetworkFile {
  /** Returns the name to use in messages. */
  String name();

  /** Returns the first few thousand characters, without a byte-order mark. */
  String head();

  /**
   * Opens the bytes, for a format that declares its own encoding.
   *
   * @throws IOException if the file cannot be read
   */
  InputStream bytes() throws IOException;

  /**
   * Opens the text, decoded and without a byte-order mark.
   *
   * @throws IOException if the file cannot be read
   */
  Reader text() throws IOException;
}
