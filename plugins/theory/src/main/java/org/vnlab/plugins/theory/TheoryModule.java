package org.vnlab.plugins.theory;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the built-in theories. */
public final class TheoryModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(ReplicaSymmetric.class, BrokenReplica.class, CoverCount.class);
  }
}
