package org.vnlab.plugins.theory;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;

/**
 * Decides whether the symmetry is broken at a g below the optimum, and describes one step if so.
 */
final class BrokenVolume {
  /** The transition is sudden for n_ef below 0.056 at φ = 1, and only further down at smaller φ. */
  private static final double SUDDEN_BELOW = 0.1;

  /** A path may end this near g_unstable, as a share of the way from there to the optimum. */
  private static final double UNRESOLVED_SHARE = 0.1;

  /** A path takes a few kilobytes. */
  private static final int MOST_PATHS = 1000;

  private static final Prediction LOST =
      Prediction.declined("the equations with one step did not converge");

  private record Question(double nEf, double phi) {}

  private final BrokenContinuation optima;
  private final String caveat;
  private final Map<Question, Optional<OneStepPath>> paths = new HashMap<>();

  /**
   * Makes the description.
   *
   * @param optima finds the optima with one step
   * @param caveat the message of every broken solution; may be empty
   */
  BrokenVolume(BrokenContinuation optima, String caveat) {
    this.optima = optima;
    this.caveat = caveat;
  }

  /** Takes the symmetric prediction at g, which is right as long as the symmetry is whole. */
  Prediction at(double nEf, double phi, double g, double unstable, Prediction symmetric) {
    if (g <= unstable && nEf >= SUDDEN_BELOW) {
      return symmetric;
    }
    Optional<OneStepPath> found = path(new Question(nEf, phi), unstable);
    if (found.isEmpty()) {
      return g <= unstable ? symmetric : LOST;
    }
    OneStepPath path = found.get();
    if (g > path.highest()) {
      String place =
          String.format(Locale.ROOT, "the optimum with one step, g_scaled = %.7g", path.best());
      return Prediction.declined(
          g > path.best()
              ? "there are no solutions at g_scaled = "
                  + Text.number(g)
                  + ", which is beyond "
                  + place
              : "the solutions have shrunk to points (chi_1 = 0, v = -inf) at " + place);
    }
    Optional<OneStepEquations> root = path.at(g);
    if (root.isPresent()) {
      return root.get().trial.x() < 1 ? describe(root.get(), unstable) : symmetric;
    }
    // Beyond the path's end the symmetry is whole, or so nearly that the values agree to 1e-4.
    return g - unstable < UNRESOLVED_SHARE * (path.best() - unstable)
        ? symmetric.withMessage("")
        : LOST;
  }

  private synchronized Optional<OneStepPath> path(Question question, double unstable) {
    if (paths.size() > MOST_PATHS) {
      paths.clear();
    }
    return paths.computeIfAbsent(
        question,
        key ->
            optima.solve(key.nEf, key.phi).flatMap(optimum -> OneStepPath.from(optimum, unstable)));
  }

  /** q and chi are what the observable overlap measures, so they average over all pairs. */
  private Prediction describe(OneStepEquations root, double unstable) {
    OneStepEquations.Trial at = root.trial;
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("v", root.entropy());
    values.put("q", at.q0() + (1 - at.x()) * at.overlapGain());
    values.put("chi", at.chi() + at.x() * at.overlapGain());
    values.put("q_0", at.q0());
    values.put("q_1", at.q0() + at.overlapGain());
    values.put("chi_1", at.chi());
    values.put("x_1", at.x());
    values.put(ReplicaSymmetric.G_UNSTABLE, unstable);
    return Prediction.of(values).withMessage(caveat);
  }
}
