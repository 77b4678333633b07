package org.vnlab.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ContextTest {
  @Test
  void forksDependOnTheSeedAndIndexAlone() {
    Context used = Context.seeded(3);
    used.random().nextLong();
    assertThat(used.fork(1).random().nextLong())
        .isEqualTo(Context.seeded(3).fork(1).random().nextLong());
    assertThat(
            LongStream.range(0, 10_000)
                .map(k -> Context.seeded(k / 100).fork(k % 100).seed())
                .distinct()
                .count())
        .isEqualTo(10_000);
  }

  @Test
  void stagesAddTheirStepsUpOrLeaveThemOut() {
    List<Long> counts = new ArrayList<>();
    Context context = Context.seeded(0).withReports((fluxes, prices, steps) -> counts.add(steps));
    context.afterSteps(10).afterSteps(5).report(new double[] {1}, 2);
    context.afterSteps(10).report(new double[] {1});
    context.withoutSteps().fork(1).reportSteps(7);
    context.withoutProgress().reportSteps(8);
    assertThat(counts).containsExactly(17L, Context.UNCOUNTED, Context.UNCOUNTED);
  }

  @Test
  void aListenerForFluxesHearsOnlyReportsThatHaveThem() {
    List<Double> heard = new ArrayList<>();
    Context context = Context.seeded(0).withProgress(fluxes -> heard.add(fluxes[0]));
    context.report(new double[] {1}, Prices.of(1), 3);
    context.report(null, Prices.of(1), 4);
    context.reportSteps(5);
    assertThat(heard).containsExactly(1.0);
  }

  @Test
  void aChildStopsWhenItsParentDoes() {
    assertThat(Context.seeded(0).withTimeLimit(1000).shouldStop()).isFalse();
    assertThat(Context.seeded(0).withTimeLimit(0).withTimeLimit(1000).fork(1).shouldStop())
        .isTrue();
    assertThat(
            Context.seeded(0)
                .withCancellation(() -> true)
                .withCancellation(() -> false)
                .shouldStop())
        .isTrue();
  }

  @Test
  void theClockOfEveryCopyStandsStillDuringSetUp() {
    Context context = Context.seeded(0).withTimeLimit(1000);
    double paused =
        context
            .fork(1)
            .untimed(
                () -> {
                  double before = context.untimed(context::secondsUsed);
                  LockSupport.parkNanos(2_000_000);
                  assertThat(context.secondsUsed()).isEqualTo(before);
                  return before;
                });
    LockSupport.parkNanos(1_000_000);
    assertThat(context.secondsUsed()).isGreaterThan(paused);
  }
}
