package org.vnlab.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Results;
import org.vnlab.runner.Vnlab;

/**
 * A whole run, with its store, tables and report, beside a bare loop that only makes, solves and
 * verifies. Two processes can differ in speed by more than the overhead, so compare each one's time
 * over its own {@code solverSeconds}.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(1)
public class RunnerBenchmark {
  private static final int SOLVES = 100_000;

  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Spent {
    public double solverSeconds;
  }

  @Benchmark
  public double bareLoop(Spent spent) {
    Plugins plugins = Vnlab.create().plugins();
    Generator generator =
        plugins.create(Generator.class, "fully-connected", "reactions=100", "n=2");
    Solver solver = plugins.create(Solver.class, "newton");
    solver.prepare();
    double sum = 0;
    for (int sample = 0; sample < SOLVES; sample++) {
      Context context = Context.seeded(sample);
      Network network = generator.generate(context);
      long start = System.nanoTime();
      Solution solution = solver.maximise(network, context);
      spent.solverSeconds += (System.nanoTime() - start) / 1e9;
      sum += Verdict.of(network, solution, context.tolerance()).rho();
    }
    return sum;
  }

  @Benchmark
  public boolean runner(Spent spent) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("vnlab-benchmark");
    try {
      Path config =
          Files.writeString(
              folder.resolve("overhead.yaml"),
              "samples: "
                  + SOLVES
                  + "\nnetwork: {type: fully-connected, reactions: 100, n: 2}\nsolvers: [newton]\n");
      Results results = Vnlab.create().withThreads(1).run(config, folder.resolve("out"));
      spent.solverSeconds = SOLVES * results.table("summary").get(0).number("seconds_mean");
      return results.isComplete();
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
