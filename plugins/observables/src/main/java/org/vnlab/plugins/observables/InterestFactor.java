package org.vnlab.plugins.observables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * The least β for which some prices p ≥ 0, p ≠ 0, let no allowed direction earn more: pA ≤ β pB.
 * See D. Gale, The Theory of Linear Economic Models (1960), chapter 9.
 *
 * <p>Written as Bᵀp ≥ (1/β)Aᵀp, this is the growth problem of the <em>transposed</em> network,
 * which has an irreversible reaction for each species, a species for each direction, the outputs Bᵀ
 * and the inputs Aᵀ. So β = 1/ρ* of that network, at the cost of one convex solve, and its {@link
 * Verdict} checks both ends as ratios: its fluxes are prices that achieve β, and its prices are
 * fluxes that make every species grow by nearly β, which no prices can undercut.
 */
@Plugin(
    id = "interest",
    doc =
        "Records interest, the least factor that no reaction out-earns at some prices, and its proven lower"
            + " bound interest_lower. The prices add up to 1, and are in interest_prices.csv.")
public record InterestFactor(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "What solves the transposed network, with prices.", orElse = "auto-convex")
          Solver solver,
      @Param(doc = "Whether to write the prices.", orElse = "true") boolean list) {}

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    DirectionSet directions = DirectionSet.all(network);
    if (directions.isEmpty()) {
      return;
    }
    Context context = observation.context().withoutProgress();
    Network split = directions.irreversible();
    double[] made = SparseMatrix.outputs(split).times(ones(split.reactions()));
    int[] unmade = IntStream.range(0, made.length).filter(k -> made[k] == 0).toArray();
    if (unmade.length > 0) {
      context.warn(
          "interest is 0, since no reaction makes "
              + Text.quoted(network.speciesName(unmade[0]))
              + ": with a price on that alone, nothing earns. Supply it as a medium, or drop it");
      double[] prices = new double[made.length];
      Arrays.stream(unmade).forEach(k -> prices[k] = 1);
      record(0, 0, prices, observation);
      return;
    }
    Network transposed = transposed(split);
    options.solver().prepare(transposed.size());
    Verdict verdict =
        Verdict.of(transposed, options.solver().maximise(transposed, context), context.tolerance());
    if (!verdict.hasFluxes()) {
      throw new InputException("interest found no prices: " + verdict.message());
    }
    if (verdict.status() != Status.OPTIMAL) {
      context.warn("interest is not proven least; it lies between interest_lower and interest");
    }
    record(
        1 / verdict.rho(),
        1 / verdict.upper().orElse(Double.POSITIVE_INFINITY),
        verdict.fluxes(),
        observation);
  }

  private static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static Network transposed(Network irreversible) {
    SparseMatrix outputs = SparseMatrix.inputs(irreversible).transposed();
    SparseMatrix inputs = SparseMatrix.outputs(irreversible).transposed();
    NetworkBuilder builder = Network.builder(irreversible.reactions());
    for (int k = 0; k < irreversible.species(); k++) {
      builder.add(column(outputs, k), column(inputs, k), false);
    }
    return builder.build();
  }

  private static Amounts column(SparseMatrix matrix, int column) {
    SparseVector side = SparseVector.of(matrix, column, entry -> true);
    return side.size() == matrix.rows()
        ? Amounts.dense(side.values())
        : Amounts.sparse(matrix.rows(), side.indices(), side.values());
  }

  private void record(double interest, double lower, double[] prices, Observation observation) {
    observation.record("interest", interest);
    observation.record("interest_lower", lower);
    double total = Arrays.stream(prices).sum();
    // An infinite factor means that no prices will do.
    for (int k = 0; options.list() && Double.isFinite(interest) && k < prices.length; k++) {
      observation.record(
          TableRow.of("interest_prices")
              .key("name", observation.network().speciesName(k))
              .mean("price", prices[k] / total));
    }
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("interest", "The least factor that no reaction out-earns."),
            ColumnDeclaration.of("interest_lower", "Its proven lower bound.")),
        TableDeclaration.of(
                "interest_prices", TableDeclaration.Kind.LIST, "The prices at the interest factor.")
            .with("name", "The species.")
            .with(ColumnDeclaration.of("price", "Its price; they add up to 1.").leading()));
  }
}
