package org.vnlab.runner.config;

import java.util.Optional;
import org.vnlab.api.Param;

/** The keys that an entry of {@code network} may have beside its generator's parameters. */
public record NetworkUse(
    @Param(
            doc =
                "The network's name, in the column label. A number, such as a year, serves as an axis. It changes no result.")
        Optional<String> label) {
  /** The key and the column; a generator that has a parameter of this name keeps it. */
  public static final String LABEL = "label";
}
