package example;

import java.nio.file.Path;
import org.vnlab.api.Network;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Results;
import org.vnlab.runner.Vnlab;

/** Solves a network and runs an experiment. */
public final class Example {
  private Example() {}

  public static void main(String[] arguments) throws Exception {
    Vnlab lab = Vnlab.create();

    // X -> 2 Y and Y -> X, with a row for each species: outputs, then inputs.
    Network loop = Network.of(new double[][] {{0, 1}, {2, 0}}, new double[][] {{1, 0}, {0, 1}});
    Verdict verdict = lab.solve(loop);
    System.out.println(verdict.status() + " rho = " + verdict.rho());

    Results results = lab.run(Path.of("experiment.yaml"), Path.of("target/results"));
    for (Results.Row row : results.table("summary")) {
      System.out.println("n = " + row.text("n") + ": g_scaled = " + row.number("g_scaled_mean"));
    }
  }
}
