package org.vnlab.plugins.autocatalysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Text;

/**
 * A core's reactions added up over one <em>turn</em>, as a chemist writes a cycle: one species
 * inside gains a unit, and the others balance. Formose gives {@code 2 C1 -> C2}. The fastest fluxes
 * would instead give an irrational amount of every species inside.
 *
 * <p>Any species inside could be the one that gains. It is the one that is used fastest, which on a
 * cycle is the one after the step that doubles. A turn is passed over if it would eat what the
 * growing core does not, or give off what it eats. If all are, the core's own fluxes are added up.
 */
final class NetReaction {
  /** Each try costs an elimination, and a core may have thousands of species. */
  private static final int MOST_TRIES = 32;

  private static final MathContext DIGITS = new MathContext(6);

  private NetReaction() {}

  /** Returns the equation of a core that has these uses of the scope's net amounts. */
  static String of(Subnetwork core, int[] uses, Stoichiometry net, Scope scope) {
    int[] inside = core.species();
    BitSet food = Scope.setOf(core.netFood());
    double[] used = new double[uses.length];
    Arrays.setAll(
        used,
        k ->
            net.inputs.value(uses[k])
                * Math.abs(core.flux(scope.directions().get(net.direction(uses[k])).reaction())));
    Map<Integer, Double> change =
        IntStream.range(0, uses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -used[k]))
            .limit(MOST_TRIES)
            .map(start -> GainMatrix.turn(net, uses, start))
            .flatMap(Optional::stream)
            .<Map<Integer, Double>>map(sizes -> scope.subnetwork(inside, sizes).net())
            .filter(turn -> turn.entrySet().stream().allMatch(term -> agrees(term, food)))
            .findFirst()
            .orElseGet(core::net);
    double gain = Arrays.stream(inside).mapToDouble(k -> change.getOrDefault(k, 0.0)).sum();
    double unit = gain > 0 ? gain : 1;
    return (side(core.network(), change, -unit) + " -> " + side(core.network(), change, unit))
        .strip();
  }

  private static boolean agrees(Map.Entry<Integer, Double> term, BitSet food) {
    return food.get(term.getKey()) == (term.getValue() < 0);
  }

  /** Returns the terms that are positive in this unit. */
  private static String side(Network network, Map<Integer, Double> change, double unit) {
    return change.entrySet().stream()
        .filter(term -> term.getValue() / unit > 0)
        .map(term -> coefficient(term.getValue() / unit) + network.speciesName(term.getKey()))
        .collect(Collectors.joining(" + "));
  }

  private static String coefficient(double amount) {
    double rounded = new BigDecimal(amount).round(DIGITS).doubleValue();
    return rounded == 1 ? "" : Text.number(rounded) + " ";
  }
}
