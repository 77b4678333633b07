package org.vnlab.plugins.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * The two certificates of a closed, balanced network, found without a linear program: positive
 * masses that no reaction increases prove ρ* ≤ 1, and a loop that changes nothing proves ρ* ≥ 1.
 * Either search may miss; the caller checks what they find.
 */
final class MassBalance {
  /**
   * An irreversible reaction of more species is a lumped one, such as biomass, and may lose mass.
   */
  private static final int LUMPED = 12;

  /**
   * The search for masses gives up after this many passes. Little is lost, since the linear
   * programs then take over.
   */
  private static final int MOST_PASSES = 2000;

  /** The relaxation converges for any factor below 2, and ends sooner the nearer it is to 2. */
  private static final double OVERSHOOT = 1.9;

  /**
   * A form counts as positive above this value. A step aims much higher, at 1, so that later steps
   * seldom push the form back below it.
   */
  private static final double POSITIVE = 0.01;

  private final Network network;
  private final SparseMatrix net;

  MassBalance(Network network) {
    this.network = network;
    net = SparseMatrix.surplus(network, 1);
  }

  /** Returns a positive mass for each species that balances every reaction but the lumped ones. */
  Optional<double[]> masses() {
    List<SparseVector> balanced = new ArrayList<>();
    List<SparseVector> lumped = new ArrayList<>();
    for (int i = 0; i < network.reactions(); i++) {
      SparseVector reaction = withoutZeros(net, i);
      (reaction.size() > LUMPED && !network.isReversible(i) ? lumped : balanced).add(reaction);
    }
    Optional<SparseVector[]> space = NullSpace.of(balanced, network.species());
    if (space.isEmpty()) {
      return Optional.empty();
    }
    SparseVector[] masses = space.get();
    List<SparseVector> positive = new ArrayList<>(Arrays.asList(masses));
    for (SparseVector reaction : lumped) {
      SparseVector loss = NullSpace.ZERO;
      for (int k = 0; k < reaction.size(); k++) {
        loss = NullSpace.plus(loss, -reaction.values()[k], masses[reaction.indices()[k]]);
      }
      if (loss.size() > 0) {
        positive.add(loss);
      }
    }
    double[] free = new double[network.species()];
    // Along a chain with a large total gain the masses overflow.
    return relax(positive, free)
        ? Optional.of(values(masses, free))
            .filter(
                found -> Arrays.stream(found).allMatch(mass -> mass > 0 && Double.isFinite(mass)))
        : Optional.empty();
  }

  /**
   * Steps across the violated inequalities until every form is positive: T. S. Motzkin and I. J.
   * Schoenberg, "The relaxation method for linear inequalities", Canadian Journal of Mathematics 6
   * (1954) 393–404.
   */
  private static boolean relax(List<SparseVector> positive, double[] point) {
    Arrays.fill(point, 1);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean moved = false;
      for (SparseVector form : positive) {
        if (form.size() == 0) {
          return false;
        }
        moved |= project(form, point);
      }
      if (!moved) {
        return true;
      }
    }
    return false;
  }

  private static boolean project(SparseVector form, double[] point) {
    double value = form.dot(point);
    if (value > POSITIVE) {
      return false;
    }
    double norm = 0;
    for (double factor : form.values()) {
      norm += factor * factor;
    }
    form.addTo(point, OVERSHOOT * (1 - value) / norm);
    return true;
  }

  private static SparseVector withoutZeros(SparseMatrix matrix, int column) {
    return SparseVector.of(matrix, column, entry -> matrix.value(entry) != 0);
  }

  private static double[] values(SparseVector[] forms, double[] free) {
    return Arrays.stream(forms).mapToDouble(form -> form.dot(free)).toArray();
  }

  /** Returns the fluxes of a loop of reversible reactions. */
  Optional<double[]> loop() {
    List<SparseVector> equations = new ArrayList<>();
    for (int i = 0; i < network.reactions(); i++) {
      if (!network.isReversible(i) || network.isEmpty(i)) {
        equations.add(NullSpace.unit(i));
      }
    }
    SparseMatrix bySpecies = net.transposed();
    for (int species = 0; species < network.species(); species++) {
      equations.add(withoutZeros(bySpecies, species));
    }
    SparseVector[] fluxes =
        NullSpace.of(equations, network.reactions()).orElse(new SparseVector[0]);
    for (SparseVector flux : fluxes) {
      if (flux.size() > 0) {
        double[] free = new double[fluxes.length];
        free[flux.indices()[0]] = 1;
        return Optional.of(values(fluxes, free));
      }
    }
    return Optional.empty();
  }
}
