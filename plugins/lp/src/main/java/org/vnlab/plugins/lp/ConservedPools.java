package org.vnlab.plugins.lp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.toolkit.cone.SolutionCone;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * What no reaction can change. A <em>pool</em> is a weight p ≥ 0 for each species with p(A − B) =
 * 0.
 *
 * <p>By Tucker's theorem of the alternative, each species is either in some pool, or can be made in
 * excess once every reaction may run both ways. {@link SolutionCone} proves which, and {@link
 * MinimalPools} lists the pools.
 */
@Plugin(
    id = "conserved-pools",
    doc =
        "Records conserved and conserved_share: the species in some pool, a non-negative combination that every"
            + " reaction conserves. pools.csv lists the minimal pools, with whole weights where they exist.")
public record ConservedPools(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(
              doc = "Whether to name the species, in conserved.csv, and to find the pools.",
              orElse = "true")
          boolean list,
      @Param(doc = "The most pools to list.", orElse = "1000", min = 1, max = 100_000)
          int maxPools) {}

  private static final SpeciesList CONSERVED =
      new SpeciesList("conserved", "The species in some conserved pool.");

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    BitSet conserved = conserved(observation.network(), observation.context());
    CONSERVED.record(observation, conserved, options.list());
    if (options.list()) {
      listPools(conserved, observation);
    }
  }

  private static BitSet conserved(Network network, Context context) {
    NetworkBuilder bothWays = Network.builder(network.species());
    for (int i = 0; i < network.reactions(); i++) {
      bothWays.add(network.outputs(i), network.inputs(i), true);
    }
    BitSet species = SolutionCone.at(bothWays.build(), 1, context).producible();
    species.flip(0, network.species());
    return species;
  }

  private void listPools(BitSet conserved, Observation observation) {
    Network network = observation.network();
    MinimalPools.Listing listing =
        MinimalPools.of(network, conserved, options.maxPools(), observation.context());
    List<SparseVector> pools = listing.pools();
    observation.record("pools", pools.size());
    observation.record("pools_complete", listing.shortfall().isEmpty() ? 1 : 0);
    for (int k = 0; k < pools.size(); k++) {
      SparseVector pool = pools.get(k);
      TableRow start = TableRow.of("pools").key("pool", k + 1);
      for (int e = 0; e < pool.size(); e++) {
        String name = network.speciesName(pool.indices()[e]);
        observation.record(start.key("name", name).max("weight", pool.values()[e]));
      }
    }
    listing
        .shortfall()
        .ifPresent(cause -> observation.context().warn("pools may be missing: " + cause));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    List<ColumnDeclaration> columns = new ArrayList<>(CONSERVED.columns());
    columns.add(ColumnDeclaration.of("pools", "The number of minimal pools listed."));
    columns.add(ColumnDeclaration.of("pools_complete", "1 if none is missing.").minor());
    return Declarations.of(
        columns,
        CONSERVED.table(),
        TableDeclaration.of("pools", TableDeclaration.Kind.LIST, "The minimal conserved pools.")
            .keptApart()
            .with("pool", "The pool's number; the smallest come first.")
            .with("name", "A species in it.")
            .with("weight", "Its weight."));
  }
}
