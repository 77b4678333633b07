package org.vnlab.plugins.autocatalysis;

import jakarta.inject.Named;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.SubnetworkSearch;

/** The smallest parts of a network that can grow; see {@link CoreEnumeration}. */
@Plugin(
    id = "autocatalytic-cores",
    doc =
        "Lists the minimal autocatalytic cores. Records their number cores, cores_complete (1 or 0), and"
            + " cores_complete_size, the size up to which none is missing.")
public final class AutocatalyticCores implements SubnetworkSearch {
  /** In what sense a core is minimal. */
  public enum Minimal {
    /** No subset of its directions is a core. */
    REACTIONS,
    /** No subset of its directions is a core on a subset of its species. */
    SUBMATRICES
  }

  /** The parameters. */
  public record Options(
      @Param(doc = FoodRules.FOOD) List<String> food,
      @Param(doc = "Species that a listed core must make at least as fast as it uses them.")
          List<String> neverFood,
      @Param(doc = FoodRules.ONLY_FOOD) List<String> onlyFood,
      @Param(
              doc =
                  "What no smaller core may lie within: the core's reactions, or its reactions and"
                      + " its species, which lists more.",
              orElse = "reactions")
          Minimal minimal,
      @Param(doc = FoodRules.KEEP_BIOMASS, orElse = "false") boolean keepBiomass,
      @Param(doc = "The most reactions in a core; by default any number.", min = 2)
          Optional<Integer> maxSize,
      @Param(doc = "The most cores to list.", orElse = "100000", min = 1, max = 1e7) int maxCores,
      @Param(doc = "The seconds for each network.", orElse = "60", positive = true)
          double timeLimit,
      @Param(doc = "Whether to describe each core, in cores.csv.", orElse = "true") boolean list,
      @Param(doc = "The cores for the report to draw, by their numbers in cores.csv.", min = 1)
          List<Integer> draw) {}

  private final Options options;
  private final StruckNetwork struck;

  /** Makes the observable; the solver is needed only where {@link CoreFluxes} says so. */
  public AutocatalyticCores(Options options, @Named("auto-convex") Solver solver) {
    this.options = options;
    struck = new StruckNetwork(solver);
  }

  @Override
  public List<Subnetwork> find(Observation observation) {
    Context context = observation.context().withTimeLimit(options.timeLimit());
    Scope scope =
        new FoodRules(
                options.food(), options.neverFood(), options.onlyFood(), options.keepBiomass())
            .scope(observation.network(), context);
    int largest = options.maxSize().orElse(Integer.MAX_VALUE);
    CoreEnumeration.Request request =
        new CoreEnumeration.Request(options.minimal(), largest, options.maxCores(), options.list());
    CoreEnumeration.Listing listing = CoreEnumeration.of(scope, request, struck, context);
    List<Subnetwork> cores = listing.cores().stream().map(CoreEnumeration.Core::block).toList();
    observation.record("cores", cores.size());
    observation.record("cores_complete", listing.complete() ? 1 : 0);
    observation.record("cores_complete_size", listing.completeSize());
    observation.record("cores_underfed", listing.underfed());
    for (int k = 0; k < cores.size(); k++) {
      int number = k + 1;
      listing.cores().get(k).row().ifPresent(row -> observation.record(row.max("number", number)));
    }
    draw(cores, observation);
    listing
        .shortfall()
        .ifPresent(advice -> context.warn("the list of cores stopped short; " + advice));
    return cores;
  }

  private void draw(List<Subnetwork> cores, Observation observation) {
    for (int number : options.draw().stream().distinct().toList()) {
      if (number > cores.size()) {
        observation.context().warn("draw: there is no core " + number + " among " + cores.size());
      } else {
        SubnetworkRows.terms(SubnetworkRows.DRAWN_CORES, cores.get(number - 1), number)
            .forEach(observation::record);
      }
    }
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("cores", "The number of cores found."),
            ColumnDeclaration.of(
                "cores_complete",
                "1 if none is missing. Catalysts cancel, and growth by 1e-9 or less is not counted."),
            ColumnDeclaration.of("cores_complete_size", "The size up to which none is missing."),
            ColumnDeclaration.of("cores_underfed", "Further cores, which eat what is never food.")
                .minor()),
        SubnetworkRows.CORES,
        SubnetworkRows.DRAWN_CORES);
  }
}
