package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.cone.SolutionCone;
import org.vnlab.toolkit.convex.Density;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.Scaling;

/**
 * One call of {@link HitAndRun}: it chooses the chains, runs them, and says what went wrong.
 *
 * <ul>
 *   <li>Below ρ = 1 with reversible reactions the set need not be convex. {@link AxisChain}s run
 *       from the solutions of the {@code start} solver. If they agree, they must still pass a
 *       {@link PieceCheck}.
 *   <li>If the set is convex and a start makes every species in excess, the set has an interior. No
 *       linear program is needed. {@link BilliardChain}s run if the network is dense, and else axis
 *       chains.
 *   <li>Otherwise linear programs find what can run and a point inside. If some species must
 *       balance exactly, the set is flat, and {@link RoundedChain}s run in its hull.
 *   <li>Rounded chains also take over where those do not mix in a convex set.
 * </ul>
 */
final class Sampling {
  /** Rounding keeps reactions × (reactions + species) numbers, twice; this many take 500 MB. */
  private static final long MOST_ROUNDED_CELLS = 32_000_000;

  /** The last round of some chains, the moves that they made, and what none of them could move. */
  private record Outcome(Round round, long moves, BitSet stuck) {}

  private final Network network;
  private final double rho;
  private final int count;
  private final HitAndRun.Options options;
  private final MixingRule rule;
  private final Context context;

  Sampling(Network network, double rho, int count, HitAndRun.Options options, Context context) {
    this.network = network;
    this.rho = rho;
    this.count = count;
    this.options = options;
    this.context = context;
    rule = new MixingRule(options, count);
  }

  Samples samples() {
    // A sparse network at ρ = 1 is nearly always flat, and the search for a start would be in vain.
    boolean searched = rho != 1 || Density.isDense(network);
    List<Verdict> tries = searched ? tries() : List.of();
    if (!SolutionOutline.isConvex(network, rho)) {
      return fromStarts(tries, "");
    }
    BitSet touched = touchedSpecies(DirectionSet.all(network));
    List<double[]> inside = starts(tries).stream().filter(s -> hasExcess(s, touched)).toList();
    if (!inside.isEmpty()) {
      return report(withInterior(DirectionSet.all(network), touched, inside));
    }
    try {
      return byLinearPrograms();
    } catch (InputException undecided) {
      return fromStarts(searched ? tries : tries(), "; and " + undecided.getMessage());
    }
  }

  private List<Verdict> tries() {
    Context own = context.fork(-1).withoutProgress();
    List<Solution> found = options.start().sampleAt(network, rho, options.chains(), own).attempts();
    return IntStream.range(0, options.chains())
        .mapToObj(
            k ->
                found.get(k).isSkipped()
                    ? options.start().maximise(network, own.fork(k))
                    : found.get(k))
        .map(solution -> Verdict.at(network, solution, rho))
        .toList();
  }

  private static List<double[]> starts(List<Verdict> tries) {
    return tries.stream().filter(Verdict::hasFluxes).map(Verdict::fluxes).toList();
  }

  private BitSet touchedSpecies(DirectionSet directions) {
    BitSet touched = new BitSet();
    for (Direction direction : directions.list()) {
      Axis.present(direction.outputs(network)).forEach(touched::set);
      Axis.present(direction.inputs(network)).forEach(touched::set);
    }
    return touched;
  }

  private boolean hasExcess(double[] fluxes, BitSet species) {
    Balance balance = network.balance(fluxes);
    return species.stream()
        .allMatch(k -> balance.surplus(k, rho) > Chain.LEAST_MOVE * balance.made(k));
  }

  /** Runs axis chains in a set of unknown shape; {@code more} goes after any failure's reason. */
  private Samples fromStarts(List<Verdict> tries, String more) {
    List<double[]> starts = starts(tries);
    if (starts.isEmpty()) {
      String reason = "no solution to start from: " + tries.get(0).message() + more;
      return tries.get(0).status() == Status.SKIPPED
          ? Samples.of(Collections.nCopies(count, Solution.skipped("hit-and-run has " + reason)))
          : failed("hit-and-run has " + reason);
    }
    if (starts.size() < options.chains()) {
      context.warn(
          "some chains of hit-and-run found no start and share another's, so r_hat may miss a part of the solutions");
    }
    Outcome outcome = alongAxes(FluxSpace.of(network, DirectionSet.all(network)), starts);
    if (!outcome.stuck().isEmpty()) {
      outcome.stuck().and(SolutionOutline.at(network, rho, context).reactions());
    }
    if (SolutionOutline.isConvex(network, rho) || !fault(outcome).isEmpty()) {
      return report(outcome);
    }
    PieceCheck check =
        PieceCheck.of(network, rho, outcome.round(), rule.leastEss(), context.fork(-3));
    return report(
        outcome.round().withStuck(check.wrong()), outcome.moves() + check.moves(), check.fault());
  }

  private Samples byLinearPrograms() {
    SolutionCone cone = SolutionCone.at(network, rho, context);
    BitSet producible = cone.producible();
    BitSet balanced = touchedSpecies(cone.candidates());
    balanced.andNot(producible);
    boolean flat = !balanced.isEmpty();
    if (flat && !canRound(cone.candidates())) {
      throw new InputException(
          "the solutions form a flat set, which can be sampled up to "
              + MOST_ROUNDED_CELLS
              + " for reactions x (reactions + species)");
    }
    DirectionSet directions = flat ? cone.directions() : cone.candidates();
    if (directions.isEmpty()) {
      return failed(
          "there is no solution: prices prove that no reaction can run, so rho* is below this rho;"
              + " vnlab solve gives rho*");
    }
    double[] inside = InteriorSolution.find(network, rho, directions, producible, context);
    return report(
        flat
            ? rounded(directions, producible, inside)
            : withInterior(directions, producible, List.of(inside)));
  }

  private boolean canRound(DirectionSet directions) {
    long reactions = (long) directions.size() - directions.twoWayReactions().length;
    return reactions * (reactions + network.species()) <= MOST_ROUNDED_CELLS;
  }

  private Outcome withInterior(DirectionSet directions, BitSet producible, List<double[]> starts) {
    FluxSpace space = FluxSpace.of(network, directions);
    Outcome plain =
        BilliardTable.suits(space) ? billiards(space, starts) : alongAxes(space, starts);
    if (fault(plain).isEmpty() || context.shouldStop() || !canRound(directions)) {
      return plain;
    }
    Outcome rounded = rounded(directions, producible, plain.round().pick(0, 1));
    boolean better =
        !plain.stuck().isEmpty() || rounded.round().mixing().ess() > plain.round().mixing().ess();
    Outcome best = better && rounded.round().complete() ? rounded : plain;
    return new Outcome(best.round(), plain.moves() + rounded.moves(), best.stuck());
  }

  private Outcome alongAxes(FluxSpace space, List<double[]> starts) {
    return run(axisChains(space, starts));
  }

  private IntFunction<Chain> axisChains(FluxSpace space, List<double[]> starts) {
    PlainSurpluses surpluses = new PlainSurpluses(space.axes(), network.species());
    surpluses.setRho(rho);
    return k ->
        new AxisChain(
            space, surpluses.atSameRho(), starts.get(k % starts.size()), context.fork(k).random());
  }

  private Outcome billiards(FluxSpace space, List<double[]> starts) {
    // A start may lie in a corner, where a ball would bounce without end. Axis moves leave it.
    List<Chain> leaving =
        IntStream.range(0, options.chains()).mapToObj(axisChains(space, starts)).toList();
    Round.skip(leaving, BilliardTable.SWEEPS_FROM_CORNER, context);
    BilliardTable table =
        BilliardTable.fitted(space, rho, leaving.get(0).fluxes(), context.fork(-4));
    return run(
        k -> new BilliardChain(table, leaving.get(k).fluxes(), context.fork(k).fork(0).random()));
  }

  private Outcome rounded(DirectionSet directions, BitSet producible, double[] inside) {
    ConvexCone cone = new ConvexCone(network, rho, directions, producible);
    double[] ones = new double[network.reactions()];
    Arrays.fill(ones, 1);
    double[] units = Scaling.of(network).fluxes(ones);
    double[] start = cone.state(inside);
    AffineHull hull =
        new AffineHull(
            cone, Arrays.stream(cone.reactions).mapToDouble(i -> units[i]).toArray(), start);
    Rounding rounding = Rounding.of(cone, hull, start, context.fork(-2));
    return run(
        k ->
            new RoundedChain(
                cone, hull, rounding.lines(), rounding.state(), context.fork(k).random()));
  }

  private Outcome run(IntFunction<Chain> newChain) {
    List<Chain> chains = IntStream.range(0, options.chains()).mapToObj(newChain).toList();
    Round round = rule.run(chains, context);
    BitSet stuck = round.complete() ? chains.get(0).stuck() : new BitSet();
    chains.forEach(chain -> stuck.and(chain.stuck()));
    return new Outcome(round, chains.stream().mapToLong(Chain::moves).sum(), stuck);
  }

  /** Returns why the chains have not mixed, or nothing if they have. */
  private String fault(Outcome outcome) {
    if (!outcome.stuck().isEmpty()) {
      return "they did not move "
          + ShortList.of(outcome.stuck(), network::reactionName)
          + ". Below rho = 1 with reversible reactions a move changes one flux, and cannot"
          + " start a cycle or follow a set without volume";
    }
    if (outcome.round().complete() && !rule.needsMore(outcome.round())) {
      return "";
    }
    return "see r_hat and ess. Raise max-sweeps or the time limit"
        + (SolutionOutline.isConvex(network, rho)
            ? ""
            : ", or use the solver population: the solutions may lie in pieces that no chain can"
                + " cross between");
  }

  private Samples report(Outcome outcome) {
    return report(outcome.round().withStuck(outcome.stuck()), outcome.moves(), fault(outcome));
  }

  private Samples report(Round round, long moves, String fault) {
    if (!fault.isEmpty()) {
      context.warn(
          "the chains of hit-and-run did not mix, so the samples may not be uniform: " + fault);
    } else if (!round.mixing().moves() && network.reactions() > 1) {
      context.warn("hit-and-run did not move, as it sees only one solution, up to its scale");
    }
    List<Solution> attempts =
        IntStream.range(0, count)
            .mapToObj(k -> checked(round.pick(k, count)).withSteps(moves / count))
            .toList();
    if (attempts.stream().anyMatch(attempt -> attempt.fluxes().isEmpty())) {
      context.warn(
          "rounding took some samples of hit-and-run out of the solutions; they are left out");
    }
    return Round.described(attempts, round.byFlux(), !fault.isEmpty());
  }

  private Solution checked(double[] fluxes) {
    Solution solution = Solution.of(fluxes);
    return Verdict.at(network, solution, rho).hasFluxes()
        ? solution
        : Solution.failed("rounding took a chain out of the solutions");
  }

  private Samples failed(String reason) {
    context.warn(reason);
    return Samples.of(Collections.nCopies(count, Solution.failed(reason)));
  }
}
