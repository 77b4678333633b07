package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.vnlab.api.Context;
import org.vnlab.toolkit.convex.Density;

/**
 * The walls that {@link BilliardChain}s bounce off, and the speed of each flux. Threads share it.
 *
 * <p>A ball's <em>state</em> is its distance from every wall: first each species' surplus, then the
 * room below a cap on Σ|s|, and from {@link #firstSize} on the size |s| of each flux. A flux moves
 * at a speed in proportion to its spread over the solutions, which a pilot chain measures.
 */
final class BilliardTable {
  /** The axis sweeps that take a start away from the walls. */
  static final int SWEEPS_FROM_CORNER = 8;

  /** A power of two, above the length of any state. */
  static final int MOST_WALLS = 1 << 20;

  /** Each stage of the pilot is twice as long as the last, and uses the spreads that it found. */
  private static final int PILOT_STAGES = 3;

  private static final int FIRST_STAGE_SWEEPS = 20;

  /** A path lasts about this many times as long as a flux takes to cover its spread. */
  private static final double USUAL_DURATION = 2;

  /** In a narrow set, paths are shortened until a sweep has about this many bounces a flux. */
  private static final double MOST_BOUNCES = 12;

  /** The normals are kept up to this many walls for each flux, which bounds their memory. */
  private static final int MOST_WALLS_PER_FLUX = 16;

  final FluxSpace space;
  final double[] spreads;
  final double duration;
  final int firstSize;
  final FlightLoops loops = FlightLoops.fastest();

  /**
   * For each direction, numbered as in {@link Surpluses}, what it adds to the state's first part.
   */
  final double[][] columns;

  /** Empty if the walls turn with the signs of the fluxes, or are too many. */
  private final AtomicReferenceArray<double[]> known;

  private BilliardTable(FluxSpace space, double[][] columns, double[] spreads, double duration) {
    this.space = space;
    this.columns = columns;
    this.spreads = spreads;
    this.duration = duration;
    firstSize = FlightLoops.padded(cap() + 1);
    boolean keeps =
        space.axes().stream().noneMatch(Axis::isTwoWay)
            && cap() <= MOST_WALLS_PER_FLUX * space.dimensions();
    known = new AtomicReferenceArray<>(keeps ? cap() + 1 : 0);
  }

  /** Returns whether billiards beat moves along axes in a convex set with an interior. */
  static boolean suits(FluxSpace space) {
    return Density.isDense(space.network())
        && space.dimensions() > 1
        && space.dimensions() + space.network().species() < MOST_WALLS / 2;
  }

  /** Returns a table whose speeds are fitted by a pilot chain from a solution off the walls. */
  static BilliardTable fitted(FluxSpace space, double rho, double[] start, Context context) {
    int dimensions = space.dimensions();
    double[] spreads = new double[dimensions];
    Arrays.fill(spreads, 1);
    BilliardTable table = new BilliardTable(space, columns(space, rho), spreads, 1 / 4.0);
    double[] fluxes = start;
    for (int stage = 0; stage < PILOT_STAGES && !context.shouldStop(); stage++) {
      BilliardChain pilot = new BilliardChain(table, fluxes, context.random());
      double[] sums = new double[dimensions];
      double[] squares = new double[dimensions];
      int sweeps = FIRST_STAGE_SWEEPS << stage;
      for (int sweep = 0; sweep < sweeps && !context.shouldStop(); sweep++) {
        pilot.sweep();
        fluxes = pilot.fluxes();
        double[] point = space.point(fluxes);
        Arrays.setAll(sums, j -> sums[j] + point[j] / sweeps);
        Arrays.setAll(squares, j -> squares[j] + point[j] * point[j] / sweeps);
      }
      double[] measured = new double[dimensions];
      // The floor keeps a flux moving that the pilot hardly moved.
      Arrays.setAll(measured, j -> Math.sqrt(squares[j] - 0.99 * sums[j] * sums[j]));
      double bounceRate = (double) pilot.moves() / sweeps / table.duration / dimensions;
      double slowing = Arrays.stream(measured).sum() / Arrays.stream(table.spreads).sum();
      double duration = Math.min(USUAL_DURATION, MOST_BOUNCES / (bounceRate * slowing));
      table = new BilliardTable(space, table.columns, measured, duration);
    }
    return table;
  }

  private static double[][] columns(FluxSpace space, double rho) {
    int species = space.network().species();
    double[][] columns = new double[2 * space.dimensions()][0];
    for (int direction = 0; direction < columns.length; direction++) {
      Axis axis = space.axes().get(direction / 2);
      boolean reversed = direction % 2 == 1;
      if (reversed ? axis.backwards() : axis.forwards()) {
        columns[direction] = new double[FlightLoops.padded(species + 1)];
        double[] surpluses = axis.surpluses(reversed, rho);
        for (int entry = 0; entry < surpluses.length; entry++) {
          columns[direction][axis.species()[entry]] = surpluses[entry];
        }
        columns[direction][species] = -1;
      }
    }
    return columns;
  }

  /** Returns the place in a state of the room below the cap. */
  int cap() {
    return space.network().species();
  }

  double[] newState() {
    return new double[firstSize + FlightLoops.padded(space.dimensions())];
  }

  /** Computes the first part of a state from its sizes, or that of a velocity from its speeds. */
  void complete(double[] state, int[] directions) {
    Arrays.fill(state, 0, firstSize, 0);
    for (int j = 0; j < directions.length; j++) {
      loops.addScaled(state, columns[directions[j]], state[firstSize + j]);
    }
  }

  /**
   * Returns the velocity at right angles to a wall that leaves it at unit speed. Angles are
   * measured with each flux in units of its spread.
   */
  double[] normal(int wall, int[] directions) {
    double[] normal = known.length() > 0 ? known.get(wall) : null;
    if (normal == null) {
      normal = newState();
      double norm = 0;
      for (int j = 0; j < directions.length; j++) {
        double slope = columns[directions[j]][wall];
        normal[firstSize + j] = spreads[j] * spreads[j] * slope;
        norm += normal[firstSize + j] * slope;
      }
      for (int j = 0; j < directions.length; j++) {
        normal[firstSize + j] /= norm;
      }
      complete(normal, directions);
      if (known.length() > 0) {
        known.set(wall, normal);
      }
    }
    return normal;
  }
}
