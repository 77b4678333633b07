package org.vnlab.plugins.theory;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Averages over a standard normal ξ. Near the optimum the integrands bend ever more sharply at
 * known places, which defeats Gauss-Hermite rules; here the panels shrink towards those places.
 */
final class GradedQuadrature {
  /** Ten nodes integrate the normal density over the widest panel to about 1e-14. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10);

  static final int WIDEST_PANEL = 2;

  /** Beyond |ξ| = 10 lies a probability of 2e-23. */
  private static final int REACH = 10;

  /** Each panel ends this many times as far from a bend as it starts, so it looks smooth. */
  private static final double GRADING = 2.5;

  /** A narrower panel would be lost in the rounding of ξ. */
  private static final double NARROWEST_PANEL = 1e-13;

  /** Receives a value of ξ with its weight. */
  interface Node {
    void add(double xi, double weight);
  }

  private final NavigableSet<Double> edges = new TreeSet<>();

  /** Resolves a bend of this width. */
  GradedQuadrature around(double place, double width) {
    for (double step = Math.max(width, NARROWEST_PANEL); step < WIDEST_PANEL; step *= GRADING) {
      edges.addAll(List.of(place - step, place, place + step));
    }
    return this;
  }

  void forEach(Node node) {
    for (int from = -REACH; from < REACH; from += WIDEST_PANEL) {
      forEachInPanel(from, (xi, weight) -> node.add(xi, weight * Gaussian.density(xi)));
    }
  }

  /** Gives the nodes of a plain integral, without the density, over one of the widest panels. */
  void forEachInPanel(double from, Node node) {
    double to = from + WIDEST_PANEL;
    for (double start = from; start < to; ) {
      double end = Math.min(to, Objects.requireNonNullElse(edges.higher(start), to));
      double half = (end - start) / 2;
      for (int k = 0; k < RULE.getNumberOfPoints(); k++) {
        node.add(start + half * (1 + RULE.getPoint(k)), half * RULE.getWeight(k));
      }
      start = end;
    }
  }
}
