package org.vnlab.plugins.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;

/** Picks among the loaded solvers, and goes on to the next while the bracket is open. */
@Plugin(
    id = "auto",
    doc =
        "Picks the best method for the network: newton if it is dense, sparse-lp if not, lp where"
            + " those cannot certify, and anneal and exact below rho = 1 with reversible reactions.")
public final class Auto implements Solver {
  /** The parameters. */
  public record Options(
      @Param(
              doc =
                  "Whether to search over directions below rho = 1; if not, the result there is a local optimum, as lp's is.",
              orElse = "true")
          boolean global,
      @Param(
              doc = "The max-steps of anneal, which runs where exact would take too long.",
              orElse = "5000",
              min = 1)
          long annealSteps) {}

  private static final double DENSE = 0.2;
  private static final int SAMPLED_REACTIONS = 64;
  private static final long LARGEST_FALLBACK_BYTES = 2L << 30;

  /** exact runs while the choices of directions times the cells of a tableau stay below this. */
  private static final double MOST_EXACT_WORK = 2e9;

  private final Map<String, Solver> solvers = new LinkedHashMap<>();

  /** Makes the solver from whichever others are loaded. */
  public Auto(Options options, Plugins plugins) {
    List<String> loaded = plugins.ids(Solver.class);
    for (String id :
        options.global()
            ? List.of("newton", "sparse-lp", "lp", "anneal", "exact")
            : List.of("newton", "sparse-lp", "lp")) {
      if (loaded.contains(id)) {
        solvers.put(
            id,
            id.equals("anneal")
                ? plugins.create(Solver.class, id, "max-steps=" + options.annealSteps())
                : plugins.create(Solver.class, id));
      }
    }
  }

  @Override
  public void prepare() {
    solvers.values().forEach(Solver::prepare);
  }

  @Override
  public Solution maximise(Network network, Context context) {
    Findings findings = new Findings(network, context);
    double density = density(network);
    String first = firstChoice(density);
    run(first, network, context, findings);
    // Where amounts are missing, rho* = 1 is common, and only a linear program is sure to see it.
    boolean doubtful = !findings.isContracting() || density < 1;
    if (doubtful
        && first.equals("newton")
        && bytes("lp", network.size()) <= LARGEST_FALLBACK_BYTES) {
      run("lp", network, context, findings);
    }
    if (findings.isContracting()) {
      if (exactWork(network.size()) <= MOST_EXACT_WORK) {
        run("exact", network, context, findings);
      }
      run("anneal", network, context, findings);
    }
    return findings.solution();
  }

  private static double exactWork(NetworkSize size) {
    // A node takes more pivots the more reactions there are.
    return Math.scalb((double) size.species() * size.reactions(), size.reversible())
        * Math.max(1, size.reactions() / 20.0);
  }

  private void run(String id, Network network, Context context, Findings findings) {
    Solver solver = solvers.get(id);
    if (solver != null && !findings.isFinal()) {
      findings.add(id, solver.maximise(network, context));
    }
  }

  private String firstChoice(double density) {
    String wanted = density >= DENSE ? "newton" : "sparse-lp";
    return solvers.containsKey(wanted) ? wanted : "lp";
  }

  /** Estimates the share of positive amounts, since a file may store its zeros. */
  private static double density(Network network) {
    int count = Math.min(SAMPLED_REACTIONS, network.reactions());
    long positive = 0;
    for (int k = 0; k < count; k++) {
      int i = (int) ((long) k * network.reactions() / count);
      positive += positive(network.outputs(i)) + positive(network.inputs(i));
    }
    return positive / (2.0 * count * network.species());
  }

  private static long positive(Amounts side) {
    long positive = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      positive += side.amount(entry) > 0 ? 1 : 0;
    }
    return positive;
  }

  private long bytes(String id, NetworkSize size) {
    Solver solver = solvers.get(id);
    return solver == null ? 0 : solver.workingBytes(size);
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long convex = bytes(firstChoice(size.density()), size);
    return size.reversible() == 0 ? convex : Math.max(convex, bytes("anneal", size));
  }
}
