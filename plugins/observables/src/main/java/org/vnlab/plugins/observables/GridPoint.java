package org.vnlab.plugins.observables;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;

/**
 * One growth factor of a {@link Grid}.
 *
 * @param label the value as the user gave it, such as {@code g_scaled=-2}
 * @param gScaled NaN without an ensemble
 */
public record GridPoint(String label, double rho, double gScaled) {
  /**
   * Returns the distinct points of a grid on this network, less those at which ρ is not positive.
   */
  public static List<GridPoint> all(String observable, Grid grid, Observation observation) {
    Network network = observation.network();
    Set<GridPoint> points = new LinkedHashSet<>();
    for (double gScaled : grid.gScaled()) {
      Ensemble ensemble = Ensembles.required(network, observable, "g-scaled", "rho");
      points.add(
          new GridPoint(
              "g_scaled=" + Text.number(gScaled), ensemble.rhoAtGScaled(gScaled), gScaled));
    }
    for (double g : grid.g()) {
      Ensemble ensemble = Ensembles.required(network, observable, "g", "rho");
      double gScaled = g / Math.sqrt(ensemble.k());
      points.add(new GridPoint("g=" + Text.number(g), ensemble.rhoAtGScaled(gScaled), gScaled));
    }
    for (double rho : grid.rho()) {
      double gScaled = network.ensemble().map(ensemble -> ensemble.gScaled(rho)).orElse(Double.NaN);
      points.add(new GridPoint("rho=" + Text.number(rho), rho, gScaled));
    }
    // One grid serves a sweep over N, and its lowest g may have no meaning at the smallest N.
    for (GridPoint point : points) {
      if (point.rho <= 0) {
        observation
            .context()
            .warn(
                observable
                    + " leaves out "
                    + point.label
                    + ", where rho is not positive at N = "
                    + network.reactions());
      }
    }
    return points.stream().filter(point -> point.rho > 0).toList();
  }

  /** Starts a row of a table with a row for each point. */
  public TableRow row(String table) {
    TableRow row = TableRow.of(table);
    return (Double.isNaN(gScaled) ? row : row.key("g_scaled", gScaled)).key("rho", rho);
  }
}
