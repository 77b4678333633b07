package org.vnlab.runner.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;

/** Tabulates a theory's densities over the range where they matter, with their jumps kept sharp. */
final class Densities {
  /** The even steps across the range; one in which the density jumps is then halved. */
  private static final int STEPS = 160;

  /** This narrows a jump to 1/40,000 of the range, less than a pixel. */
  private static final int MOST_HALVINGS = 8;

  /** The mass for each factor e in |x| below which a tail is cut off. */
  private static final double NEGLIGIBLE = 1e-4;

  private final DoubleUnaryOperator density;
  private final List<Double> grid = new ArrayList<>();

  private Densities(DoubleUnaryOperator density) {
    this.density = density;
    double low = reach(-1);
    double high = reach(1);
    double[] even =
        IntStream.rangeClosed(0, STEPS).mapToDouble(k -> low + (high - low) * k / STEPS).toArray();
    double peak = Arrays.stream(even).map(density).max().orElseThrow();
    grid.add(low);
    for (int k = 0; k < STEPS && high > low; k++) {
      // A change of a twelfth of the peak in one step would show as a slope instead of a jump.
      refine(even[k], even[k + 1], peak / 12, MOST_HALVINGS);
    }
  }

  static List<Table.Row> rows(Prediction prediction) {
    List<Table.Row> rows = new ArrayList<>();
    prediction
        .distributions()
        .forEach(
            (name, distribution) -> {
              for (double x : new Densities(distribution.density()).grid) {
                Map<String, String> cells = new LinkedHashMap<>();
                cells.put("distribution", name);
                cells.put("value", Text.number(x));
                cells.put("density", Text.number(distribution.density().applyAsDouble(x)));
                cells.put("atom", Text.number(distribution.atom()));
                cells.put(TheoryTables.MESSAGE, prediction.message());
                rows.add(new Table.Row(cells));
              }
            });
    return rows;
  }

  /** Comes in from far outside any density, in steps of 5%, until the tail begins to matter. */
  private double reach(int side) {
    for (double x = 1e15; x > 1e-6; x /= 1.05) {
      if (x * density.applyAsDouble(side * x) > NEGLIGIBLE) {
        return side * x * 1.05;
      }
    }
    return 0;
  }

  private void refine(double from, double to, double jump, int halvings) {
    if (halvings > 0 && Math.abs(density.applyAsDouble(to) - density.applyAsDouble(from)) > jump) {
      refine(from, (from + to) / 2, jump, halvings - 1);
      refine((from + to) / 2, to, jump, halvings - 1);
    } else {
      grid.add(to);
    }
  }
}
