package org.vnlab.plugins.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * The averages over one species or one reaction, with one step of breaking below the optimum.
 *
 * <p>Its field is h = h₀ + ξ₁√Δ. All solutions share h₀ = ξ₀√a, and each cluster of solutions has
 * its own ξ₁. Within a cluster the log-weight is f(h). The clusters are weighted by exp(x f), and
 * ⟨·⟩ is the average over ξ₁ with that weight. E averages over ξ₀.
 *
 * <p>One grid in h serves every h₀, and its panels are made when they are first needed. So f, which
 * is dear, is evaluated once at each node. A few hundred h₀ each sum over one or two hundred nodes.
 */
final class ClusterAverage {
  /** A node whose log-weight is this far below the largest adds nothing to a double. */
  private static final double NEGLIGIBLE = 32;

  /** The weight of a trial that needs more panels on one side runs away to infinity. */
  private static final int MOST_PANELS = 200;

  /**
   * The log-weight f at one field, with f′ and f″.
   *
   * @param size the mean of |s| for a reaction, and 0 for a species
   */
  record Local(double f, double slope, double curvature, double size) {}

  /** A node of the grid; its log-weight lacks the normal density about h₀. */
  private record Node(double field, double logWeight, Local local) {}

  private final double x;
  private final double gain;
  private final GradedQuadrature grid;
  private final double unit;
  private final DoubleFunction<Local> local;
  private final Map<Long, List<Node>> panels = new HashMap<>();

  /** E ln E₁ exp(x f)/x, which is this part of v. */
  double entropy;

  /** E⟨f′⟩². */
  double sharedSlope;

  /** E[⟨f′²⟩ − ⟨f′⟩²]. */
  double slopeSpread;

  /** E⟨f″⟩. */
  double curvature;

  /** E⟨size⟩. */
  double size;

  /** E[x⟨f⟩ − ln E₁ exp(x f) − x²Δ⟨f′⟩²/2]: how far the weighted law of h is from a shifted one. */
  double distortion;

  /**
   * Starts with all averages at 0.
   *
   * @param gain Δ
   * @param grid resolves the bends of f, as a function of h/unit
   * @param unit the least width of the weighted law of h
   */
  ClusterAverage(
      double x, double gain, GradedQuadrature grid, double unit, DoubleFunction<Local> local) {
    this.x = x;
    this.gain = gain;
    this.grid = grid;
    this.unit = unit;
    this.local = local;
  }

  /**
   * Adds the clusters that share the field h₀ to the averages.
   *
   * @param peaks roughly where the weighted law of h has its peaks
   */
  void add(double shared, double weight, double... peaks) {
    Set<Long> needed = new TreeSet<>();
    for (double peak : peaks) {
      long middle = Math.round(peak / unit / GradedQuadrature.WIDEST_PANEL);
      collect(shared, middle, 1, needed);
      collect(shared, middle - 1, -1, needed);
    }
    List<Node> nodes = new ArrayList<>();
    needed.forEach(index -> nodes.addAll(panel(index)));
    Node mode = nodes.get(0);
    for (Node node : nodes) {
      mode = logWeight(node, shared) > logWeight(mode, shared) ? node : mode;
    }
    double top = logWeight(mode, shared);
    // Sums of differences from the mode keep their digits where the clusters are nearly alike.
    Local centre = mode.local;
    double mass = 0;
    double f = 0;
    double slope = 0;
    double square = 0;
    double curved = 0;
    double sized = 0;
    for (Node node : nodes) {
      double share = Math.exp(logWeight(node, shared) - top);
      double steeper = node.local.slope - centre.slope;
      mass += share;
      f += share * (node.local.f - centre.f);
      slope += share * steeper;
      square += share * steeper * steeper;
      curved += share * node.local.curvature;
      sized += share * node.local.size;
    }
    double logMass = top + Math.log(mass);
    double meanSlope = centre.slope + slope / mass;
    entropy += weight * logMass / x;
    sharedSlope += weight * meanSlope * meanSlope;
    slopeSpread += weight * (square - slope * slope / mass) / mass;
    curvature += weight * curved / mass;
    size += weight * sized / mass;
    distortion +=
        weight * (x * (centre.f + f / mass) - logMass - x * x * gain * meanSlope * meanSlope / 2);
  }

  /** Collects the panels from the first towards one side, until the weight has died away. */
  private void collect(double shared, long first, int side, Set<Long> needed) {
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < MOST_PANELS; k++) {
      needed.add(first + (long) side * k);
      List<Node> panel = panel(first + (long) side * k);
      double outermost = logWeight(panel.get(side > 0 ? panel.size() - 1 : 0), shared);
      top = Math.max(top, outermost);
      if (!(top - outermost < NEGLIGIBLE)) {
        return;
      }
    }
    throw new DampedNewton.Astray();
  }

  private List<Node> panel(long index) {
    return panels.computeIfAbsent(index, this::tabulate);
  }

  private List<Node> tabulate(long panel) {
    List<Node> nodes = new ArrayList<>();
    grid.forEachInPanel(
        (double) panel * GradedQuadrature.WIDEST_PANEL,
        (place, width) -> {
          Local there = local.apply(place * unit);
          double logWidth = Math.log(width * unit / Math.sqrt(2 * Math.PI * gain));
          nodes.add(new Node(place * unit, logWidth + x * there.f, there));
        });
    if (nodes.isEmpty()) {
      throw new DampedNewton.Astray();
    }
    return nodes;
  }

  private double logWeight(Node node, double shared) {
    return node.logWeight - (node.field - shared) * (node.field - shared) * (0.5 / gain);
  }
}
