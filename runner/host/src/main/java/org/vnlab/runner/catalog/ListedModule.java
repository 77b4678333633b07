package org.vnlab.runner.catalog;

import java.util.List;
import org.vnlab.api.PluginModule;

/** The module of plugins that come without one. */
public final class ListedModule extends PluginModule {
  private final List<Class<?>> plugins;

  /** Makes a module that offers these classes. */
  public ListedModule(List<Class<?>> plugins) {
    this.plugins = List.copyOf(plugins);
  }

  @Override
  public List<Class<?>> plugins() {
    return plugins;
  }
}
