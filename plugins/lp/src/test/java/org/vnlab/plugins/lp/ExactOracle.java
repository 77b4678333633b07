package org.vnlab.plugins.lp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.vnlab.api.Network;

/** Decides in rational arithmetic whether a small network can grow at a given ρ. */
final class ExactOracle {
  private ExactOracle() {}

  /** Tries every choice of directions. */
  static boolean grows(Network network, double rho) {
    int[] reactions =
        IntStream.range(0, network.reactions()).filter(i -> !network.isEmpty(i)).toArray();
    int[] reversible =
        IntStream.range(0, reactions.length)
            .filter(k -> network.isReversible(reactions[k]))
            .toArray();
    for (int choice = 0; choice < 1 << reversible.length; choice++) {
      boolean[] backwards = new boolean[reactions.length];
      for (int bit = 0; bit < reversible.length; bit++) {
        backwards[reversible[bit]] = (choice >> bit & 1) == 1;
      }
      if (hasSolution(network.directed(reactions, backwards), new BigFraction(rho))) {
        return true;
      }
    }
    return false;
  }

  /** Σs is unbounded over (ρB − A)s ≤ 0 if there is a solution. Bland's rule cannot cycle. */
  private static boolean hasSolution(Network network, BigFraction rho) {
    int rows = network.species();
    int columns = network.reactions();
    BigFraction[][] table = new BigFraction[rows + 1][columns];
    for (int i = 0; i < columns; i++) {
      for (int k = 0; k < rows; k++) {
        table[k][i] =
            rho.multiply(new BigFraction(network.inputs(i).of(k)))
                .subtract(new BigFraction(network.outputs(i).of(k)));
      }
      table[rows][i] = BigFraction.MINUS_ONE;
    }
    int[] free = IntStream.range(0, columns).toArray();
    int[] basic = IntStream.range(columns, columns + rows).toArray();
    while (true) {
      int column = least(free, i -> table[rows][i].getNumerator().signum() < 0);
      if (column < 0) {
        return false;
      }
      int row = least(basic, k -> table[k][column].getNumerator().signum() > 0);
      if (row < 0) {
        return true;
      }
      pivot(table, row, column);
      int entering = free[column];
      free[column] = basic[row];
      basic[row] = entering;
    }
  }

  private static int least(int[] labels, IntPredicate eligible) {
    return IntStream.range(0, labels.length)
        .filter(eligible)
        .boxed()
        .min(Comparator.comparingInt(k -> labels[k]))
        .orElse(-1);
  }

  private static void pivot(BigFraction[][] table, int row, int column) {
    BigFraction inverse = table[row][column].reciprocal();
    table[row][column] = BigFraction.ONE;
    Arrays.setAll(table[row], i -> table[row][i].multiply(inverse));
    for (BigFraction[] other : table) {
      BigFraction factor = other[column];
      if (other != table[row] && factor.getNumerator().signum() != 0) {
        other[column] = BigFraction.ZERO;
        Arrays.setAll(other, i -> other[i].subtract(factor.multiply(table[row][i])));
      }
    }
  }
}
