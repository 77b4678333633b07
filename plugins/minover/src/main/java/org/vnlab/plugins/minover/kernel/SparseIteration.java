package org.vnlab.plugins.minover.kernel;

import java.util.random.RandomGenerator;
import org.vnlab.api.Network;

/**
 * A step changes only the reactions of the chosen species, and so only the constraints of their
 * species. Those are kept as running sums; the chosen one, and all before a solution is announced,
 * are summed anew. The steps are those of {@link ScalarIteration}, but where rounding decides a
 * tie.
 *
 * <p>With K reactions for a species and L species for a reaction, a step costs O(KL) for the sums,
 * and about √M for each block of the {@link BlockMinimum} that they touch.
 */
final class SparseIteration extends Iteration {
  private final Network network;
  private final SparseRows rows;
  private final BlockMinimum constraints;

  SparseIteration(Network network, SparseRows rows, UpdateRule rule) {
    super(rule, network.reactions());
    this.network = network;
    this.rows = rows;
    constraints = new BlockMinimum(network.species());
  }

  @Override
  int mostViolated(RandomGenerator random) {
    while (true) {
      int species = constraints.mostNegative(random);
      if (species == NONE) {
        moved();
        return constraints.mostNegative(random);
      }
      double exact = constraint(species);
      constraints.set(species, exact);
      if (exact < 0) {
        return species;
      }
    }
  }

  private double constraint(int species) {
    int[] reactions = rows.outputs[species].indices();
    double[] a = rows.outputs[species].values();
    double[] b = rows.inputs[species].values();
    double sum = 0;
    for (int entry = 0; entry < reactions.length; entry++) {
      sum += rule.term(fluxes[reactions[entry]], a[entry], b[entry]);
    }
    return sum;
  }

  @Override
  void update(int species) {
    int[] reactions = rows.outputs[species].indices();
    double[] a = rows.outputs[species].values();
    double[] b = rows.inputs[species].values();
    for (int entry = 0; entry < reactions.length; entry++) {
      int i = reactions[entry];
      double old = fluxes[i];
      fluxes[i] = rule.next(old, a[entry], b[entry], network.isReversible(i));
      if (fluxes[i] != old) {
        spread(i, old);
      }
    }
  }

  private void spread(int reaction, double old) {
    int[] species = rows.made[reaction].indices();
    double[] a = rows.made[reaction].values();
    double[] b = rows.used[reaction].values();
    for (int entry = 0; entry < species.length; entry++) {
      constraints.add(
          species[entry],
          rule.term(fluxes[reaction], a[entry], b[entry]) - rule.term(old, a[entry], b[entry]));
    }
  }

  @Override
  void moved() {
    for (int species = 0; species < network.species(); species++) {
      constraints.set(species, constraint(species));
    }
  }

  @Override
  void scaled() {
    moved();
  }
}
