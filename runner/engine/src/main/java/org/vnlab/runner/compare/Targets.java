package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.api.Verdict;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.TracePoint;

/**
 * The gaps at which the cost of a solver is measured.
 *
 * @param gaps from the loosest to the tightest
 * @param named whether the config names them; if not, reports may have been thinned
 */
public record Targets(List<Double> gaps, boolean named) {
  private static final List<Double> USUAL = List.of(1e-2, 1e-4);

  /** A trace up to this length is not thinned. */
  private static final int SHORT_TRACE = 100;

  /** A longer one keeps about one point for each such factor in seconds or steps. */
  private static final double STRETCH = 1.2;

  /** Returns the gaps that a config names, or else the usual ones down to its tolerance. */
  public static Targets of(List<Double> named, double tolerance) {
    Stream<Double> gaps =
        named.isEmpty()
            ? Stream.concat(USUAL.stream().filter(gap -> gap > tolerance), Stream.of(tolerance))
            : named.stream();
    return new Targets(
        gaps.distinct().sorted(Comparator.reverseOrder()).toList(), !named.isEmpty());
  }

  /** Returns the best growth factor among the rows of one network, which gaps are taken from. */
  public static double best(Stream<Solve> rows) {
    return rows.mapToDouble(Solve::rho).filter(rho -> !Double.isNaN(rho)).max().orElse(Double.NaN);
  }

  /** Returns how far a growth factor lies below the best, relative to it; NaN for NaN. */
  public static double gap(double rho, double best) {
    return rho >= best ? 0 : 1 - rho / best;
  }

  static boolean reaches(double rho, double best, double target) {
    return gap(rho, best) <= target + Verdict.ROUNDING;
  }

  double tightest() {
    return gaps.get(gaps.size() - 1);
  }

  /**
   * Returns a row's trace, which ends with its answer. Of a long one it returns enough for a curve,
   * and always the first point that reaches each target.
   *
   * @param best the best growth factor of any variant on the row's network
   */
  public List<TracePoint> trace(Solve solve, double best) {
    List<TracePoint> all = solve.reports();
    List<TracePoint> kept = new ArrayList<>();
    TracePoint mark = null;
    int reached = 0;
    for (int k = 0; k < all.size(); k++) {
      TracePoint point = all.get(k);
      int before = reached;
      while (reached < gaps.size() && reaches(point.rho(), best, gaps.get(reached))) {
        reached++;
      }
      boolean endsAStretch = k + 1 == all.size() || mark == null || isFar(mark, all.get(k + 1));
      if (all.size() <= SHORT_TRACE || reached > before || endsAStretch) {
        kept.add(point);
      }
      mark = endsAStretch && k + 1 < all.size() ? all.get(k + 1) : mark;
    }
    if (!Double.isNaN(solve.rho())) {
      TracePoint last = all.isEmpty() ? null : all.get(all.size() - 1);
      // A solver may give its steps or its prices in its reports alone.
      kept.add(
          new TracePoint(
              solve.seconds(),
              solve.rho(),
              last != null && last.steps() > solve.steps() ? last.steps() : (double) solve.steps(),
              last != null && Double.isNaN(solve.upper()) ? last.upper() : solve.upper()));
    }
    return kept;
  }

  private static boolean isFar(TracePoint from, TracePoint to) {
    return to.seconds() > STRETCH * from.seconds() || to.steps() > STRETCH * from.steps();
  }
}
