package org.vnlab.plugins.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * The solutions of sparse homogeneous equations, by Gaussian elimination of the rarest variables
 * first. Reaction networks fill in very little under this order; where equations do, it gives up.
 * Each equation and each result is a linear form, held as the vector of its factors.
 *
 * <p>Pivots are chosen for sparsity alone, so the caller must check what it builds on the result.
 */
final class NullSpace {
  /** The work allowed for each given entry; beyond it a linear program is the faster way. */
  private static final int WORK_PER_ENTRY = 300;

  /** A difference this small, beside the terms that made it, is a cancellation. */
  private static final double CANCELLED = 1e-11;

  static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

  private final SparseVector[] equations;

  /** For each variable, equations that have or had it. */
  private final int[][] places;

  private final int[] listed;
  private final @Nullable SparseVector[] pivots;
  private final int[] order;
  private int eliminated;
  private long workLeft;

  private NullSpace(List<SparseVector> given, int variables) {
    equations = given.toArray(new SparseVector[0]);
    places = new int[variables][4];
    listed = new int[variables];
    pivots = new SparseVector[variables];
    order = new int[variables];
    for (int equation = 0; equation < equations.length; equation++) {
      SparseVector form = equations[equation];
      workLeft += (long) WORK_PER_ENTRY * form.size();
      for (int k = 0; k < form.size(); k++) {
        list(form.indices()[k], equation);
      }
    }
  }

  /** Returns each variable as a form in those that stay free, which are forms of themselves. */
  static Optional<SparseVector[]> of(List<SparseVector> equations, int variables) {
    NullSpace space = new NullSpace(equations, variables);
    boolean left = true;
    for (int most = 1; left && space.workLeft >= 0; most += 1 + most / 3) {
      left = space.eliminateRare(most);
    }
    return space.substituted();
  }

  private void list(int variable, int equation) {
    if (listed[variable] == places[variable].length) {
      places[variable] = Arrays.copyOf(places[variable], 2 * listed[variable]);
    }
    places[variable][listed[variable]++] = equation;
  }

  /** Eliminates the variables of at most this many equations; returns whether others are left. */
  private boolean eliminateRare(int most) {
    boolean left = false;
    for (int variable = 0; variable < listed.length && workLeft >= 0; variable++) {
      if (listed[variable] > 0 && compact(variable) > 0) {
        if (listed[variable] <= most) {
          eliminate(variable);
        } else {
          left = true;
        }
      }
    }
    return left;
  }

  private int compact(int variable) {
    int count = 0;
    for (int k = 0; k < listed[variable]; k++) {
      if (equations[places[variable][k]].get(variable) != 0) {
        places[variable][count++] = places[variable][k];
      }
    }
    listed[variable] = count;
    return count;
  }

  private void eliminate(int variable) {
    int[] own = places[variable];
    int shortest = own[0];
    for (int k = 1; k < listed[variable]; k++) {
      shortest = equations[own[k]].size() < equations[shortest].size() ? own[k] : shortest;
    }
    SparseVector pivot = equations[shortest];
    equations[shortest] = ZERO;
    for (int k = 0; k < listed[variable]; k++) {
      SparseVector before = equations[own[k]];
      double factor = before.get(variable);
      if (factor != 0) {
        equations[own[k]] = plus(before, -factor / pivot.get(variable), pivot);
        workLeft -= before.size() + pivot.size();
        listFill(before, pivot, own[k]);
      }
    }
    listed[variable] = 0;
    pivots[variable] = pivot;
    order[eliminated++] = variable;
  }

  private void listFill(SparseVector before, SparseVector pivot, int equation) {
    for (int k = 0; k < pivot.size(); k++) {
      if (before.get(pivot.indices()[k]) == 0) {
        list(pivot.indices()[k], equation);
      }
    }
  }

  private Optional<SparseVector[]> substituted() {
    SparseVector[] forms = new SparseVector[pivots.length];
    for (int variable = 0; variable < forms.length; variable++) {
      forms[variable] = pivots[variable] == null ? unit(variable) : ZERO;
    }
    for (int step = eliminated - 1; step >= 0 && workLeft >= 0; step--) {
      int variable = order[step];
      SparseVector pivot = Objects.requireNonNull(pivots[variable]);
      double own = pivot.get(variable);
      SparseVector sum = ZERO;
      for (int k = 0; k < pivot.size(); k++) {
        sum = plus(sum, -pivot.values()[k] / own, forms[pivot.indices()[k]]);
        workLeft -= sum.size();
      }
      forms[variable] = sum;
    }
    return workLeft < 0 ? Optional.empty() : Optional.of(forms);
  }

  /** Returns the form that is one variable alone. */
  static SparseVector unit(int variable) {
    return new SparseVector(new int[] {variable}, new double[] {1});
  }

  /** Returns a form plus a multiple of another. */
  static SparseVector plus(SparseVector form, double multiple, SparseVector other) {
    int[] merged = new int[form.size() + other.size()];
    double[] sums = new double[merged.length];
    int count = 0;
    int mine = 0;
    int theirs = 0;
    while (mine < form.size() || theirs < other.size()) {
      int left = mine < form.size() ? form.indices()[mine] : Integer.MAX_VALUE;
      int right = theirs < other.size() ? other.indices()[theirs] : Integer.MAX_VALUE;
      double own = left <= right ? form.values()[mine++] : 0;
      double sum = right <= left ? own + multiple * other.values()[theirs++] : own;
      if (left != right || Math.abs(sum) > CANCELLED * Math.abs(own)) {
        merged[count] = Math.min(left, right);
        sums[count++] = sum;
      }
    }
    return count == merged.length
        ? new SparseVector(merged, sums)
        : new SparseVector(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count));
  }
}
