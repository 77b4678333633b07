package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vnlab.api.Network;

/**
 * Chooses units in which given fluxes, or given prices, are near 1.
 *
 * <p>It scales the matrix A + ρB. For fluxes, each running reaction takes its flux as its unit.
 * Each species that those touch then takes the unit that makes its largest entry among them 1,
 * which is about its turnover. Each idle reaction that touches one of these does likewise, and so
 * on outwards, breadth first. So no entry ends above 1, and a whole idle chain is in step with what
 * feeds it. For prices, species and reactions change places. The cost is O(entries).
 */
final class SolutionScaling {
  private static final int UNSET = Integer.MIN_VALUE;

  private SolutionScaling() {}

  /** Returns units in which these fluxes and {@code rho} are near 1. */
  static Scaling aroundFluxes(Network network, double[] fluxes, double rho) {
    int[] species = new int[network.species()];
    int[] reactions = spread(SparseMatrix.surplus(network, -rho), fluxes, species);
    return atUnitGrowth(network, species, reactions, rho);
  }

  /** Returns units in which these prices and {@code rho} are near 1. */
  static Scaling aroundPrices(Network network, double[] prices, double rho) {
    int[] reactions = new int[network.reactions()];
    int[] species = spread(SparseMatrix.surplus(network, -rho).transposed(), prices, reactions);
    return atUnitGrowth(network, species, reactions, rho);
  }

  /** Moves the factor ρ into the inputs, so that the scaled network grows by about 1. */
  private static Scaling atUnitGrowth(Network network, int[] species, int[] reactions, double rho) {
    int shift = Math.getExponent(rho);
    int[] shifted = Arrays.stream(reactions).map(exponent -> exponent + shift).toArray();
    return new Scaling(network, new Scaling.Exponents(species, shifted, -shift));
  }

  /** Returns the exponents of the columns, given their values, and fills in those of the rows. */
  private static int[] spread(SparseMatrix matrix, double[] values, int[] rows) {
    SparseMatrix transposed = matrix.transposed();
    int[] columns = new int[values.length];
    Arrays.setAll(columns, k -> values[k] > 0 ? Math.getExponent(values[k]) : UNSET);
    Arrays.fill(rows, UNSET);
    int[] front = IntStream.range(0, values.length).filter(k -> values[k] > 0).toArray();
    while (front.length > 0) {
      front = advance(matrix, transposed, front, columns, rows);
      front = advance(transposed, matrix, front, rows, columns);
    }
    Arrays.setAll(rows, k -> rows[k] == UNSET ? 0 : rows[k]);
    // A value that was mere noise would leave its column too small for the engine to see.
    Arrays.setAll(columns, k -> fitting(matrix, k, rows));
    return columns;
  }

  /** Sets the rows that a front of columns touches first, and returns them as the next front. */
  private static int[] advance(
      SparseMatrix matrix, SparseMatrix transposed, int[] front, int[] columns, int[] rows) {
    IntStream.Builder next = IntStream.builder();
    for (int column : front) {
      for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
        int row = matrix.row(entry);
        if (rows[row] == UNSET) {
          rows[row] = fitting(transposed, row, columns);
          next.add(row);
        }
      }
    }
    return next.build().toArray();
  }

  /** Returns the exponent that brings a column's largest entry, among the rows set so far, to 1. */
  private static int fitting(SparseMatrix matrix, int column, int[] rows) {
    int largest = UNSET;
    for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
      if (rows[matrix.row(entry)] != UNSET) {
        largest =
            Math.max(largest, Math.getExponent(matrix.value(entry)) + rows[matrix.row(entry)]);
      }
    }
    return largest == UNSET ? 0 : -largest;
  }
}
