package org.vnlab.plugins.lp;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.toolkit.convex.Scaling;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.lp.LinearProgram;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Which species some point of a cone can make positive. A cone is closed under sums and scaling, so
 * one program finds them all: it gives each species a reward of at most 1, and maximises their sum.
 */
final class MaximalSupport {
  private static final String UNSOLVED =
      "the linear program did not finish; this network is too ill-conditioned";

  private MaximalSupport() {}

  /** Returns the species with ((A − B)s) > 0 for some s with (A − B)s ≥ 0. */
  static BitSet producible(Network network, Context context) {
    SparseMatrix net = net(network);
    try (LinearProgram program = program(network, context)) {
      for (int species = 0; species < network.species(); species++) {
        program.setCoefficient(program.addRow(0), reward(program), -1);
      }
      for (int i = 0; i < network.reactions(); i++) {
        int flux =
            program.addVariable(
                network.isReversible(i) ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
        for (int entry = net.start(i); entry < net.end(i); entry++) {
          program.setCoefficient(net.row(entry), flux, net.value(entry));
        }
      }
      return rewarded(program, network, context);
    }
  }

  /** Returns the species with p > 0 for some p ≥ 0 with p(A − B) = 0. */
  static BitSet conserved(Network network, Context context) {
    SparseMatrix net = net(network);
    try (LinearProgram program = program(network, context)) {
      // p is the reward plus a rest.
      for (int species = 0; species < network.species(); species++) {
        reward(program);
      }
      for (int species = 0; species < network.species(); species++) {
        program.addVariable(0, Double.POSITIVE_INFINITY);
      }
      for (int i = 0; i < network.reactions(); i++) {
        int row = program.addEquation(0);
        for (int entry = net.start(i); entry < net.end(i); entry++) {
          program.setCoefficient(row, net.row(entry), net.value(entry));
          program.setCoefficient(row, network.species() + net.row(entry), net.value(entry));
        }
      }
      return rewarded(program, network, context);
    }
  }

  private static SparseMatrix net(Network network) {
    Network scaled = Scaling.of(network).network();
    return SparseMatrix.surplus(scaled, 1);
  }

  private static LinearProgram program(Network network, Context context) {
    if (!LpBackend.fastest(context)
        .canTake(network.species(), (long) network.reactions() + network.size().reversible())) {
      throw new InputException(
          LpBackend.loadFailure().map(cause -> cause + ", and ").orElse("") + Lp.TOO_LARGE);
    }
    return LpBackend.fastest(context).newOneOffProgram();
  }

  private static int reward(LinearProgram program) {
    int reward = program.addVariable(0, 1);
    program.setObjective(reward, 1);
    return reward;
  }

  private static BitSet rewarded(LinearProgram program, Network network, Context context) {
    double[] values =
        program.maximise(context).orElseThrow(() -> new InputException(UNSOLVED)).values();
    BitSet rewarded = new BitSet();
    for (int species = 0; species < network.species(); species++) {
      // At a true optimum each reward is 0 or 1.
      if (Math.abs(values[species] - 0.5) < 0.49) {
        throw new InputException(UNSOLVED);
      }
      rewarded.set(species, values[species] > 0.5);
    }
    return rewarded;
  }

  /**
   * Records how many species there are as {@code column}, their share, and optionally their names.
   */
  static void record(Observation observation, String column, BitSet species, boolean list) {
    Network network = observation.network();
    observation.record(column, species.cardinality());
    observation.record(column + "_share", (double) species.cardinality() / network.species());
    if (list) {
      species.stream()
          .forEach(
              k ->
                  observation.record(
                      TableRow.of(column).key("name", network.speciesName(k)).sum("networks", 1)));
    }
  }

  /** Declares what {@link #record} writes. */
  static Optional<Declarations> declare(String column, String help) {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of(column, help),
            ColumnDeclaration.of(column + "_share", "Their share of all species.")),
        TableDeclaration.of(column, TableDeclaration.Kind.LIST, help)
            .with("name", "The species.")
            .with(ColumnDeclaration.of("networks", "The samples that have this row.").minor()));
  }
}
