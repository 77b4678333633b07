package org.vnlab.plugins.newton;

import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Balance;
import org.vnlab.api.Network;
import org.vnlab.api.Verdict;

/** The reactions that run, and the species that are tight to rounding. */
record Support(List<Integer> running, List<Integer> tight) {
  static Support of(Network network, Verdict verdict, double threshold) {
    double[] fluxes = verdict.fluxes();
    Balance balance = network.balance(fluxes);
    double level = verdict.rho() * (1 + threshold);
    return new Support(
        IntStream.range(0, fluxes.length).filter(i -> fluxes[i] != 0).boxed().toList(),
        IntStream.range(0, network.species())
            .filter(j -> balance.surplus(j, level) <= 0)
            .boxed()
            .toList());
  }
}
