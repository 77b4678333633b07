package org.vnlab.plugins.minover;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the paper's algorithms. */
public final class MinoverModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(Minover.class, ReversibleMinover.class);
  }
}
