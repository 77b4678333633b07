package org.vnlab.plugins.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.toolkit.convex.Density;

/**
 * Picks among the convex solvers, and tries the other kind if the first leaves the bracket open. It
 * knows no search over directions, so those can build on it.
 */
@Plugin(
    id = "auto-convex",
    doc =
        "The convex half of auto, for other solvers to build on: it proves rho* for irreversible"
            + " networks and whenever rho* >= 1, and otherwise gives a local optimum.")
public final class AutoConvex implements Solver {
  /** The second choice is not in the estimate of memory, so it may only take a modest amount. */
  private static final long LARGEST_FALLBACK_BYTES = 2L << 30;

  private final Map<String, Solver> solvers = new LinkedHashMap<>();

  /** Makes the solver from whichever others are loaded. */
  public AutoConvex(Plugins plugins) {
    List<String> loaded = plugins.ids(Solver.class);
    for (String id : List.of("newton", "sparse-lp", "lp")) {
      if (loaded.contains(id)) {
        solvers.put(id, plugins.create(Solver.class, id));
      }
    }
  }

  @Override
  public void prepare() {
    solvers.values().forEach(Solver::prepare);
  }

  /** Which solver is needed depends on more than the size, so each is prepared when it is due. */
  @Override
  public void prepare(NetworkSize size) {}

  @Override
  public Solution maximise(Network network, Context context) {
    return solve(network, context).solution();
  }

  CombinedAnswer solve(Network network, Context context) {
    CombinedAnswer answer = new CombinedAnswer(network, context);
    String simplex =
        Density.isDense(network) || !solvers.containsKey("sparse-lp") ? "lp" : "sparse-lp";
    boolean newtonFirst = solvers.containsKey("newton") && EngineChoice.suitsNewton(network);
    String first = newtonFirst ? "newton" : simplex;
    String second = newtonFirst ? simplex : "newton";
    answer.run(first, solvers.get(first));

    Solver other = solvers.get(second);
    if (other != null
        && !answer.isContracting()
        && other.workingBytes(network.size()) <= LARGEST_FALLBACK_BYTES) {
      answer.run(second, other);
    }
    return answer;
  }

  @Override
  public long workingBytes(NetworkSize size) {
    if (Density.isDense(size) && solvers.containsKey("newton")) {
      return bytes("newton", size);
    }
    return Math.max(
        bytes("lp", size), size.reactions() >= EngineChoice.LARGE ? bytes("newton", size) : 0);
  }

  private long bytes(String id, NetworkSize size) {
    Solver solver = solvers.get(id);
    return solver == null ? 0 : solver.workingBytes(size);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
