package org.vnlab.toolkit.cone;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.Scaling;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * S = A − ρB with a row for each species and a column for each allowed direction, in units that
 * bring the amounts near 1.
 */
final class SurplusMatrix {
  /** An entry this far below the amounts that it is the difference of is their rounding. */
  private static final double CANCELLED = Verdict.ROUNDING / 10;

  final double rho;
  final DirectionSet directions;
  final SparseVector[] columns;
  final SparseVector[] rows;

  /** For each column, that of the same reaction run the other way, or −1. */
  final int[] opposite;

  SurplusMatrix(Network network, double rho) {
    this.rho = rho;
    directions = DirectionSet.all(network);
    columns = new SparseVector[directions.size()];
    rows = new SparseVector[network.species()];
    opposite = new int[columns.length];
    Arrays.fill(opposite, -1);
    if (directions.isEmpty()) {
      Arrays.fill(rows, new SparseVector(new int[0], new double[0]));
      return;
    }
    Network split = DirectionSet.all(Scaling.of(network).network()).irreversible();
    SparseMatrix byColumn = SparseMatrix.surplus(split, rho);
    SparseMatrix byRow = byColumn.transposed();
    for (int d = 0; d < columns.length; d++) {
      Amounts made = split.outputs(d);
      columns[d] = entries(byColumn, d, e -> made.of(byColumn.row(e)));
      Direction other = directions.get(d).opposite();
      if (d > 0 && directions.get(d - 1).equals(other)) {
        opposite[d] = d - 1;
        opposite[d - 1] = d;
      }
    }
    for (int k = 0; k < rows.length; k++) {
      int species = k;
      rows[k] = entries(byRow, k, e -> split.outputs(byRow.row(e)).of(species));
    }
  }

  private static SparseVector entries(SparseMatrix matrix, int column, IntToDoubleFunction made) {
    return SparseVector.of(
        matrix, column, e -> Math.abs(matrix.value(e)) > CANCELLED * made.applyAsDouble(e));
  }
}
