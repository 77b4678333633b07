package org.vnlab.toolkit.convex;

import java.util.Arrays;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/**
 * A network in other units of its species and reactions, which leave ρ* as it is, with the way
 * back. The factors are powers of two, so nothing is rounded, and a network that is well scaled
 * already is not copied.
 */
public final class Scaling {
  private final Exponents exponents;
  private final Network scaled;

  Scaling(Network network, Exponents exponents) {
    this.exponents = exponents;
    if (exponents.areZero()) {
      scaled = network;
      return;
    }
    NetworkBuilder builder = Network.builder(network.species());
    for (int i = 0; i < network.reactions(); i++) {
      builder.add(
          rescaled(network.outputs(i), exponents.reactions()[i] + exponents.outputs()),
          rescaled(network.inputs(i), exponents.reactions()[i]),
          network.isReversible(i));
    }
    scaled = builder.build();
  }

  /** Returns units that bring the amounts near 1. */
  public static Scaling of(Network network) {
    return new Scaling(network, GeometricScaling.of(network, false));
  }

  /** Also rescales all outputs of an irreversible network, which multiplies ρ*, if it needs it. */
  static Scaling forEngine(Network irreversible, ConvexEngine engine) {
    return new Scaling(
        irreversible,
        engine.needsScaling()
            ? GeometricScaling.of(irreversible, true)
            : Exponents.zero(irreversible));
  }

  private Amounts rescaled(Amounts side, int exponent) {
    int[] species = new int[side.entries()];
    double[] amounts = new double[side.entries()];
    for (int entry = 0; entry < amounts.length; entry++) {
      species[entry] = side.species(entry);
      if (side.amount(entry) > 0) {
        double amount =
            Math.scalb(side.amount(entry), exponent + exponents.species()[species[entry]]);
        amounts[entry] = Math.max(1 / Amounts.LARGEST, Math.min(Amounts.LARGEST, amount));
      }
    }
    return side.isDense()
        ? Amounts.dense(amounts)
        : Amounts.sparse(side.length(), species, amounts);
  }

  /** Returns the network in the new units. */
  public Network network() {
    return scaled;
  }

  /** Returns fluxes of the scaled network in the original units. */
  public double[] fluxes(double[] scaledFluxes) {
    return shifted(scaledFluxes, exponents.reactions());
  }

  /** Returns prices of the scaled network in the original units. */
  public double[] prices(double[] scaledPrices) {
    return shifted(scaledPrices, exponents.species());
  }

  /** Returns the growth factor in the scaled network that stands for {@code rho}. */
  double scaledGrowth(double rho) {
    return Math.scalb(rho, exponents.outputs());
  }

  private static double[] shifted(double[] values, int[] exponents) {
    double[] result = new double[values.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = exponents[k] == 0 ? values[k] : Math.scalb(values[k], exponents[k]);
    }
    return result;
  }

  /**
   * An amount is multiplied by 2 to the exponent of its species plus that of its reaction; an
   * output also by 2 to {@code outputs}.
   */
  record Exponents(int[] species, int[] reactions, int outputs) {
    static Exponents zero(Network network) {
      return new Exponents(new int[network.species()], new int[network.reactions()], 0);
    }

    boolean areZero() {
      return outputs == 0
          && Arrays.equals(species, new int[species.length])
          && Arrays.equals(reactions, new int[reactions.length]);
    }
  }
}
