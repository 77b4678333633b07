package org.vnlab.plugins.newton;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the interior-point solver. */
public final class NewtonModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(Newton.class);
  }
}
