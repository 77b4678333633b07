package org.vnlab.runner.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;

/** The rules for times, on scripted clocks. */
class TimingTest {
  private static final Network DOUBLING = Network.of(new double[][] {{2}}, new double[][] {{1}});

  private static TimedSolve taking(double seconds) {
    return new TimedSolve(Verdict.of(DOUBLING, Solution.of(1), 0), seconds);
  }

  /** One solve: its seconds, and those in which the compiler worked and it waited for a core. */
  private record Try(double seconds, double compiling, double waiting) {}

  private Disturbance.Counters counters = new Disturbance.Counters(0, 0, 0, 0);

  /** Returns the time and the label that a row gets; it must use just these tries. */
  private String timed(Try... script) {
    Iterator<Try> tries = List.of(script).iterator();
    RowTimer.Timing timing =
        new RowTimer(() -> counters, () -> false)
            .time(
                () -> {
                  Try next = tries.next();
                  counters =
                      new Disturbance.Counters(
                          counters.wall() + next.seconds,
                          counters.compiling() + next.compiling,
                          counters.running() + next.seconds - next.waiting,
                          counters.waiting() + next.waiting);
                  return taking(next.seconds);
                });
    assertThat(tries).isExhausted();
    return timing.solve().seconds() + " " + timing.disturbance().label();
  }

  @Test
  void aDisturbedSolveIsRepeatedAndWhatRemainsIsRecorded() {
    assertThat(timed(new Try(0.1, 0.001, 0.001))).isEqualTo("0.1 ");
    assertThat(timed(new Try(1, 0.9, 0), new Try(0.02, 0, 0))).isEqualTo("0.02 ");
    assertThat(timed(new Try(0.1, 0.1, 0), new Try(0.11, 0.1, 0))).isEqualTo("0.11 ");
    assertThat(timed(new Try(0.4, 0.4, 0), new Try(0.2, 0.2, 0), new Try(0.1, 0.1, 0)))
        .isEqualTo("0.1 compilation");
    assertThat(timed(new Try(0.3, 0, 0.2), new Try(0.2, 0, 0.1), new Try(0.4, 0, 0.3)))
        .isEqualTo("0.2 load");
    assertThat(timed(new Try(60, 20, 30))).isEqualTo("60.0 compilation load");
  }

  @Test
  void aSolverThatWorksElsewhereIsJudgedByTheMachinesLoad() {
    Disturbance.Counters asleep = new Disturbance.Counters(1, 0, 0.01, 0);
    assertThat(counters.until(asleep, () -> true).load()).isTrue();
    assertThat(counters.until(asleep, () -> false).load()).isFalse();
    assertThat(counters.until(new Disturbance.Counters(1, 0, 1, 0), () -> true).load()).isFalse();
  }

  @Test
  void theWarmUpGoesOnWhileThePaceImproves() {
    for (int improving : List.of(0, 4)) {
      AtomicInteger calls = new AtomicInteger();
      WarmUp.run(
          limit -> taking(0.05 * Math.pow(2, Math.max(0, improving - calls.getAndIncrement()))),
          () -> false);
      assertThat(calls).hasValue(improving + 3);
    }
  }

  @Test
  void onlyASolversMethodsAreAwaitedInTheCompilersQueue() {
    String queue =
        """
        Current compiles:
        C2 CompilerThread0  4127 %     4       Mine::maximise @ 38 (212 bytes)

        C1 compile queue:
        Empty

        C2 compile queue:
        4130       4       java.util.HashMap::putVal (300 bytes)
        14131  s!   4       jdk.incubator.vector.FloatVector::fma (17 bytes)
        """;
    assertThat(JitCompiler.tasksIn(queue)).containsExactlyInAnyOrder("4127", "14131");
  }
}
