package org.vnlab.plugins.contracting;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the solvers and observables that search over directions. */
public final class ContractingModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(Anneal.class, Exact.class, Components.class);
  }
}
