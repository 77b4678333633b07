package org.vnlab.plugins.contracting;

import java.util.Optional;

/**
 * Shares a budget of steps out among coolings and walkers.
 *
 * <p>A small network is best served by many coolings, since each has a fair chance of the optimum;
 * a large one by a single long cooling, since its result keeps rising with the length and varies
 * little. So the lengths form a geometric series whose ratio grows with N. The first cooling is
 * always short, to give an early answer, and the last takes what is too little for two more.
 *
 * <p>A <em>step</em> moves each walker once, where their number is given. Otherwise it is {@link
 * #MOVES_PER_STEP} moves, by that many walkers or by fewer that move more often.
 *
 * <p>With a budget of steps, the plan depends on nothing else but the network.
 */
final class CoolingPlan {
  /**
   * A cooling of {@code steps} steps of the budget, in which each walker moves {@code moves} times.
   * Infinitely many moves stand for as many as the time allows. Unless it selects, its walkers are
   * independent.
   */
  record Cooling(int number, long steps, int walkers, double moves, boolean selects) {}

  /** As many walkers as fill the widest vector of floats. */
  static final int MOVES_PER_STEP = 16;

  /** The budget of a search that only the clock ends. */
  static final long UNLIMITED = Long.MAX_VALUE;

  /** About the fewest moves in which one of many walkers settles; a lone one gets twice as many. */
  private static final int FIRST_MOVES = 100;

  /**
   * The least ratio of a cooling's length to that of the one before. It gives a small network ten
   * coolings within 12,000 steps.
   */
  private static final double LEAST_RATIO = 1.5;

  /** The ratio is (N/this)²: 1.5 up to N = 49, 6 at N = 100, and 25 at N = 200. */
  private static final double RATIO_SCALE = 40;

  /**
   * A walker makes up to this many moves times N^1.5, which is 1,400 at N = 200. Beyond that,
   * measurements show that a second walker gains more than doubling the moves would.
   */
  private static final double USEFUL_MOVES = 0.5;

  /**
   * Up to this N, every other cooling does not select. Selection draws all walkers into the widest
   * basin, and in a small network the optimum often lies in another.
   */
  private static final int DIVERSE_UP_TO = 32;

  /** Coolings grow to this many steps, or to N² if that is more; then they are repeated. */
  private static final double LONGEST = 10_000;

  /** The entries of A that a move gets through in a second. A factor of 3 in it does not matter. */
  private static final double ENTRIES_PER_SECOND = 1.5e10;

  private final double reactions;
  private final double entries;
  private final Optional<Integer> walkers;
  private final long budget;

  /** Plans for this many walkers in each cooling, or chooses them if there is no number. */
  CoolingPlan(int reactions, int species, Optional<Integer> walkers, long budget) {
    this.reactions = reactions;
    entries = (double) reactions * species;
    this.walkers = walkers;
    this.budget = budget;
  }

  /** Returns the cooling of this number, after those that spent these steps, if any is left. */
  Optional<Cooling> cooling(int number, long spent, double seconds) {
    if (spent >= budget) {
      return Optional.empty();
    }
    double ratio = Math.max(LEAST_RATIO, Math.pow(reactions / RATIO_SCALE, 2));
    double first = walkers.isPresent() ? FIRST_MOVES : 2.0 * FIRST_MOVES / MOVES_PER_STEP;
    double longest = Math.max(LONGEST, reactions * reactions);
    double length = Math.min(longest, first * Math.pow(ratio, number));
    double next = number == 0 ? length : Math.min(longest, length * ratio);
    boolean timed = budget == UNLIMITED;
    double left =
        timed
            ? seconds * ENTRIES_PER_SECOND / entries / walkers.orElse(MOVES_PER_STEP)
            : budget - spent;
    boolean last = left < length + next && !(timed && number == 0);
    long steps = (long) (last ? left : length);
    double moves = (double) steps * walkers.orElse(MOVES_PER_STEP);
    int count = walkers.orElseGet(() -> walkersFor(moves));
    boolean selects = count > 1 && (reactions > DIVERSE_UP_TO || number % 2 == 0);
    return Optional.of(
        new Cooling(
            number,
            steps,
            count,
            last && timed ? Double.POSITIVE_INFINITY : moves / count,
            selects));
  }

  /** Returns whether a cooling only gives an early answer, before longer ones. */
  boolean isPilot(Cooling cooling) {
    return cooling.number() == 0 && cooling.steps() < budget;
  }

  /** Returns the steps that a cooling took, given how often each of its walkers moved. */
  long steps(Cooling cooling, long moves) {
    return Math.round((double) moves * cooling.walkers() / walkers.orElse(MOVES_PER_STEP));
  }

  private int walkersFor(double moves) {
    double wanted = moves / (USEFUL_MOVES * Math.pow(reactions, 1.5));
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOVES_PER_STEP, wanted)));
  }
}
