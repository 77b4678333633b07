package org.vnlab.api;

import java.util.List;

/** Makes plugins by id. vnlab implements this; a plugin gets it as a constructor argument. */
public interface Plugins {
  /**
   * Returns a new plugin with its defaults, but for settings such as {@code "max-steps=1000"}.
   *
   * @throws InputException if the id or a setting is wrong
   */
  <T> T create(Class<T> kind, String id, String... settings);

  /** Returns the ids of all loaded plugins with this interface, sorted. */
  List<String> ids(Class<?> kind);
}
