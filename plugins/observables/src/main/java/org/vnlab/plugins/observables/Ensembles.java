package org.vnlab.plugins.observables;

import org.vnlab.api.Ensemble;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;

/** Refuses a parameter that has a meaning only in the fully connected ensemble. */
final class Ensembles {
  private Ensembles() {}

  static Ensemble required(
      Network network, String observable, String parameter, String alternative) {
    return network
        .ensemble()
        .orElseThrow(
            () ->
                new InputException(
                    observable
                        + ": "
                        + parameter
                        + " needs a network from the fully connected ensemble; give "
                        + alternative
                        + " instead"));
  }
}
