package org.vnlab.plugins.lp;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the solvers and observables that rest on linear programming. */
public final class LpModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(Lp.class, SparseLp.class, Producible.class, ConservedPools.class);
  }
}
