package org.vnlab.runner.catalog;

import org.vnlab.api.PluginModule;

/**
 * A module of plugins from outside the class path.
 *
 * @param origin where the user gave it, for messages
 * @param digest changes whenever its code does
 */
public record PluginSource(PluginModule module, String origin, String digest) {}
