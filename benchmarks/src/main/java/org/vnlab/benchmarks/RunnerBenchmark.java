package org.vnlab.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Vnlab;

/**
 * A whole run, with its store, tables and report, beside a bare loop that only makes, solves and
 * verifies.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(1)
public class RunnerBenchmark {
  private static final int SOLVES = 100_000;

  @Benchmark
  public double bareLoop() {
    Plugins plugins = Vnlab.create().plugins();
    Generator generator =
        plugins.create(Generator.class, "fully-connected", "reactions=100", "n=2");
    Solver solver = plugins.create(Solver.class, "newton");
    double sum = 0;
    for (int sample = 0; sample < SOLVES; sample++) {
      Context context = Context.seeded(sample);
      Network network = generator.generate(context);
      sum += Verdict.of(network, solver.maximise(network, context), context.tolerance()).rho();
    }
    return sum;
  }

  @Benchmark
  public boolean runner() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("vnlab-benchmark");
    try {
      Path config =
          Files.writeString(
              folder.resolve("overhead.yaml"),
              "samples: "
                  + SOLVES
                  + "\nnetwork: {type: fully-connected, reactions: 100, n: 2}\nsolvers: [newton]\n");
      return Vnlab.create().withThreads(1).run(config, folder.resolve("out")).isComplete();
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
