package org.vnlab.plugins.sampler;

import java.util.BitSet;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * A direction v within the hull of a {@link ConvexCone}, as what a unit step adds to a state.
 *
 * @param straight the change of the one-way variables, and of the surpluses that are linear along v
 * @param bent Σℓv for the surpluses, and the budget, to which some w|z| adds
 * @param twoWay the change of the two-way variables
 */
record Line(SparseVector straight, SparseVector bent, SparseVector twoWay) {
  /** Returns the line along the first n elements of {@code direction}. */
  static Line along(ConvexCone cone, double[] direction) {
    double[] change = new double[cone.budget + 1];
    BitSet bent = new BitSet();
    bent.set(cone.budget);
    for (int j = 0; j < cone.variables(); j++) {
      if (direction[j] != 0) {
        change[j] = direction[j];
        cone.linear[j].addCancelling(change, direction[j]);
        for (int place : cone.kinks[j].indices()) {
          bent.set(place);
        }
      }
    }
    return new Line(
        SparseVector.of(change, k -> change[k] != 0 && !bent.get(k) && !cone.isTwoWay(k)),
        SparseVector.of(change, bent::get),
        SparseVector.of(change, k -> change[k] != 0 && cone.isTwoWay(k)));
  }
}
