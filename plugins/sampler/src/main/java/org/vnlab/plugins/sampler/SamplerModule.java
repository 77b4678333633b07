package org.vnlab.plugins.sampler;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the uniform samplers, and the volume that one of them measures on its way. */
public final class SamplerModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(HitAndRun.class, Population.class, Volume.class);
  }
}
