package org.vnlab.plugins.executors;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the executors. */
public final class ExecutorsModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(LocalExecutor.class, SlurmExecutor.class);
  }
}
