package org.vnlab.runner.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.runner.compare.Targets;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.TracePoint;

/** From a solver's reports to the store and the tables. */
class TraceTest {
  /** Fluxes (x, 1 − x) grow by 1 + x, and the one price proves 2. */
  private static final Network TWO_LOOPS =
      Network.of(new double[][] {{2, 1}}, new double[][] {{1, 1}});

  private static double[] at(double x) {
    return new double[] {x, 1 - x};
  }

  private static Solve stored(Tracing tracing, Solver solver) throws IOException {
    Solve solve =
        TimedSolve.run(solver, TWO_LOOPS, Context.seeded(0), Double.POSITIVE_INFINITY, tracing)
            .stored(false, false, Disturbance.NONE);
    return Json.MAPPER.readValue(Json.MAPPER.writeValueAsBytes(solve), Solve.class);
  }

  /** Its gap from 2 at step k is 1/k. */
  private static Solution creep(Context context, int steps) {
    for (int step = 2; step <= steps; step++) {
      context.report(at(1 - 2.0 / step), step);
    }
    return Solution.of(at(1 - 2.0 / steps)).withSteps(steps);
  }

  @Test
  void theFirstReportToReachAnyTargetIsKept() throws IOException {
    Solve solve = stored(Tracing.FOR_TARGETS, (network, context) -> creep(context, 300_000));
    assertThat(solve.thinned()).isFalse();
    List<Integer> firstSteps = List.of(101, 7_777, 123_457, 299_999);
    Targets targets = Targets.of(firstSteps.stream().map(step -> 1 / (step - 0.5)).toList(), 1e-8);
    assertThat(targets.trace(solve, 2))
        .hasSizeBetween(50, 400)
        .extracting(point -> (int) point.steps())
        .containsAll(firstSteps)
        .isSorted();
  }

  @Test
  void withoutTargetsManyReportsAreThinnedAndTheRowSaysSo() throws IOException {
    Solve many = stored(Tracing.FOR_CURVES, (network, context) -> creep(context, 100_000));
    assertThat(many.thinned()).isTrue();
    assertThat(many.reports()).hasSizeBetween(100, 200);
    Solve few = stored(Tracing.FOR_CURVES, (network, context) -> creep(context, 90));
    assertThat(few.thinned()).isFalse();
    assertThat(few.reports()).hasSize(89);
  }

  @Test
  void onlyLegalImprovementsCountAndAnUncountedOneCostsTheNextCount() throws IOException {
    Solve solve =
        stored(
            Tracing.FOR_TARGETS,
            (network, context) -> {
              context.report(at(0.25), Prices.of(-1), 1);
              context.report(new double[] {1}, Prices.of(1, 1), 2);
              context.report(at(0), Prices.of(0), 3);
              context.report(at(0.5));
              context.reportSteps(7);
              context.report(null, Prices.of(3), 8);
              context.report(at(1), 9);
              context.reportSteps(20);
              return Solution.of(at(0.75));
            });
    assertThat(Targets.of(List.of(), 1e-8).trace(solve, 2))
        .extracting(TracePoint::steps, TracePoint::rho, TracePoint::upper)
        .containsExactly(
            tuple(1.0, 1.25, Double.NaN),
            tuple(7.0, 1.5, Double.NaN),
            tuple(8.0, 1.5, 2.0),
            tuple(9.0, 1.75, 2.0),
            tuple(20.0, 1.75, 2.0),
            tuple(20.0, 1.75, 2.0));
  }

  @Test
  void aPointOfAnEarlierReleaseHasNeitherStepsNorABound() throws IOException {
    assertThat(Json.MAPPER.readValue("{\"seconds\":0.5,\"rho\":2}", TracePoint.class))
        .isEqualTo(new TracePoint(0.5, 2, Double.NaN, Double.NaN));
  }
}
