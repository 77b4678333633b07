package org.vnlab.runner.python;

import com.google.inject.Provider;
import org.vnlab.api.Plugins;
import org.vnlab.runner.catalog.Catalog;

/**
 * What Guice hands to the generated class of one plugin: its declaration and its file's workers.
 */
public final class PluginWorkers {
  final PluginDeclaration declaration;
  final WorkerPool pool;
  private final Provider<Plugins> plugins;

  PluginWorkers(PluginDeclaration declaration, WorkerPool pool, Provider<Plugins> plugins) {
    this.declaration = declaration;
    this.pool = pool;
    this.plugins = plugins;
  }

  Catalog catalog() {
    return (Catalog) plugins.get();
  }
}
