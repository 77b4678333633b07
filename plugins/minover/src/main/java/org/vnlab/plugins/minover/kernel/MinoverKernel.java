package org.vnlab.plugins.minover.kernel;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.toolkit.VectorApi;

/**
 * A network laid out for Minover. Immutable, so that many iterations can share it.
 *
 * @param name the name that results record
 */
public record MinoverKernel(String name, Function<UpdateRule, Supplier<Iteration>> iterations) {
  /** Up to this share of non-zero coefficients, following them beats the dense kernels. */
  private static final double SPARSE_DENSITY = 0.1;

  /** Up to this many species × reactions, loading and compiling the Vector API never pays. */
  private static final int MOST_PLAIN_CELLS = 128;

  /** Returns the fastest kernel for a network on this JVM. */
  public static MinoverKernel of(Network network) {
    if (isSparse(network)) {
      return sparse(network);
    }
    boolean tiny = (long) network.reactions() * network.species() <= MOST_PLAIN_CELLS;
    return !tiny && VectorApi.isAvailable() ? vector(network) : scalar(network);
  }

  /** Returns the plain kernel, which sums every constraint anew at each step. */
  public static MinoverKernel scalar(Network network) {
    DenseRows rows = new DenseRows(network);
    return new MinoverKernel("java", rule -> () -> new ScalarIteration(rows, rule));
  }

  /** Returns the kernel that takes the very steps of {@link #scalar}, on the Vector API. */
  static MinoverKernel vector(Network network) {
    DenseRows rows = new DenseRows(network);
    return new MinoverKernel(
        "vector",
        rule -> {
          PackedColumns columns = new PackedColumns(network, rule.rho());
          return () -> new ScreenedIteration(network, rows, columns, rule);
        });
  }

  /** Returns the kernel that touches only the reactions of the chosen species. */
  static MinoverKernel sparse(Network network) {
    SparseRows rows = new SparseRows(network);
    return new MinoverKernel("sparse", rule -> () -> new SparseIteration(network, rows, rule));
  }

  private static boolean isSparse(Network network) {
    double most = SPARSE_DENSITY * 2 * network.reactions() * network.species();
    long nonZero = 0;
    for (int i = 0; i < network.reactions() && nonZero <= most; i++) {
      nonZero += nonZero(network.outputs(i)) + nonZero(network.inputs(i));
    }
    return nonZero <= most;
  }

  private static long nonZero(Amounts side) {
    return IntStream.range(0, side.entries()).filter(entry -> side.amount(entry) > 0).count();
  }

  /** Returns about how many bytes a kernel and one of its iterations take. */
  public static long workingBytes(NetworkSize size) {
    // Each takes a dozen vectors. A sparse one holds each entry by rows and by columns; a dense one
    // holds A and B by rows, and the 16-bit tiles.
    long vectors = 100L * (size.reactions() + (long) size.species());
    if (size.density() <= SPARSE_DENSITY) {
      return 44 * size.entries() + vectors;
    }
    double cells = (double) size.reactions() * size.species();
    double packed = (size.reactions() + (double) size.reversible()) * (size.species() + 128.0);
    return (long) (16 * cells + 2 * packed) + vectors;
  }

  /**
   * Does the work that all iterations with this rule share, and returns a source of such
   * iterations.
   */
  public Supplier<Iteration> iterations(UpdateRule rule) {
    return iterations.apply(rule);
  }
}
