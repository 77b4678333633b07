package org.vnlab.plugins.theory;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Averages over a standard normal ξ. Near the optimum the integrands bend ever more sharply at
 * known places, which defeats Gauss-Hermite rules; here the panels shrink towards those places.
 */
final class Quadrature {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10);
  private static final int REACH = 10;
  private static final int WIDEST_PANEL = 2;
  private static final double GRADING = 2.5;

  /** Receives a value of ξ with its weight. */
  interface Node {
    void add(double xi, double weight);
  }

  private final DoubleStream.Builder edges = DoubleStream.builder();

  Quadrature() {
    for (int edge = -REACH; edge <= REACH; edge += WIDEST_PANEL) {
      edges.add(edge);
    }
  }

  /** Resolves a bend of this width. */
  Quadrature around(double place, double width) {
    for (double step = Math.max(width, 1e-13); step < WIDEST_PANEL; step *= GRADING) {
      edges.add(place - step).add(place).add(place + step);
    }
    return this;
  }

  void forEach(Node node) {
    double[] sorted = edges.build().filter(edge -> Math.abs(edge) <= REACH).sorted().toArray();
    for (int panel = 1; panel < sorted.length; panel++) {
      double half = (sorted[panel] - sorted[panel - 1]) / 2;
      for (int k = 0; half > 0 && k < RULE.getNumberOfPoints(); k++) {
        double xi = sorted[panel - 1] + half * (1 + RULE.getPoint(k));
        node.add(xi, half * RULE.getWeight(k) * Gaussian.density(xi));
      }
    }
  }
}
