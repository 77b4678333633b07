package org.vnlab.toolkit.convex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;

/**
 * The best fluxes and prices met so far for an irreversible network, each checked by its own
 * ratios. A {@link ConvexEngine} offers it whatever it computes, noise and all, until it is closed.
 *
 * <p>Prices count here if they bound the reactions that touch a priced species. Others may grow
 * faster: {@link Reduction} comes back for those. So {@link #upper} may even lie below {@link
 * #lower}.
 */
public final class CertifiedBracket {
  /** The shares of the tolerance that a repair may give away; the least that works is kept. */
  private static final double[] MARGINS = {1e-5, 1e-3, 0.1, 0.3};

  private final Network network;
  private final double floor;
  private final Context context;
  private @Nullable Repair fluxRepair;
  private @Nullable Repair priceRepair;
  private double @Nullable [] fluxes;
  private double @Nullable [] prices;
  private double growth = -1;
  private double upper = Double.POSITIVE_INFINITY;

  /**
   * Starts with nothing known.
   *
   * @param floor growth up to this is of no interest; 0 if all is
   * @param context gives the tolerance, and is told of better fluxes and prices
   */
  public CertifiedBracket(Network irreversible, double floor, Context context) {
    if (irreversible.size().reversible() > 0) {
      throw new IllegalArgumentException("expected a network without reversible reactions");
    }
    this.network = irreversible;
    this.floor = floor;
    this.context = context;
  }

  /** Returns the growth to beat: that of the best fluxes, or the floor if that is higher. */
  public double lower() {
    return Math.max(growth, floor);
  }

  /** Returns the bound of the best prices, or infinity. */
  public double upper() {
    return upper;
  }

  /** Returns whether the ends are within half the tolerance, which leaves the rest for rounding. */
  public boolean isClosed() {
    return upper <= lower() * (1 + context.tolerance() / 2);
  }

  /** Returns a copy of the best fluxes, or all ones if there are none yet. */
  public double[] fluxes() {
    return fluxes == null ? ones(network.reactions()) : fluxes.clone();
  }

  /** Returns the best fluxes with the best prices; all ones stand in for what is missing. */
  public Solution solution() {
    return Solution.of(fluxes()).withPrices(Prices.of(prices()));
  }

  /** Offers all ones as fluxes and as prices, after which both ends are finite. */
  public void offerUniform() {
    keepFluxes(ones(network.reactions()));
    keepPrices(ones(network.species()));
  }

  /**
   * Keeps fluxes if they are better, as they are or repaired. Negative entries count as zero.
   *
   * @param rho the growth that they would have without noise; 0 to try no repair
   */
  public void offerFluxes(double[] noisy, double rho) {
    double[] given = Repair.cleaned(noisy);
    keepFluxes(given);
    for (double margin : MARGINS) {
      double target = rho * (1 - margin * context.tolerance());
      if (target > lower()) {
        fluxRepair = fluxRepair == null ? Repair.ofFluxes(network) : fluxRepair;
        fluxRepair.reaching(given, target).ifPresent(this::keepFluxes);
      }
    }
  }

  /**
   * Keeps prices if they are better, as they are or repaired. Negative entries count as zero.
   *
   * @param rho the bound that they would prove without noise; 0 to try no repair
   */
  public void offerPrices(double[] noisy, double rho) {
    double[] given = Repair.cleaned(noisy);
    keepPrices(given);
    for (double margin : MARGINS) {
      double target = rho * (1 + margin * context.tolerance());
      // A repair may give up species, so prices that close the bracket are best left as they are.
      if (target < upper && target > 0 && !isClosed()) {
        priceRepair = priceRepair == null ? Repair.ofPrices(network) : priceRepair;
        priceRepair.reaching(given, 1 / target).ifPresent(this::keepPrices);
      }
    }
  }

  /** Takes over an array of fluxes ≥ 0, if they are at least as good as the best. */
  void keepFluxes(double[] candidate) {
    double reached = network.growth(candidate);
    if (reached >= growth) {
      growth = reached;
      fluxes = candidate;
      context.report(candidate);
    }
  }

  /** Takes over an array of prices ≥ 0, if they are at least as good as the best. */
  void keepPrices(double[] candidate) {
    double bound = -1;
    for (int i = 0; i < network.reactions(); i++) {
      double made = network.outputs(i).valueAt(candidate);
      double used = network.inputs(i).valueAt(candidate);
      if (made > 0 || used > 0) {
        bound = Math.max(bound, made / used);
      }
    }
    if (bound >= 0 && bound <= upper && Double.isFinite(bound)) {
      upper = bound;
      prices = candidate;
      context.report(null, Prices.of(candidate), Context.UNCOUNTED);
    }
  }

  /** Returns the growth of the best fluxes, whatever the floor, or −1 if there are none. */
  double growth() {
    return growth;
  }

  double[] prices() {
    return prices == null ? ones(network.species()) : prices;
  }

  static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
