package org.vnlab.plugins.minover.kernel;

import java.util.random.RandomGenerator;

/**
 * One run of Minover at one growth factor ρ.
 *
 * <p>The problem: find fluxes s ≠ 0, negative only for reversible reactions, with c<sub>j</sub> ≥ 0
 * for every species j. If reaction i makes a and uses b of that species,
 *
 * <pre>
 *   c_j = Σ_i ( s_i (a − ρb) if s_i ≥ 0,   |s_i| (b − ρa) if s_i &lt; 0 )
 * </pre>
 *
 * <p>Each step finds the species with the least c<sub>j</sub>, at random among equals. If that is
 * not negative, s is a solution. Otherwise every flux moves by the {@link UpdateRule} for that
 * species. No irreversible flux ever becomes negative. Without reversible reactions this is a
 * perceptron's learning rule, which ends after a number of steps of order 1/margin² if some s
 * satisfies every constraint strictly. With them nothing is guaranteed, and running out of steps
 * never proves anything.
 *
 * <p>A plain step costs O(NM) for N reactions and M species; the subclasses differ in how they find
 * the least constraint. A step allocates nothing, and one thread uses an instance.
 *
 * <p>Sources: W. Krauth and M. Mézard, "Learning algorithms with optimal stability in neural
 * networks", J. Phys. A 20 (1987) L745; and the appendix of A. De Martino, M. Figliuzzi and M.
 * Marsili, "One way to grow, many ways to shrink: the reversible Von Neumann expanding model", J.
 * Stat. Mech. (2010) P07032, which is "the paper" in this plugin.
 */
public abstract class Iteration {
  /** Why {@link #advance} returned. */
  public enum Outcome {
    /** The fluxes are not all zero, and satisfy every constraint. */
    SOLVED,
    /** Every flux is zero, which satisfies the constraints but is no solution. */
    VANISHED,
    /** The steps were used up. */
    UNFINISHED
  }

  static final int NONE = -1;

  final UpdateRule rule;
  final double[] fluxes;
  private long steps;

  Iteration(UpdateRule rule, int reactions) {
    this.rule = rule;
    fluxes = new double[reactions];
  }

  /** Continues from a copy of these fluxes. */
  public final void moveTo(double[] start) {
    System.arraycopy(start, 0, fluxes, 0, fluxes.length);
    moved();
  }

  /** Makes up to {@code limit} updates; {@code random} breaks ties between species. */
  public final Outcome advance(long limit, RandomGenerator random) {
    for (long step = 0; step < limit; step++) {
      int species = mostViolated(random);
      if (species == NONE) {
        return finished();
      }
      update(species);
      steps++;
      if (rule.normalising()) {
        normalise();
      }
    }
    return isSatisfied() ? finished() : Outcome.UNFINISHED;
  }

  /** Returns a copy of the fluxes. */
  public final double[] fluxes() {
    return fluxes.clone();
  }

  /** Returns the number of updates since this iteration was made. */
  public final long steps() {
    return steps;
  }

  private Outcome finished() {
    return totalFlux() > 0 ? Outcome.SOLVED : Outcome.VANISHED;
  }

  /**
   * Draws none of the caller's random numbers. So an iteration takes the same steps, however often
   * it is interrupted to ask this.
   */
  private boolean isSatisfied() {
    return mostViolated(() -> 0) == NONE;
  }

  private void normalise() {
    double factor = fluxes.length / totalFlux();
    if (Double.isFinite(factor)) {
      for (int i = 0; i < fluxes.length; i++) {
        fluxes[i] *= factor;
      }
      scaled();
    }
  }

  final double totalFlux() {
    double total = 0;
    for (double flux : fluxes) {
      total += Math.abs(flux);
    }
    return total;
  }

  /** Picks one of {@code count} tied species, each with the same probability. */
  static int amongTies(int count, RandomGenerator random) {
    return count == 1 ? 0 : (int) (random.nextDouble() * count);
  }

  /** Returns the species with the least constraint, or {@link #NONE} if that is not negative. */
  abstract int mostViolated(RandomGenerator random);

  abstract void update(int species);

  /** Called when all fluxes have been replaced. */
  void moved() {}

  /** Called when all fluxes have been multiplied by a factor. */
  void scaled() {}
}
