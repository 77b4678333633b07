package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Plugins;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.runner.Vnlab;

/** Calls into Python: what travels each way, and what a solver that misbehaves can cost. */
@Timeout(120)
class PythonWorkerTest {
  private static final Network DOUBLING = Network.of(new double[][] {{2}}, new double[][] {{1}});

  private final Path folder;
  private final Bench bench;
  private final Path moody;

  PythonWorkerTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    bench = new Bench(folder);
    moody = Python.resource("moody.py", folder);
  }

  @BeforeEach
  void findPython() {
    Python.with("numpy");
  }

  @Test
  void theNetworkAndTheContextArriveAndOneWorkerServesEveryCall() {
    Python.with("numpy", "scipy");
    Plugins plugins = Vnlab.create(moody).plugins();
    Solver solver = plugins.create(Solver.class, "patient");
    List<Double> workers = new ArrayList<>();
    for (String kind : List.of("fully-connected", "sparse")) {
      String[] settings = {"reactions=300", "n=2", "phi=0.5", "mean-degree=40"};
      Network network =
          plugins
              .create(Generator.class, kind, Arrays.copyOf(settings, kind.equals("sparse") ? 4 : 3))
              .generate(Context.seeded(1));
      List<double[]> reports = new ArrayList<>();
      List<Long> reportedSteps = new ArrayList<>();
      List<String> warnings = new ArrayList<>();
      Context context =
          Context.seeded(Long.MIN_VALUE + 1)
              .withThreads(3)
              .withTolerance(1e-5)
              .withReports(
                  (fluxes, prices, steps) -> {
                    reports.add(fluxes != null ? fluxes : prices.values());
                    reportedSteps.add(steps);
                  })
              .withWarnings(warnings::add)
              .withCancellation(() -> !warnings.isEmpty());
      Solution solution = solver.maximise(network, context);
      double[] fluxes = solution.fluxes().orElseThrow();
      Map<String, Double> seen = solution.diagnostics();
      assertThat(seen.get("growth")).isPositive().isCloseTo(network.growth(fluxes), within(1e-12));
      assertThat(seen)
          .containsEntry("sparse", kind.equals("sparse") ? 1.0 : 0.0)
          .containsEntry("threads", 3.0)
          .containsEntry("tolerance", 1e-5)
          .containsEntry("nothing", Double.NaN);
      for (int i = 0; i < fluxes.length; i++) {
        assertThat(fluxes[i] < 0).isEqualTo(network.isReversible(i));
      }
      assertThat(solution.steps()).isEqualTo(context.seed());
      assertThat(solution.prices().orElseThrow().values()).hasSize(150);
      assertThat(reports).containsExactly(fluxes, solution.prices().orElseThrow().values());
      assertThat(reportedSteps).containsExactly(Context.UNCOUNTED, 12L);
      assertThat(warnings).containsExactly("waiting");
      workers.add(seen.get("worker"));
    }
    assertThat(workers).containsOnly(workers.get(0));
  }

  @Test
  void aGivenRhoAndAWarmStartReachTheirFunctions() {
    Plugins plugins = Vnlab.create(moody).plugins();
    Solver patient = plugins.create(Solver.class, "patient");
    Context context = Context.seeded(0);
    Solution start = Solution.of(1).withPrices(Prices.of(3));
    assertThat(patient.solveAt(DOUBLING, 0.1, context).message()).isEqualTo("nothing at 0.1");
    Solution warm = patient.maximiseFrom(DOUBLING, start, context);
    assertThat(warm.fluxes().orElseThrow()).containsExactly(2);
    assertThat(warm.prices().orElseThrow().values()).containsExactly(3);
    assertThat(patient.maximise(DOUBLING, context.withTimeLimit(0.05)).fluxes()).isPresent();

    Solver plain = plugins.create(Solver.class, "moody");
    assertThat(List.of(patient.canSolveAt(), plain.canSolveAt())).containsExactly(true, false);
    assertThat(plain.solveAt(DOUBLING, 1, context).isSkipped()).isTrue();
    assertThat(plain.maximiseFrom(DOUBLING, start, context).isSkipped()).isTrue();
  }

  @Test
  void eachMishapCostsItsOwnRowAndSaysWhere() throws IOException {
    Path config =
        bench.config(
            """
            network: {type: fully-connected, reactions: 8, n: 2}
            samples: 1
            solvers:
              - {type: moody, mood: [raises, quits, exits, crashes, mute, boasts]}
              - {type: moody, mood: [noisy, calm]}
            """);
    Cli.run("run", config, "--out", bench.out(), "--plugins", moody, "--threads", 1).exits(1);
    List<Map<String, String>> rows = Bench.rows(bench.out());
    List<String> messages = rows.stream().map(row -> row.get("message")).toList();
    assertThat(messages.get(0))
        .startsWith("ValueError: no luck (moody.py:")
        .contains("Traceback", "raise ValueError(\"no luck\")")
        .doesNotContain("_worker.py");
    assertThat(messages.get(1)).contains("SystemExit: 3", "sys.exit(3)");
    assertThat(messages.get(2)).contains("exited with status 4", "last words");
    assertThat(messages.get(3)).contains("segmentation fault", "moody.py", "in maximise");
    assertThat(messages.get(4)).contains("returned ndarray; expected vnlab.Solution");
    assertThat(messages.get(5)).contains("claimed rho = 9");
    assertThat(rows.subList(0, 6)).allMatch(row -> row.get("status").equals("failed"));
    assertThat(rows.subList(6, 8)).allMatch(row -> row.get("status").equals("feasible"));
  }

  @Test
  void aHangIsGivenUpWithItsPlace() throws IOException {
    Path config =
        bench.config(
            """
            network: {type: fully-connected, reactions: 8, n: 2}
            samples: 1
            solvers: [{type: moody, mood: hangs, time-limit: 0.05}]
            """);
    Cli.run("run", config, "--out", bench.out(), "--plugins", moody).exits(1);
    assertThat(Bench.rows(bench.out()).get(0).get("message"))
        .contains("ignored its time limit", "moody.py", "in hang");
  }

  @Test
  void aNewWorkerRunsTheCodeThatWasLoadedAndStartsOutsideTheTimer() throws IOException {
    Files.writeString(moody, Files.readString(moody) + "\ntime.sleep(0.3)\n");
    Plugins plugins = Vnlab.create(moody).plugins();
    Solver calm = plugins.create(Solver.class, "moody");
    double[] first = calm.maximise(DOUBLING, Context.seeded(1)).fluxes().orElseThrow();
    Files.writeString(moody, "edited(");
    Solver exits = plugins.create(Solver.class, "moody", "mood=exits");
    assertThatThrownBy(() -> exits.maximise(DOUBLING, Context.seeded(1)))
        .hasMessageContaining("status 4");

    long start = System.nanoTime();
    Context context = Context.seeded(1);
    assertThat(calm.maximise(DOUBLING, context).fluxes().orElseThrow()).isEqualTo(first);
    double used = context.secondsUsed();
    assertThat((System.nanoTime() - start) / 1e9 - used).isGreaterThan(0.3);
    assertThat(calm.maximise(DOUBLING, Context.seeded(2)).fluxes().orElseThrow())
        .isNotEqualTo(first);
  }

  @Test
  void neitherAStuckWorkerNorItsChildOutlivesAKilledVnlab() throws Exception {
    Path mark = Files.createFile(folder.resolve("mark"));
    Object[] command = {
      "solve",
      Cli.ROOT.resolve("configs/networks/formose.txt"),
      "--plugins",
      moody,
      "--solver",
      "moody",
      "--set",
      "mood=hangs",
      "--set",
      "mark=" + mark
    };
    Process vnlab =
        bench.start(":", List.of("-D" + Python.PROPERTY + "=" + Python.with("numpy")), command);
    while (Files.size(mark) == 0) {
      assertThat(vnlab.waitFor(10, TimeUnit.MILLISECONDS)).as(bench.log()).isFalse();
    }
    List<ProcessHandle> family = vnlab.descendants().toList();
    assertThat(family.stream().map(each -> Long.toString(each.pid())))
        .contains(Files.readString(mark).strip().split(" "));
    vnlab.destroyForcibly();
    // One that has ended has no command, even while nobody has collected its status.
    for (int tries = 0; tries < 3000 && family.stream().anyMatch(PythonWorkerTest::runs); tries++) {
      Thread.sleep(10);
    }
    assertThat(family).noneMatch(PythonWorkerTest::runs);
  }

  private static boolean runs(ProcessHandle process) {
    return process.info().command().isPresent();
  }
}
