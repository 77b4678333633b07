package org.vnlab.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;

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

  /**
   * Returns what the user gave for an option of reading, such as {@code sheet} or {@code decimal}:
   * nothing, one value, or the items of a list. An option for tables that was given, and that the
   * reader never asks for, is refused. The medium and {@code drop} are applied after any reader.
   *
   * @throws InputException if there is no option with this key
   */
  default List<String> option(String key) {
    return List.of();
  }
}
