package org.vnlab.plugins.contracting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.plugins.contracting.CoolingPlan.Cooling;
import org.vnlab.toolkit.dense.Workers;

/**
 * Runs the independent coolings of a {@link CoolingPlan}, and polishes what each finds. Threads
 * share the evaluations of a large network, and else the coolings. The results count in the order
 * of the coolings' numbers, so the outcome does not depend on the threads.
 */
final class AnnealingSearch implements AutoCloseable {
  /**
   * The selections in one cooling. They are few enough for copies of a walker to drift apart before
   * they are compared again.
   */
  private static final int SELECTIONS = 40;

  /** The best sixth of the walkers replaces the worst; more would soon leave a single family. */
  private static final int SELECT_PART = 6;

  /**
   * After a cooling of this many moves, a small network has its second best walker polished too.
   * After fewer, that does not pay.
   */
  private static final int LONG_COOLING = 1000;

  /** Independent walkers end in different basins, which only polishing ranks for sure. */
  private static final int INDEPENDENT_LEADERS = 3;

  /**
   * The moves between looks at the clock. Their mean time is a steadier guide than the time of one.
   */
  private static final int CLOCK_PERIOD = 16;

  /**
   * A cooling judges its pace only after this share of its time. Its first moves are slow, since
   * Java has not yet compiled them.
   */
  private static final double PATIENCE = 0.05;

  /**
   * The search ends once it has found its best optimum this often. If a better one were as easy to
   * find, the odds of missing it so long would be 2⁻⁸.
   */
  private static final int ENOUGH_HITS = 8;

  /**
   * The <em>reserve</em> is the time that is kept for the last polishing. Until a polishing has
   * been timed, it is at most this share of the time limit.
   */
  private static final double FIRST_RESERVE = 0.4;

  /** One polishing may take this many times as long as the one before. */
  private static final double RESERVE_FACTOR = 1.5;

  /** A cooling starts only with this many reserves left, since it needs some time of its own. */
  private static final double LEAST_TIME = 1.2;

  /**
   * A large network's first polishing takes about POLISH_SECONDS + POLISH_CUBIC × N³ seconds. The
   * first term is Java compiling the code.
   */
  private static final double POLISH_SECONDS = 0.5;

  private static final double POLISH_CUBIC = 1.5e-9;

  private record Result(Incumbent found, long planned, long taken) {}

  private final Network network;
  private final Context context;
  private final ConvexSubproblems convex;
  private final ReactionProfile profile;
  private final SurplusRatios ratios;
  private final CoolingPlan plan;
  private final Map<Integer, Result> waiting = new HashMap<>();
  private int started;
  private long stepsStarted;
  private int counted;
  private long stepsCounted;
  private long steps;
  private int hits;
  private double goal;
  private Incumbent best = Incumbent.NONE;
  private double reported = -1;
  private volatile double reserve;
  private volatile boolean finished;

  AnnealingSearch(
      Network network,
      ReactionProfile profile,
      Optional<Integer> walkers,
      long maxSteps,
      ConvexSubproblems convex,
      Context context) {
    this.network = network;
    this.profile = profile;
    this.convex = convex;
    this.context = context.withCancellation(() -> finished);
    ratios = SurplusRatios.of(profile, context.fork(-1).random());
    plan =
        new CoolingPlan(
            profile.reactions,
            profile.species,
            ratios.costsPerWalker()
                ? walkers
                : Optional.of(walkers.orElse(CoolingPlan.MOVES_PER_STEP)),
            maxSteps);
    double seconds = context.secondsLeft();
    reserve = Double.isFinite(seconds) ? FIRST_RESERVE * seconds : 0;
    if (ratios.costsPerWalker()) {
      reserve =
          Math.min(
              reserve,
              POLISH_SECONDS
                  + POLISH_CUBIC * Math.pow(profile.reactions, 3) / Math.sqrt(context.threads()));
    }
  }

  /** Returns the growth factor at which the least ratio r is so many units below 0. */
  double rhoBelowOne(double units) {
    double r = units * ratios.unit();
    return (1 - r) / (1 + r);
  }

  /**
   * Cools until the budget is spent, the best optimum keeps coming back, or one reaches {@code
   * rho}. It may be called again with a higher one.
   */
  Incumbent searchUpTo(double rho) {
    goal = rho;
    context.reportSteps(steps);
    finished = hits == ENOUGH_HITS || best.rho() >= goal;
    waiting.clear();
    started = counted;
    stepsStarted = stepsCounted;
    int threadsEach = Math.min(context.threads(), ratios.parts());
    int atOnce = context.threads() / threadsEach;
    try (Workers workers = new Workers(atOnce)) {
      workers.run(
          atOnce,
          thread -> {
            for (Optional<Cooling> next = next(); next.isPresent(); next = next()) {
              count(next.get().number(), cool(next.get(), threadsEach));
            }
          });
    }
    return best;
  }

  long steps() {
    return steps;
  }

  String kernel() {
    return ratios.kernel();
  }

  private synchronized Optional<Cooling> next() {
    if (started > 0 && (context.shouldStop() || context.secondsLeft() < LEAST_TIME * reserve)) {
      return Optional.empty();
    }
    Optional<Cooling> next = plan.cooling(started, stepsStarted, context.secondsLeft() - reserve);
    if (next.isPresent()) {
      started++;
      stepsStarted += next.get().steps();
    }
    return next;
  }

  private Result cool(Cooling cooling, int threads) {
    Context own = context.fork(cooling.number()).withThreads(threads).withoutProgress();
    List<double[]> leaders;
    long moves;
    try (Workers workers = new Workers(threads);
        LangevinPopulation population =
            new LangevinPopulation(
                profile,
                ratios.softMinimum(cooling.walkers(), workers),
                cooling.walkers(),
                ratios.schedule(),
                own.random())) {
      moves = follow(cooling, population, own);
      leaders = population.leaders(worthPolishing(cooling, moves));
    }
    // Far from an optimum, a large network takes longer to polish than to cool again.
    boolean rough = ratios.costsPerWalker() && plan.isPilot(cooling);
    return new Result(
        finish(cooling, leaders, !rough, own), cooling.steps(), plan.steps(cooling, moves));
  }

  private int worthPolishing(Cooling cooling, long moves) {
    if (!cooling.selects()) {
      return INDEPENDENT_LEADERS;
    }
    return moves < LONG_COOLING || ratios.costsPerWalker() ? 1 : 2;
  }

  /** Takes the walkers through a cooling, and returns how often each moved. */
  private long follow(Cooling cooling, LangevinPopulation population, Context own) {
    long moves = 0;
    long start = System.nanoTime();
    long lap = start;
    double pace = 1 / cooling.moves();
    double progress = pace / 2;
    int selections = 1;
    while (progress < 1 && !own.shouldStop()) {
      population.move(progress);
      progress += pace;
      if (cooling.selects() && progress < 1 && progress * SELECTIONS >= selections) {
        selections++;
        population.select(Math.max(1, cooling.walkers() / SELECT_PART));
      }
      if (++moves % CLOCK_PERIOD == 0) {
        long now = System.nanoTime();
        double seconds = own.secondsLeft() - reserve;
        if (Double.isInfinite(cooling.moves()) || (now - start) / 1e9 > PATIENCE * seconds) {
          // Short of time, it cools faster rather than stop while hot.
          double movesInTime = Math.max(1, seconds / ((now - lap) / 1e9 / CLOCK_PERIOD));
          pace = Math.max(1 / cooling.moves(), (1 - progress) / movesInTime);
        }
        lap = now;
      }
    }
    return moves;
  }

  private Incumbent finish(Cooling cooling, List<double[]> leaders, boolean polish, Context own) {
    long start = System.nanoTime();
    Incumbent found = Incumbent.NONE;
    for (double[] fluxes : leaders) {
      Incumbent leader = Incumbent.of(network, fluxes);
      found = report(cooling.number(), found.or(leader));
      if (polish && leader.rho() >= 0 && !own.shouldStop()) {
        found = report(cooling.number(), found.or(polish(leader, own)));
      }
    }
    if (polish) {
      reserve = RESERVE_FACTOR * (System.nanoTime() - start) / 1e9;
    }
    return found;
  }

  /** Returns a local optimum that is at least as good as these fluxes. */
  Incumbent polish(Incumbent start, Context own) {
    return profile.isFlat()
        ? WorkingSetPolish.polish(network, start, convex, own)
        : start.or(convex.polish(network, start.fluxes(), own));
  }

  /** A cooling reports only in its turn, so that its steps do not depend on the threads. */
  private synchronized Incumbent report(int number, Incumbent found) {
    if (number == counted && found.rho() > reported && !finished) {
      reported = found.rho();
      context.report(found.fluxes());
    }
    return found;
  }

  private synchronized void count(int number, Result result) {
    waiting.put(number, result);
    for (Result next = waiting.remove(counted);
        next != null && !finished;
        next = waiting.remove(++counted)) {
      double rho = next.found().rho();
      boolean same = Math.abs(rho - best.rho()) <= context.tolerance() * best.rho();
      hits = same ? hits + 1 : rho > best.rho() ? 1 : hits;
      best = best.or(report(counted, next.found()));
      stepsCounted += next.planned();
      steps += next.taken();
      context.reportSteps(steps);
      finished = hits == ENOUGH_HITS || best.rho() >= goal;
    }
  }

  @Override
  public void close() {
    ratios.close();
  }
}
