package org.vnlab.plugins.sampler;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the uniform sampler. */
public final class SamplerModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(HitAndRun.class);
  }
}
