package org.vnlab.plugins.autocatalysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vnlab.api.Network;

/**
 * The definitions, applied to every set of species or directions with an exact simplex. It shares
 * no code with the searches. Sets are bit masks.
 */
final class BruteForce {
  /** Amounts are rounded to whole multiples of one over this. */
  private static final double UNIT = 0x1p32;

  /** Direction k is reaction {@code signed.get(k) / 2}, backwards if that number is odd. */
  final List<Integer> signed = new ArrayList<>();

  private final List<double[]> made = new ArrayList<>();
  private final List<double[]> used = new ArrayList<>();
  private final int species;

  BruteForce(Network network) {
    species = network.species();
    for (int i = 0; i < network.reactions(); i++) {
      double[] a = new double[species];
      double[] b = new double[species];
      network.outputs(i).copyTo(a, 0);
      network.inputs(i).copyTo(b, 0);
      for (int way = 0; way < (network.isReversible(i) ? 2 : 1); way++) {
        signed.add(2 * i + way);
        made.add(way == 0 ? a : b);
        used.add(way == 0 ? b : a);
      }
    }
  }

  static int[] members(int mask) {
    return IntStream.range(0, 31).filter(k -> (mask >> k & 1) == 1).toArray();
  }

  private int inputs(int direction) {
    int mask = 0;
    for (int k = 0; k < species; k++) {
      mask |= used.get(direction)[k] > 0 ? 1 << k : 0;
    }
    return mask;
  }

  /** Returns whether these species grow by t on some of these directions. */
  boolean grows(int inside, int directions, int neverFood, double t) {
    int[] rows = members(inside);
    int[] columns =
        IntStream.range(0, signed.size())
            .filter(j -> (directions >> j & 1) == 1)
            .filter(j -> (inputs(j) & inside) != 0 && (inputs(j) & neverFood & ~inside) == 0)
            .toArray();
    double[][] lack = new double[rows.length][columns.length];
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < columns.length; c++) {
        lack[r][c] = t * used.get(columns[c])[rows[r]] - made.get(columns[c])[rows[r]];
      }
    }
    return hasRay(lack, columns.length);
  }

  /** Returns the growth factor of these species, or 0 if it is not clearly above 1. */
  double growth(int inside, int neverFood) {
    double low = 1.0001;
    if (!grows(inside, -1, neverFood, low)) {
      return 0;
    }
    double high = 16;
    while (high - low > 1e-8) {
      double middle = (low + high) / 2;
      boolean grows = grows(inside, -1, neverFood, middle);
      low = grows ? middle : low;
      high = grows ? high : middle;
    }
    return low;
  }

  /** Returns the minimal cores, as sets of directions, among the species that are not food. */
  List<Integer> cores(int food) {
    List<Integer> cores = new ArrayList<>();
    for (int set = 1; set < 1 << signed.size(); set++) {
      int directions = set;
      int size = Integer.bitCount(set);
      if (size <= species
          && cores.stream().noneMatch(core -> (core & directions) == core)
          && insides(directions, food).findAny().isPresent()) {
        cores.add(set);
      }
    }
    return cores;
  }

  /** A set of species with a set of directions. */
  record Block(int inside, int directions) {
    boolean holds(Block other) {
      return (other.inside & ~inside) == 0 && (other.directions & ~directions) == 0;
    }
  }

  /** Returns the cores that have no other within both their species and their directions. */
  List<Block> submatrices(int food) {
    List<Block> blocks = new ArrayList<>();
    for (int set = 1; set < 1 << signed.size(); set++) {
      for (int inside : insides(set, food).toArray()) {
        Block block = new Block(inside, set);
        if (blocks.stream().noneMatch(block::holds)) {
          blocks.add(block);
        }
      }
    }
    return blocks;
  }

  /** Returns the sets of species with which some directions are a core. */
  IntStream insides(int directions, int food) {
    int size = Integer.bitCount(directions);
    long reactions =
        Arrays.stream(members(directions)).map(j -> signed.get(j) / 2).distinct().count();
    return IntStream.range(1, reactions == size ? 1 << species : 0)
        .filter(inside -> Integer.bitCount(inside) == size && (inside & food) == 0)
        .filter(inside -> isCore(members(inside), members(directions)));
  }

  /**
   * Returns whether a block grows by t at fluxes that make what is never food as fast as they use
   * it.
   */
  boolean growsUnfed(Block block, int neverFood, double t) {
    int[] rows = members(block.inside() | neverFood);
    int[] columns = members(block.directions());
    double[][] lack = new double[rows.length][columns.length];
    for (int r = 0; r < rows.length; r++) {
      int k = rows[r];
      double rho = (block.inside() >> k & 1) == 1 ? t : 1;
      Arrays.setAll(lack[r], c -> rho * used.get(columns[c])[k] - made.get(columns[c])[k]);
    }
    return hasRay(lack, columns.length);
  }

  private boolean isCore(int[] rows, int[] columns) {
    int size = rows.length;
    int[] signs = new int[2 * size];
    double[][] lack = new double[size][size];
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        double net = made.get(columns[c])[rows[r]] - used.get(columns[c])[rows[r]];
        int sign = net > 0 ? 1 : net < 0 ? 2 : 0;
        signs[r] |= sign;
        signs[size + c] |= sign;
        // With whole amounts, any excess at all is more than this share of the total flux.
        lack[r][c] = 1e-6 - net;
      }
    }
    return Arrays.stream(signs).allMatch(both -> both == 3) && hasRay(lack, size);
  }

  /**
   * Returns whether some x ≥ 0 other than 0 has lack·x ≤ 0: maximises Σx by Bland's rule. The table
   * holds whole numbers, since a chain without a source would pass any tolerance.
   */
  private static boolean hasRay(double[][] lack, int columns) {
    int rows = lack.length;
    // Row r gives variable basis[r] in terms of the others; the last row is the objective.
    BigInteger[][] table = new BigInteger[rows + 1][columns];
    for (int r = 0; r < rows; r++) {
      double[] row = lack[r];
      Arrays.setAll(table[r], c -> BigInteger.valueOf(Math.round(row[c] * UNIT)));
    }
    Arrays.fill(table[rows], BigInteger.ONE.negate());
    int[] others = IntStream.range(0, columns).toArray();
    int[] basis = IntStream.range(columns, columns + rows).toArray();
    BigInteger divisor = BigInteger.ONE;
    while (true) {
      int in = first(others, c -> table[rows][c].signum() < 0);
      int out = in < 0 ? -1 : first(basis, r -> table[r][in].signum() > 0);
      if (out < 0) {
        return in >= 0;
      }
      divisor = pivot(table, out, in, divisor);
      int leaving = basis[out];
      basis[out] = others[in];
      others[in] = leaving;
    }
  }

  /** Returns the place of the lowest variable that passes, or −1. */
  private static int first(int[] variables, IntPredicate passes) {
    int best = -1;
    for (int k = 0; k < variables.length; k++) {
      best = passes.test(k) && (best < 0 || variables[k] < variables[best]) ? k : best;
    }
    return best;
  }

  /** A pivot without fractions: every entry stands for itself over the divisor that is returned. */
  private static BigInteger pivot(BigInteger[][] table, int out, int in, BigInteger divisor) {
    BigInteger[] row = table[out];
    BigInteger pivot = row[in];
    for (BigInteger[] other : table) {
      if (other != row) {
        BigInteger factor = other[in];
        Arrays.setAll(
            other, c -> other[c].multiply(pivot).subtract(factor.multiply(row[c])).divide(divisor));
        other[in] = factor.negate();
      }
    }
    row[in] = divisor;
    return pivot;
  }
}
