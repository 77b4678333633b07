package org.vnlab.plugins.generators;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the random ensembles. */
public final class GeneratorsModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(FullyConnected.class, SparseEnsemble.class);
  }
}
