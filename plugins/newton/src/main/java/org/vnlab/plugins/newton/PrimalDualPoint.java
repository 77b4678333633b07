package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.dense.ColumnWriter;
import org.vnlab.toolkit.dense.Workers;

/** Fluxes and prices, and what they make, use, earn and cost. */
record PrimalDualPoint(ProblemSide reactions, ProblemSide species) {
  /** A task of half a million amounts takes far longer than handing it to a thread. */
  private static final int ENTRIES_PER_TASK = 1 << 19;

  /** Each task sums into vectors of its own, which this many columns outweigh. */
  private static final int FEWEST_COLUMNS = 64;

  /** Cuts columns into tasks by size alone, so that sums do not depend on the number of threads. */
  static ColumnRange[] tasks(int columns, long entries) {
    int width =
        (int) Math.max(FEWEST_COLUMNS, ENTRIES_PER_TASK / (1 + entries / Math.max(1, columns)));
    ColumnRange[] tasks = new ColumnRange[(columns + width - 1) / width];
    Arrays.setAll(tasks, k -> new ColumnRange(k * width, Math.min(columns, (k + 1) * width)));
    return tasks;
  }

  /** The columns from {@code start} up to, but without, {@code end}. */
  record ColumnRange(int start, int end) {}

  /** Returns a copy without the slacks. */
  PrimalDualPoint copy() {
    return new PrimalDualPoint(reactions.copy(), species.copy());
  }

  /** Recomputes both sides' outputs and weights from the values, over the whole network. */
  void evaluate(Network network, Workers workers) {
    evaluate(network, reactions.all, workers);
  }

  /** Does the same, but leaves the outputs and weights of the inactive reactions stale. */
  void evaluateActive(Network network, Workers workers) {
    evaluate(network, reactions.active, workers);
  }

  private void evaluate(Network network, int[] columns, Workers workers) {
    ColumnRange[] tasks =
        tasks(columns.length, network.size().entries() / network.reactions() * columns.length);
    double[][] made = new double[tasks.length][network.species()];
    double[][] used = new double[tasks.length][network.species()];
    workers.run(
        tasks.length,
        task -> {
          for (int k = tasks[task].start(); k < tasks[task].end(); k++) {
            int i = columns[k];
            reactions.output[i] = account(network.outputs(i), reactions.value[i], made[task]);
            reactions.weight[i] = account(network.inputs(i), reactions.value[i], used[task]);
          }
        });
    addUp(made, species.output);
    addUp(used, species.weight);
  }

  private double account(Amounts amounts, double flux, double[] totals) {
    if (flux != 0) {
      amounts.addTo(totals, flux);
    }
    return amounts.valueAt(species.value);
  }

  private static void addUp(double[][] parts, double[] sum) {
    Arrays.fill(sum, 0);
    for (double[] part : parts) {
      Vectors.add(sum, 1, part);
    }
  }

  /** Writes the active rows and columns of A − ρB, each times its scale. */
  void writeMatrix(
      Network network,
      double rho,
      double[] columnScale,
      double[] rowScale,
      Supplier<ColumnWriter> writers,
      Workers workers) {
    ColumnRange[] tasks = tasks(columnScale.length, 2L * network.species() * columnScale.length);
    workers.run(
        tasks.length,
        task -> {
          ColumnWriter writer = writers.get();
          double[] column = new double[network.species()];
          for (int k = tasks[task].start(); k < tasks[task].end(); k++) {
            network.outputs(reactions.active[k]).copyTo(column, 0);
            network.inputs(reactions.active[k]).addTo(column, -rho);
            gather(column, species.active, rowScale, columnScale[k]);
            writer.write(k, column);
          }
        });
  }

  private static void gather(double[] column, int[] rows, double[] rowScale, double scale) {
    if (rows.length == column.length) {
      // Without the indirection, the compiler uses vector instructions.
      for (int k = 0; k < rows.length; k++) {
        column[k] = column[k] * rowScale[k] * scale;
      }
      return;
    }
    for (int k = 0; k < rows.length; k++) {
      column[k] = column[rows[k]] * rowScale[k] * scale;
    }
  }

  /** Returns the growth of the fluxes, or NaN if they use nothing. */
  double lower() {
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < species.size(); j++) {
      if (species.weight[j] != 0) {
        least = Math.min(least, species.output[j] / species.weight[j]);
      }
    }
    return least < Double.POSITIVE_INFINITY ? least : Double.NaN;
  }

  /** Returns the bound that the prices prove; infinite if some reaction costs nothing. */
  double upper() {
    double most = 0;
    for (int i = 0; i < reactions.size(); i++) {
      if (!(reactions.weight[i] > 0)) {
        return Double.POSITIVE_INFINITY;
      }
      most = Math.max(most, reactions.output[i] / reactions.weight[i]);
    }
    return most;
  }

  /** Returns pAs / pBs, which lies between the two bounds, and is second-order close to ρ*. */
  double meanGrowth() {
    return reactions.total(reactions.output) / reactions.total(reactions.weight);
  }

  /** Sets the slacks so that each active value times its slack is μ. */
  void centre(double mu) {
    for (ProblemSide side : List.of(reactions, species)) {
      for (int k : side.active) {
        side.slack[k] = mu / side.value[k];
      }
    }
  }

  Solution solution() {
    return Solution.of(reactions.value).withPrices(Prices.of(species.value));
  }

  /** Offers an open bracket the fluxes and prices, to be repaired as certificates of ρ. */
  void offerTo(CertifiedBracket bracket, double rho) {
    if (!bracket.isClosed()) {
      bracket.offerFluxes(reactions.value, rho);
      bracket.offerPrices(species.value, Math.max(rho, bracket.lower()));
    }
  }

  int activeCount() {
    return reactions.active.length + species.active.length;
  }

  /** Returns μ, the mean product of a value and its slack. */
  double complementarity() {
    return (reactions.total(reactions.slack) + species.total(species.slack)) / activeCount();
  }
}
