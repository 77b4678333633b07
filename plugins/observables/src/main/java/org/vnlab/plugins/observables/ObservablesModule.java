package org.vnlab.plugins.observables;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the built-in observables. */
public final class ObservablesModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(
        Growth.class,
        TightSpecies.class,
        IdleReactions.class,
        Isostaticity.class,
        Pi.class,
        FluxHistogram.class,
        ConstraintHistogram.class,
        Overlap.class,
        MixingLimit.class,
        FluxStatistics.class,
        BlockedReactions.class,
        Knockouts.class,
        InterestFactor.class,
        LimitingSpecies.class,
        Sensitivity.class);
  }
}
