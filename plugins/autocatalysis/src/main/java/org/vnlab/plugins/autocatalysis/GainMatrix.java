package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;
import org.vnlab.toolkit.convex.StrongComponents;

/**
 * The square matrix G of some species that each have one chosen use: G[i][j] is the amount of
 * species j made for each unit of species i used. If no chosen direction has another of these
 * species as an input, their growth factor is the spectral radius of G, and the amounts used are
 * its left Perron vector.
 *
 * <p>Everything rests on one fact: t exceeds the radius exactly if Gaussian elimination of tI − G,
 * without exchanges, has only positive pivots (A. Berman and R. J. Plemmons, Nonnegative Matrices
 * in the Mathematical Sciences, chapter 6). Only pivots involve a subtraction, so even tiny
 * elements of a solution are accurate. An elimination costs O(k³) for k species if G fills in, and
 * about O(k) on the cycles and trees that are usual.
 */
record GainMatrix(SparseVector[] rows) {
  /** Ratios that agree to a few hundred roundings cannot be brought closer. */
  private static final double CONVERGED = 1e-13;

  /** Convergence takes some ten steps, plus about one for each factor 2 between units. */
  private static final int MOST_STEPS = 1000;

  /** A loop that conserves something has radius 1 up to rounding, far above this. */
  private static final double SUSTAINED = 1 - 1e-9;

  /** Row i is the species of {@code uses[i]}. Fill-in is least if those far from a cycle lead. */
  static GainMatrix of(Stoichiometry stoichiometry, int[] uses) {
    SparseMatrix outputs = stoichiometry.outputs;
    int[] placePlusOne = new int[stoichiometry.species()];
    for (int i = 0; i < uses.length; i++) {
      placePlusOne[stoichiometry.inputs.row(uses[i])] = i + 1;
    }
    SparseVector[] rows = new SparseVector[uses.length];
    int[] places = new int[uses.length];
    double[] gains = new double[uses.length];
    for (int i = 0; i < uses.length; i++) {
      int direction = stoichiometry.direction(uses[i]);
      int count = 0;
      for (int entry = outputs.start(direction); entry < outputs.end(direction); entry++) {
        if (placePlusOne[outputs.row(entry)] > 0) {
          places[count] = placePlusOne[outputs.row(entry)] - 1;
          gains[count++] = outputs.value(entry) / stoichiometry.inputs.value(uses[i]);
        }
      }
      rows[i] = new SparseVector(Arrays.copyOf(places, count), Arrays.copyOf(gains, count));
    }
    return new GainMatrix(rows);
  }

  /** Returns each row's strongly connected component. */
  int[] strongComponents() {
    return StrongComponents.of(
        Arrays.stream(rows).map(SparseVector::indices).toArray(int[][]::new));
  }

  /** Returns whether the spectral radius is at least t. */
  boolean reaches(double t) {
    return solve(t, new double[rows.length]).isEmpty();
  }

  /** Returns x with (tI − G)x = b, or nothing if t does not exceed the spectral radius. */
  Optional<double[]> solve(double t, double[] b) {
    int size = rows.length;
    // Row i of the triangular system reads x[i] = constant + later[i] · x.
    SparseVector[] later = new SparseVector[size];
    double[] x = b.clone();
    double[] row = new double[size];
    BitSet filled = new BitSet(size);
    for (int i = 0; i < size; i++) {
      addTo(row, filled, rows[i], 1);
      for (int j = filled.nextSetBit(0); j >= 0 && j < i; j = filled.nextSetBit(j + 1)) {
        addTo(row, filled, later[j], row[j]);
        x[i] += row[j] * x[j];
        row[j] = 0;
      }
      double pivot = t - row[i];
      if (!(pivot > 0)) {
        return Optional.empty();
      }
      row[i] = 0;
      x[i] /= pivot;
      filled.clear(0, i + 1);
      int count = filled.cardinality();
      later[i] = new SparseVector(new int[count], new double[count]);
      for (int k = 0, j = i; k < count; k++) {
        j = filled.nextSetBit(j + 1);
        later[i].indices()[k] = j;
        later[i].values()[k] = row[j] / pivot;
        row[j] = 0;
      }
      filled.clear();
    }
    for (int i = size - 1; i >= 0; i--) {
      x[i] += later[i].dot(x);
    }
    return Optional.of(x);
  }

  private static void addTo(double[] row, BitSet filled, SparseVector terms, double factor) {
    terms.addTo(row, factor);
    for (int index : terms.indices()) {
      filled.set(index);
    }
  }

  /**
   * Returns the fastest fluxes of these uses, whose species must be strongly connected, with an
   * element for each direction.
   */
  static double[] fluxes(Stoichiometry stoichiometry, int[] uses) {
    SparseVector[] columns = SparseVector.transpose(of(stoichiometry, uses).rows, uses.length);
    return sizes(stoichiometry, uses, new GainMatrix(columns).perronVector());
  }

  /**
   * Returns the fluxes that use one unit of the species of {@code uses[start]}, and balance the
   * others exactly; or nothing if those others can sustain themselves. The amounts u that are used
   * of them solve u = G[start] + uG, where G lacks that row and column.
   */
  static Optional<double[]> turn(Stoichiometry stoichiometry, int[] uses, int start) {
    SparseVector[] rows = of(stoichiometry, uses).rows;
    double[] first = new double[uses.length];
    rows[start].addTo(first, 1);
    rows[start] = new SparseVector(new int[0], new double[0]);
    GainMatrix others = new GainMatrix(SparseVector.transpose(rows, uses.length));
    return Optional.of(others)
        .filter(matrix -> !matrix.reaches(SUSTAINED))
        .flatMap(matrix -> matrix.solve(1, first))
        .map(
            used -> {
              used[start] = 1;
              return sizes(stoichiometry, uses, used);
            });
  }

  /** Returns a flux for each direction, given how much is used of each species. */
  private static double[] sizes(Stoichiometry stoichiometry, int[] uses, double[] used) {
    double[] sizes = new double[stoichiometry.directions()];
    for (int i = 0; i < uses.length; i++) {
      sizes[stoichiometry.direction(uses[i])] = used[i] / stoichiometry.inputs.value(uses[i]);
    }
    return sizes;
  }

  /**
   * Inverse iteration, shifted each time to the largest (Gx)/x, which lies above the radius. It
   * converges quadratically (T. Noda, Note on the computation of the maximal eigenvalue of a
   * non-negative irreducible matrix, Numerische Mathematik 17, 1971).
   */
  private double[] perronVector() {
    double[] x = new double[rows.length];
    Arrays.fill(x, 1);
    for (int step = 0; step < MOST_STEPS; step++) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (int i = 0; i < x.length; i++) {
        double ratio = rows[i].dot(x) / x[i];
        least = Math.min(least, ratio);
        most = Math.max(most, ratio);
      }
      Optional<double[]> next =
          most - least > CONVERGED * most ? solve(most * (1 + CONVERGED), x) : Optional.empty();
      double largest = next.map(y -> Arrays.stream(y).max().orElse(0)).orElse(Double.NaN);
      if (!Double.isFinite(largest)) {
        break;
      }
      double[] y = next.orElseThrow();
      Arrays.setAll(x, i -> y[i] / largest);
    }
    return x;
  }
}
