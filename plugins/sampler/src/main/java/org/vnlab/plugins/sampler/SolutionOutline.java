package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.toolkit.cone.SolutionCone;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * What is proven about the solutions at one ρ before any is drawn.
 *
 * @param directions those that may run; no solution runs any other
 * @param balanced the species whose surplus these change, and that no solution makes in excess
 */
record SolutionOutline(DirectionSet directions, BitSet balanced) {
  /** Returns whether the solutions form a convex set, whatever the amounts. */
  static boolean isConvex(Network network, double rho) {
    return rho >= 1 || network.size().reversible() == 0;
  }

  static SolutionOutline at(Network network, double rho, Context context) {
    DirectionSet all = DirectionSet.all(network);
    // If every amount is positive, the solutions have a volume at every ρ below ρ*.
    if (FluxSpace.amountsWithin(network, 0, Double.POSITIVE_INFINITY)) {
      return new SolutionOutline(all, new BitSet());
    }
    try {
      SolutionCone cone = SolutionCone.at(network, rho, context);
      DirectionSet directions = withoutDeadEnds(network, cone.candidates());
      BitSet balanced = changedSpecies(network, directions, rho);
      balanced.andNot(cone.producible());
      return new SolutionOutline(directions, balanced);
    } catch (InputException undecided) {
      return new SolutionOutline(withoutDeadEnds(network, all), new BitSet());
    }
  }

  private static BitSet changedSpecies(Network network, DirectionSet directions, double rho) {
    BitSet changed = new BitSet();
    for (Axis axis : Axis.all(network, directions)) {
      double[] first = axis.surpluses(!axis.forwards(), rho);
      double[] second = axis.surpluses(axis.backwards(), rho);
      IntStream.range(0, first.length)
          .filter(entry -> first[entry] != 0 || second[entry] != 0)
          .forEach(entry -> changed.set(axis.species()[entry]));
    }
    return changed;
  }

  /** Returns the reactions that may run. */
  BitSet reactions() {
    BitSet reactions = new BitSet();
    directions.list().forEach(direction -> reactions.set(direction.reaction()));
    return reactions;
  }

  /**
   * Returns the reactions that no solution runs. The model ignores empty ones, and so does this.
   */
  BitSet blocked(Network network) {
    BitSet blocked = new BitSet();
    IntStream.range(0, network.reactions()).filter(i -> !network.isEmpty(i)).forEach(blocked::set);
    blocked.andNot(reactions());
    return blocked;
  }

  /**
   * Strikes each direction with an input that neither it nor another reaction makes, until none is
   * left. Below ρ = 1 a linear program lets a direction feed on its own opposite, and misses these.
   */
  private static DirectionSet withoutDeadEnds(Network network, DirectionSet candidates) {
    DirectionSet left = candidates;
    for (int before = -1; left.size() != before; ) {
      before = left.size();
      int[] firstMaker = new int[network.species()];
      int[] lastMaker = new int[network.species()];
      Arrays.fill(firstMaker, Integer.MAX_VALUE);
      Arrays.fill(lastMaker, -1);
      for (Direction direction : left.list()) {
        for (int k : Axis.present(direction.outputs(network)).toArray()) {
          firstMaker[k] = Math.min(firstMaker[k], direction.reaction());
          lastMaker[k] = Math.max(lastMaker[k], direction.reaction());
        }
      }
      left =
          left.where(
              direction ->
                  Axis.present(direction.inputs(network))
                      .allMatch(
                          k ->
                              firstMaker[k] < direction.reaction()
                                  || lastMaker[k] > direction.reaction()
                                  || direction.outputs(network).of(k) > 0));
    }
    return left;
  }
}
