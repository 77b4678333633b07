package org.vnlab.plugins.observables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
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
import org.vnlab.api.Verdict;
import org.vnlab.plugins.observables.Elasticities.Coefficient;

/**
 * The coefficients that ρ* depends on most; {@link Elasticities} has the formula.
 *
 * <p>The optimum is <em>degenerate</em> if other optimal fluxes or prices give other elasticities.
 * ρ* then has a kink, and a value holds at most for a change one way. To find out, every amount is
 * nudged at random, and then by the opposite amounts. A tie is broken one way by the first and the
 * other way by the second, so one of them makes some elasticities jump. Otherwise they hardly move.
 * It costs three solves.
 */
@Plugin(
    id = "sensitivity",
    doc =
        "Writes elasticities.csv: the coefficients that rho* depends on most, each with d ln rho* / d ln amount."
            + " Records degenerate, which is 1 if some of those hold for a change one way only.")
public record Sensitivity(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "How many coefficients to list.", orElse = "20", min = 1, max = 1e6) int top,
      @Param(doc = "What finds and proves the optimum.", orElse = "auto") Solver solver) {}

  /** The largest relative change of an amount. A nearer tie than this counts as degenerate. */
  private static final double NUDGE = 1e-7;

  /** Far below the nudge, so that the solver notices which side of a tie is ahead. */
  private static final double TOLERANCE = 1e-10;

  /**
   * An elasticity jumps if it changes by this share of itself, plus a tenth of that of the largest.
   */
  private static final double JUMP = 0.01;

  /** Smaller elasticities come from the prices that a solver leaves on what does not limit. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The nudges only have to be generic, and the answer should not depend on the row's seed. */
  private static final long FIXED_SEED = 1;

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    Context context = observation.context().withoutProgress().withTolerance(TOLERANCE);
    Verdict verdict = solve(network, context);
    Optional<Elasticities> found = elasticities(network, verdict, context);
    if (found.isEmpty()) {
      context.warn("there are no elasticities, since " + whyNone(verdict));
      return;
    }
    Elasticities own = found.get();
    List<Elasticities> nearby = new ArrayList<>();
    for (double size : new double[] {NUDGE, -NUDGE}) {
      Network near = nudged(network, size);
      elasticities(near, solve(near, context), context).ifPresent(nearby::add);
    }
    double largest = own.coefficients().mapToDouble(c -> Math.abs(own.of(c))).max().orElse(0);
    boolean degenerate =
        Stream.concat(Stream.of(own), nearby.stream())
            .flatMap(Elasticities::coefficients)
            .anyMatch(coefficient -> jumps(coefficient, own, nearby, largest));
    if (degenerate || nearby.size() == 2) {
      observation.record("degenerate", degenerate ? 1 : 0);
    } else {
      context.warn("cannot tell whether the optimum is degenerate, and its elasticities one-sided");
    }
    own.coefficients()
        .filter(coefficient -> Math.abs(own.of(coefficient)) > NEGLIGIBLE * largest)
        .sorted(Comparator.comparingDouble(coefficient -> -Math.abs(own.of(coefficient))))
        .limit(options.top())
        .forEach(
            coefficient ->
                observation.record(
                    row(network, coefficient)
                        .max("elasticity", own.of(coefficient))
                        .max("one_sided", jumps(coefficient, own, nearby, largest) ? 1 : 0)));
  }

  /** Asks the solver for more than it must reach, as a nudged network may be hard. */
  private Verdict solve(Network network, Context context) {
    options.solver().prepare(network.size());
    return Verdict.of(
        network, options.solver().maximise(network, context), Verdict.DEFAULT_TOLERANCE);
  }

  private Optional<Elasticities> elasticities(Network network, Verdict verdict, Context context) {
    return Elasticities.at(network, verdict, options.solver(), context);
  }

  private static String whyNone(Verdict verdict) {
    if (verdict.status() == Status.UNBOUNDED) {
      return "rho* is unbounded";
    }
    return verdict.status() == Status.OPTIMAL && verdict.rho() == 0
        ? "rho* is 0"
        : "the solver did not prove rho* and its prices";
  }

  private static boolean jumps(
      Coefficient coefficient, Elasticities own, List<Elasticities> nearby, double largest) {
    double value = own.of(coefficient);
    double allowed = JUMP * (Math.abs(value) + largest / 10);
    return nearby.stream().anyMatch(near -> Math.abs(near.of(coefficient) - value) > allowed);
  }

  private static Network nudged(Network network, double size) {
    SplittableRandom generic = new SplittableRandom(FIXED_SEED);
    NetworkBuilder builder = Network.builder(network.species());
    for (int i = 0; i < network.reactions(); i++) {
      builder.add(
          nudged(network.outputs(i), size, generic),
          nudged(network.inputs(i), size, generic),
          network.isReversible(i));
    }
    return builder.build();
  }

  private static Amounts nudged(Amounts side, double size, SplittableRandom generic) {
    double[] amounts = new double[side.entries()];
    for (int entry = 0; entry < amounts.length; entry++) {
      double amount = side.amount(entry) * (1 + size * generic.nextDouble(-1, 1));
      amounts[entry] = Amounts.isLegal(amount) ? amount : side.amount(entry);
    }
    return side.isDense()
        ? Amounts.dense(amounts)
        : Amounts.sparse(
            side.length(),
            IntStream.range(0, amounts.length).map(side::species).toArray(),
            amounts);
  }

  /** The side is the one on which the file writes the amount, whichever way the reaction runs. */
  private static TableRow row(Network network, Coefficient coefficient) {
    boolean output = coefficient.output() != network.isTurnedRound(coefficient.reaction());
    return TableRow.of("elasticities")
        .key("reaction_name", network.reactionName(coefficient.reaction()))
        .key("species_name", network.speciesName(coefficient.species()))
        .key("side", output ? "output" : "input")
        .max("amount", coefficient.amount(network));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(ColumnDeclaration.of("degenerate", "1 if some elasticities are one-sided.")),
        TableDeclaration.of(
                "elasticities",
                TableDeclaration.Kind.LIST,
                "The coefficients that the growth factor depends on most.")
            .keptApart()
            .with("reaction_name", "The reaction.")
            .with("species_name", "The species.")
            .with("side", "input or output, as the reaction is written.")
            .with("amount", "The coefficient.")
            .with(
                ColumnDeclaration.of("elasticity", "The percent that rho* gains for 1% more of it.")
                    .leading())
            .with("one_sided", "1 if that holds at most for a change one way.")
            .weakWhen("one_sided > 0", "the optimum is degenerate"));
  }
}
