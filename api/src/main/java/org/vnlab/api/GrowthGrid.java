package org.vnlab.api;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The growth factors at which an observable measures. Its record of parameters implements this with
 * the components {@code gScaled}, {@code g} and {@code rho}, of which a user gives one.
 */
public interface GrowthGrid {
  /** The {@link Param#doc} of {@link #gScaled}. */
  String G_SCALED_DOC =
      "The values of g_scaled at which to solve, for the fully connected ensemble.";

  /** The {@link Param#doc} of {@link #g}. */
  String G_DOC = "The values of g at which to solve, for the fully connected ensemble.";

  /** The {@link Param#doc} of {@link #rho}. */
  String RHO_DOC = "The growth factors at which to solve.";

  /** The {@link Param#oneOf} of all three. */
  String ONE_OF = "grid";

  /**
   * One growth factor of a grid.
   *
   * @param label the value as the user gave it, such as {@code g_scaled=-2}
   * @param gScaled NaN for a network without an {@link Ensemble}
   */
  record Value(String label, double rho, double gScaled) {
    /** Starts a row of a table that has a row for each value of the grid. */
    public TableRow row(String table) {
      TableRow row = TableRow.of(table);
      return (Double.isNaN(gScaled) ? row : row.key("g_scaled", gScaled)).key("rho", rho);
    }
  }

  /** Starts the declaration of a table whose rows start from {@link Value#row}. */
  static TableDeclaration table(String name, TableDeclaration.Kind kind, String help) {
    return TableDeclaration.of(name, kind, help)
        .with("g_scaled", "The scaled growth asked for, in the fully connected ensemble.")
        .with("rho", "The growth factor asked for.");
  }

  /** Returns the values given as g_scaled. */
  List<Double> gScaled();

  /** Returns the values given as g. */
  List<Double> g();

  /** Returns the values given as ρ. */
  List<Double> rho();

  /** Returns whether any value is given. */
  default boolean hasValues() {
    return !(gScaled().isEmpty() && g().isEmpty() && rho().isEmpty());
  }

  /**
   * Returns the distinct values on the observation's network. One at which ρ is not positive is
   * left out with a warning: a grid serves a sweep over N, and its lowest g may have no meaning at
   * the smallest N.
   *
   * @param observable the id to name in messages
   * @throws InputException if g or g_scaled is given for a network without an {@link Ensemble}
   */
  default List<Value> values(String observable, Observation observation) {
    Network network = observation.network();
    Set<Value> values = new LinkedHashSet<>();
    for (double gScaled : gScaled()) {
      double rho = ensemble(network, observable, "g-scaled").rhoAtGScaled(gScaled);
      values.add(new Value("g_scaled=" + Text.number(gScaled), rho, gScaled));
    }
    for (double g : g()) {
      Ensemble ensemble = ensemble(network, observable, "g");
      double gScaled = g / Math.sqrt(ensemble.k());
      values.add(new Value("g=" + Text.number(g), ensemble.rhoAtGScaled(gScaled), gScaled));
    }
    for (double rho : rho()) {
      double gScaled = network.ensemble().map(ensemble -> ensemble.gScaled(rho)).orElse(Double.NaN);
      values.add(new Value("rho=" + Text.number(rho), rho, gScaled));
    }
    for (Value value : values) {
      if (value.rho() <= 0) {
        observation
            .context()
            .warn(
                observable
                    + " leaves out "
                    + value.label()
                    + ", where rho is not positive at N = "
                    + network.reactions());
      }
    }
    return values.stream().filter(value -> value.rho() > 0).toList();
  }

  /**
   * Checks, in the constructor of a record of parameters, that some value is given.
   *
   * @throws ParameterException if all three lists are empty
   */
  static void require(List<Double> gScaled, List<Double> g, List<Double> rho) {
    if (gScaled.isEmpty() && g.isEmpty() && rho.isEmpty()) {
      throw new ParameterException(
          "g-scaled", "give the values at which to solve, as g-scaled, g or rho");
    }
  }

  private static Ensemble ensemble(Network network, String observable, String parameter) {
    return network
        .ensemble()
        .orElseThrow(
            () ->
                new InputException(
                    observable
                        + ": "
                        + parameter
                        + " needs a network from the fully connected ensemble; give rho instead"));
  }
}
