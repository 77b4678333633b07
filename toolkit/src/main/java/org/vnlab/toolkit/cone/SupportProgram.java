package org.vnlab.toolkit.cone;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.toolkit.convex.SparseVector;
import org.vnlab.toolkit.lp.LinearProgram;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * The linear program that decides some open species and directions, the targets:
 *
 * <pre>
 *   maximise Σr + Σt   subject to   S(x + t) ≥ r,   x ≥ 0,   0 ≤ r, t ≤ 1
 * </pre>
 *
 * <p>with a reward r for each target species and t for each target direction. A cone is closed
 * under sums and scaling, so each reward that can be positive is 1 at the optimum. The duals are
 * prices p with pS ≤ 0 that are at least 1 on each other target species, and at which each other
 * target direction loses at least 1. Since 0 ≤ p·Sx ≤ 0 in every solution, a priced species is
 * tight and a losing direction idle. See R. M. Freund, R. Roundy and M. J. Todd, "Identifying the
 * set of always-active constraints in a system of linear inequalities by a single linear program",
 * MIT Sloan working paper 1674-85 (1985).
 *
 * <p>Species in excess need no row, and only the rows connected to a target are written, so most
 * programs are small. A tight species is an equation, and its price may have either sign.
 */
final class SupportProgram {
  /** The ways to pose it, each for what those before it could not prove. */
  enum Form {
    /** As above, and presolved. */
    PLAIN,
    /**
     * With |x| ≤ 1, and not presolved. Near a growth factor of the network, a reward of 1 takes
     * huge fluxes; here the reward is small instead. An optimum of 0 has the same prices as above.
     */
    BOUNDED,
    /** Bounded, with each deficit counted a little larger, which leaves room for rounding. */
    STRICT,
    /** Bounded, with each deficit counted a little smaller, which leaves the prices such room. */
    LENIENT
  }

  /** That room: a hundred times the solver's tolerance. */
  private static final double MARGIN = 1e-9;

  private final Form form;
  private final Support support;
  private final SurplusMatrix matrix;
  private final BitSet targetSpecies;
  private final BitSet targetDirections;
  private final BitSet species = new BitSet();
  private final BitSet directions = new BitSet();
  private final int[] rowOf;

  SupportProgram(Support support, BitSet targetSpecies, BitSet targetDirections, Form form) {
    this.form = form;
    this.support = support;
    this.targetSpecies = targetSpecies;
    this.targetDirections = targetDirections;
    matrix = support.matrix;
    rowOf = new int[matrix.rows.length];
    Deque<Integer> reached = new ArrayDeque<>();
    species.or(targetSpecies);
    targetSpecies.stream().forEach(reached::add);
    targetDirections.stream().forEach(direction -> reach(direction, reached));
    while (!reached.isEmpty()) {
      for (int direction : matrix.rows[reached.remove()].indices()) {
        if (support.alive.get(direction) && !directions.get(direction)) {
          reach(direction, reached);
        }
      }
    }
  }

  private void reach(int direction, Deque<Integer> reached) {
    directions.set(direction);
    for (int k : matrix.columns[direction].indices()) {
      if (!species.get(k) && !support.excess.get(k)) {
        species.set(k);
        reached.add(k);
      }
    }
  }

  /**
   * Solves, records in the support what the prices prove, and returns the pathway that the fluxes
   * prove. Both are checked as ratios, so an imprecise optimum proves less, but nothing false.
   */
  Optional<Pathway> solve(Context context) {
    LpBackend backend = LpBackend.fastest(context);
    if (!backend.canTake(species.cardinality(), directions.cardinality())) {
      return Optional.empty();
    }
    try (LinearProgram program =
        form == Form.PLAIN ? backend.newOneOffProgram() : backend.newProgram()) {
      int[] columnOf = write(program);
      return program
          .maximise(context)
          .flatMap(
              optimum -> {
                usePrices(optimum.duals());
                return pathway(optimum.values(), columnOf);
              });
    }
  }

  /** Returns the direction of each variable, or −1 for the reward of a species. */
  private int[] write(LinearProgram program) {
    int[] columnOf = new int[species.cardinality() + 2 * directions.cardinality()];
    Arrays.fill(columnOf, -1);
    double most = form == Form.PLAIN ? Double.POSITIVE_INFINITY : 1;
    for (int k : species.stream().toArray()) {
      rowOf[k] = support.tight.get(k) ? program.addEquation(0) : program.addRow(0);
      if (targetSpecies.get(k)) {
        program.setCoefficient(rowOf[k], reward(program), -1);
      }
    }
    for (int d : directions.stream().toArray()) {
      boolean signed = support.isSigned(d);
      if (!signed || d < matrix.opposite[d]) {
        int flux = program.addVariable(signed ? -most : 0, most);
        columnOf[writeColumn(program, flux, d)] = d;
      }
      if (targetDirections.get(d)) {
        columnOf[writeColumn(program, reward(program), d)] = d;
      }
    }
    return columnOf;
  }

  private static int reward(LinearProgram program) {
    int reward = program.addVariable(0, 1);
    program.setObjective(reward, 1);
    return reward;
  }

  private int writeColumn(LinearProgram program, int variable, int direction) {
    SparseVector column = matrix.columns[direction];
    double deficitWeight = form == Form.STRICT ? 1 + MARGIN : form == Form.LENIENT ? 1 - MARGIN : 1;
    for (int e = 0; e < column.indices().length; e++) {
      if (species.get(column.indices()[e])) {
        double value = column.values()[e];
        program.setCoefficient(
            rowOf[column.indices()[e]], variable, value < 0 ? deficitWeight * value : value);
      }
    }
    return variable;
  }

  private void usePrices(double[] duals) {
    // With the prices negated, the sum is each direction's loss, which may not be negative.
    double[] negated = new double[matrix.rows.length];
    species.stream()
        .forEach(
            k ->
                negated[k] =
                    support.tight.get(k) ? -duals[rowOf[k]] : Math.min(0, -duals[rowOf[k]]));
    Combination losses =
        new Combination(matrix.rows, negated, matrix.columns.length, support.alive::get);
    Arrays.stream(losses.used()).forEach(support.tight::set);
    Arrays.stream(losses.positive()).forEach(support.alive::clear);
  }

  private Optional<Pathway> pathway(double[] values, int[] columnOf) {
    double[] fluxes = new double[matrix.columns.length];
    for (int variable = 0; variable < values.length; variable++) {
      if (columnOf[variable] >= 0) {
        fluxes[columnOf[variable]] += values[variable];
      }
    }
    for (int d = 0; d < fluxes.length; d++) {
      int opposite = matrix.opposite[d];
      // From ρ = 1 on, taking the same off both directions leaves no species worse off.
      if (opposite > d && matrix.rho >= 1) {
        fluxes[d] -= fluxes[opposite];
        fluxes[opposite] = -fluxes[d];
      }
      fluxes[d] = support.alive.get(d) ? Math.max(0, fluxes[d]) : 0;
    }
    Combination surplus =
        new Combination(matrix.columns, fluxes, matrix.rows.length, k -> !support.excess.get(k));
    int[] makes = Arrays.stream(surplus.positive()).filter(k -> !support.tight.get(k)).toArray();
    return surplus.used().length == 0
        ? Optional.empty()
        : Optional.of(new Pathway(surplus.used(), surplus.negative(), makes));
  }
}
