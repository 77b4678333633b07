package org.vnlab.plugins.observables;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;

/**
 * ∂ ln ρ* / ∂ ln a for each amount a of a network, at one optimum.
 *
 * <p>With optimal fluxes s and prices p, ρ* = pO / pI, and this ratio is stationary in both. So
 * only the amount's own term counts: an output a of species k by reaction i has the elasticity p[k]
 * a |s[i]| / pO, and an input b has −p[k] b |s[i]| / pI. Each side adds up to ±1. A priced species
 * has O = ρ*I, so both are its share of all value times the reaction's share of that species' O or
 * I.
 */
final class Elasticities {
  /** An entry of A, or of B if it is no output. */
  record Coefficient(int reaction, int species, boolean output) {
    double amount(Network network) {
      return (output ? network.outputs(reaction) : network.inputs(reaction)).of(species);
    }
  }

  private final Network network;
  private final double[] fluxes;
  private final Balance balance;
  private final double[] shares;

  private Elasticities(Network network, double[] fluxes, LocalPrices prices) {
    this.network = network;
    this.fluxes = fluxes;
    balance = network.balance(fluxes);
    shares = prices.prices().shares(balance);
  }

  /** Returns them at a verdict, if that is a proven optimum above 0 for which there are prices. */
  static Optional<Elasticities> at(
      Network network, Verdict verdict, Solver solver, Context context) {
    return verdict.status() == Status.OPTIMAL && verdict.rho() > 0
        ? LocalPrices.of(network, verdict, solver, context)
            .filter(LocalPrices::matchFluxes)
            .map(prices -> new Elasticities(network, verdict.fluxes(), prices))
        : Optional.empty();
  }

  double of(Coefficient coefficient) {
    double flux = fluxes[coefficient.reaction()];
    int species = coefficient.species();
    if (flux == 0 || shares[species] == 0) {
      return 0;
    }
    double term = shares[species] * coefficient.amount(network) * Math.abs(flux);
    return coefficient.output() == (flux > 0)
        ? term / balance.made(species)
        : -term / balance.used(species);
  }

  /** Returns the coefficients whose elasticity is not 0. */
  Stream<Coefficient> coefficients() {
    return IntStream.range(0, fluxes.length)
        .filter(i -> fluxes[i] != 0)
        .boxed()
        .flatMap(i -> Stream.concat(priced(i, false), priced(i, true)));
  }

  private Stream<Coefficient> priced(int reaction, boolean output) {
    Amounts side = output ? network.outputs(reaction) : network.inputs(reaction);
    return IntStream.range(0, side.entries())
        .filter(entry -> side.amount(entry) > 0 && shares[side.species(entry)] > 0)
        .mapToObj(entry -> new Coefficient(reaction, side.species(entry), output));
  }
}
