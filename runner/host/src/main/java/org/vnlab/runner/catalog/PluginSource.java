package org.vnlab.runner.catalog;

import java.util.function.Function;
import org.vnlab.api.PluginModule;

/**
 * A module of plugins from outside the class path.
 *
 * @param origin where the user gave it, for messages
 * @param digests gives for a plugin's class a digest that changes whenever the code it runs does
 */
public record PluginSource(PluginModule module, String origin, Function<Class<?>, String> digests) {
  /** Describes plugins that are one body of code. */
  public PluginSource(PluginModule module, String origin, String digest) {
    this(module, origin, plugin -> digest);
  }
}
