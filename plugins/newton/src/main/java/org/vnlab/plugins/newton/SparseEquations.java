package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;
import org.vnlab.toolkit.dense.DenseCholesky;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.Workers;

/**
 * The equations of a step, for a sparse W. Eliminating x leaves (I + VVᵀ) y = g − Wf with V = W;
 * where I + WᵀW is much sparser, y is eliminated instead, and V = Wᵀ.
 *
 * <p>The Cholesky factor of a random network has a dense tail of about half its species. Where that
 * is too dear, conjugate gradients solve the equations, preconditioned by the factor of Δ + UUᵀ. U
 * has the large entries of V, and the diagonal Δ is 1 plus the squares of the others. On the
 * central path, W's entry is (price × amount × flux) / μ, so the large ones are those of the
 * support, whose factor is far sparser. With the rest bounded, the condition number does not grow
 * as μ falls, and a solve takes a few dozen iterations to the end.
 *
 * <p>Source of the iteration: Y. Saad, "Iterative Methods for Sparse Linear Systems", 2nd edition,
 * SIAM (2003), section 9.2.
 */
final class SparseEquations implements ScaledEquations {
  /** A larger tail is refused: this one takes 1.2 GB, and 6 × 10¹¹ operations for each step. */
  static final int LARGEST_TAIL = 12_000;

  /** Up to this tail, the exact factor costs less than the iterations of one step. */
  private static final int LARGEST_EXACT_TAIL = 2500;

  /**
   * The least large entry. Iterations grow with it and the tail shrinks; 1.5 to 3 do about equally
   * well.
   */
  private static final double LARGE_ENTRY = 2;

  /** The residual, as a share of (f, g). A step gains two digits at best, and the next mends it. */
  private static final double RESIDUAL = 0.03;

  /** Ten times the usual number; by then rounding has taken over. */
  private static final int MOST_ITERATIONS = 1000;

  private final Network network;
  private final DenseCholesky tail;
  private final Workers workers;
  private int[] reactions = {};
  private int[] species = {};
  private boolean byReactions;
  private boolean exact;
  private boolean tooLarge;
  private BooleanSupplier stop = () -> false;
  private @Nullable CoordinateMatrix v;
  private @Nullable SparseCholesky cholesky;

  SparseEquations(Network network, DenseKernel kernel, Workers workers) {
    this.network = network;
    tail = new DenseCholesky(kernel, workers);
    this.workers = workers;
  }

  @Override
  public void write(PrimalDualPoint point, double rho, double[] columnScale, double[] rowScale) {
    CoordinateMatrix w =
        CoordinateMatrix.activePart(SparseMatrix.surplus(network, rho), point)
            .scaled(rowScale, columnScale);
    if (!Arrays.equals(reactions, point.reactions().active)
        || !Arrays.equals(species, point.species().active)) {
      reactions = point.reactions().active;
      species = point.species().active;
      byReactions = w.transposed().gramCost() < w.gramCost() / 2;
      exact = true;
      cholesky = null;
    }
    v = byReactions ? w.transposed() : w;
  }

  @Override
  public boolean factorise(double ridge, BooleanSupplier stopSignal) {
    stop = stopSignal;
    CoordinateMatrix matrix = Objects.requireNonNull(v);
    double least = exact ? 0 : LARGE_ENTRY;
    SparseVector[] kept = matrix.entriesFrom(least);
    if (cholesky == null || !exact) {
      cholesky = null;
      int[][] pattern = Arrays.stream(kept).map(SparseVector::indices).toArray(int[][]::new);
      MinimumDegree order = new MinimumDegree(matrix.height(), pattern, stop);
      if (stop.getAsBoolean()) {
        return false;
      }
      if (exact && order.tail() > LARGEST_EXACT_TAIL) {
        exact = false;
        return factorise(ridge, stop);
      }
      tooLarge = order.tail() > LARGEST_TAIL;
      if (tooLarge) {
        return false;
      }
      cholesky = new SparseCholesky(order, tail, workers);
    }
    return cholesky.factorise(matrix.diagonalBelow(least), kept, ridge, stop);
  }

  boolean isTooLarge() {
    return tooLarge;
  }

  @Override
  public void solve(double[] f, double[] g) {
    CoordinateMatrix matrix = Objects.requireNonNull(v);
    double[] kept = byReactions ? f : g;
    double[] eliminated = byReactions ? g : f;
    double sign = byReactions ? 1 : -1;
    double size = Vectors.dot(f, f) + Vectors.dot(g, g);
    matrix.addProduct(sign, eliminated, kept);
    if (exact) {
      Objects.requireNonNull(cholesky).solve(kept);
    } else {
      conjugateGradients(matrix, kept, RESIDUAL * RESIDUAL * size);
    }
    matrix.transposed().addProduct(-sign, kept, eliminated);
  }

  /** Replaces b by the solution of (I + VVᵀ) x = b, up to a residual of this squared length. */
  private void conjugateGradients(CoordinateMatrix matrix, double[] b, double enough) {
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double[] image = new double[b.length];
    double[] between = new double[matrix.width()];
    Arrays.fill(b, 0);
    double energy = 1;
    for (int k = 0;
        k < MOST_ITERATIONS && Vectors.dot(residual, residual) > enough && !stop.getAsBoolean();
        k++) {
      double[] next = residual.clone();
      Objects.requireNonNull(cholesky).solve(next);
      double before = energy;
      energy = Vectors.dot(residual, next);
      Vectors.add(next, energy / before, direction);
      direction = next;
      matrix.transposed().multiply(direction, between);
      System.arraycopy(direction, 0, image, 0, image.length);
      matrix.addProduct(1, between, image);
      double length = energy / (Vectors.dot(direction, direction) + Vectors.dot(between, between));
      Vectors.add(b, length, direction);
      Vectors.add(residual, -length, image);
    }
  }

  @Override
  public void close() {
    tail.close();
  }
}
