package org.vnlab.plugins.newton;

import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.plugins.kernels.dense.DenseKernel;
import org.vnlab.plugins.kernels.dense.Precision;
import org.vnlab.plugins.kernels.dense.Workers;

/** One solve: follows the central path with ρ as an unknown, then finishes on the support. */
final class InteriorPoint implements AutoCloseable {
  private static final int MOST_STEPS = 80;
  private static final int MOST_IDLE_STEPS = 20;

  private final Network network;
  private final Context context;
  private final DenseKernel kernel;
  private final Workers workers;
  private final NewtonSystem system;
  private final Bracket bracket;
  private long steps;

  InteriorPoint(Network network, Context context, DenseKernel kernel) {
    this.network = network;
    this.context = context;
    this.kernel = kernel;
    workers = new Workers(context.threads());
    system = new NewtonSystem(network, kernel, workers);
    bracket = new Bracket(network, context);
  }

  Solution solve() {
    int order = Math.min(network.reactions(), network.species());
    if (order >= 150 && network.size().density() > 0.5) {
      follow(true);
    }
    if (!isDone() && !context.shouldStop()) {
      follow(false);
    }
    return bracket.solution().withSteps(steps).withMessage(remark());
  }

  private boolean isDone() {
    return bracket.hasExactFluxes() && bracket.width() <= context.tolerance();
  }

  private String remark() {
    if (isDone()) {
      return "";
    }
    if (context.shouldStop()) {
      return "stopped before the bracket closed";
    }
    return bracket.width() <= context.tolerance()
        ? "newton closed the bracket, but could not tell which fluxes are exactly zero; lp can"
        : "newton could not close the bracket, as the network is degenerate or badly scaled; try lp";
  }

  /** A hasty path starts in single precision and keeps a working set; it may lose its way. */
  private void follow(boolean hasty) {
    Point point = Start.of(network, workers, context);
    bracket.offer(point, false);
    double rho = point.meanGrowth();
    double firstMu = point.complementarity();
    Precision precision =
        hasty && kernel.hasSinglePrecision() ? Precision.SINGLE : Precision.DOUBLE;
    double mark = firstMu;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < MOST_IDLE_STEPS; step++) {
      double mu = point.complementarity();
      if (mu < 1e-3 * firstMu) {
        precision = Precision.DOUBLE;
      }
      steps++;
      boolean factorised =
          system.factorise(
              point, rho, scales(point.reactions()), scales(point.species()), precision, context);
      if (!factorised) {
        if (precision == Precision.DOUBLE || context.shouldStop()) {
          return;
        }
        precision = Precision.DOUBLE;
        continue;
      }
      Direction direction = Direction.of(system, point, rho, 1);
      double length = Math.min(1, 0.995 * direction.reach());
      if (!(length > 0)) {
        return;
      }
      direction.reactions().take(length);
      direction.species().take(length);
      rho += length * direction.rho();
      mu = point.complementarity();
      int[] running = direction.reactions().survivors();
      int[] tight = direction.species().survivors();
      int undecided = direction.reactions().undecided() + direction.species().undecided();
      double gap = mu * point.activeCount() / point.reactions().total(point.reactions().output);
      if (undecided == 0 && (running.length == tight.length && mu < 1e-3 * firstMu || gap < 1e-9)
          || gap < 1e-12) {
        Point guess =
            new Point(point.reactions().restrictedTo(running), point.species().restrictedTo(tight));
        SupportSolve.of(guess, network, system, workers, context)
            .ifPresent(exact -> bracket.offer(exact, true));
        if (bracket.isExact()) {
          return;
        }
      }
      if (hasty && mu > 1e-4 * firstMu) {
        WorkingSet.drop(point.reactions(), rho, mu);
        WorkingSet.drop(point.species(), rho, mu);
      }
      point.evaluate(network, workers);
      bracket.offer(point, false);
      if (hasty) {
        point.include(
            network,
            WorkingSet.restore(point.reactions(), rho, mu),
            WorkingSet.restore(point.species(), rho, mu));
      }
      rho = bracket.clamp(rho);
      if (gap < 1e-11 && isDone() || !(gap > 1e-17)) {
        return;
      }
      idle = mu < mark / 2 ? 0 : idle + 1;
      mark = idle == 0 ? mu : mark;
    }
  }

  private static double[] scales(Side side) {
    double[] scales = new double[side.active.length];
    for (int k = 0; k < scales.length; k++) {
      scales[k] = Math.sqrt(side.value[side.active[k]] / side.slack[side.active[k]]);
    }
    return scales;
  }

  @Override
  public void close() {
    system.close();
    workers.close();
  }
}
