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
  /** The parameters. */
  public record Options(
      @Param(doc = FoodRules.FOOD) List<String> food,
      @Param(doc = "Species that a listed core may not have as food.") List<String> neverFood,
      @Param(doc = FoodRules.KEEP_BIOMASS, orElse = "false") boolean keepBiomass,
      @Param(doc = "The most reactions in a core; by default any number.", min = 2)
          Optional<Integer> maxSize,
      @Param(doc = "The most cores to list.", orElse = "100000", min = 1, max = 1e7) int maxCores,
      @Param(doc = "The seconds for each network.", orElse = "60", positive = true)
          double timeLimit,
      @Param(
              doc = "Whether to name each core's reactions and species, in cores.csv.",
              orElse = "true")
          boolean list) {}

  private final Options options;
  private final StruckNetwork struck;

  /** Makes the observable; the solver is needed only for a core with a species on both sides. */
  public AutocatalyticCores(Options options, @Named("auto-convex") Solver solver) {
    this.options = options;
    struck = new StruckNetwork(solver);
  }

  @Override
  public List<Subnetwork> find(Observation observation) {
    Context context = observation.context().withTimeLimit(options.timeLimit());
    Scope scope =
        new FoodRules(options.food(), options.neverFood(), options.keepBiomass())
            .scope(observation.network(), context);
    int largest = options.maxSize().orElse(Integer.MAX_VALUE);
    CoreEnumeration.Listing listing =
        CoreEnumeration.of(scope, largest, options.maxCores(), struck, context);
    observation.record("cores", listing.cores().size());
    observation.record("cores_complete", listing.complete() ? 1 : 0);
    observation.record("cores_complete_size", listing.completeSize());
    if (options.list()) {
      listing.cores().forEach(core -> observation.record(SubnetworkRows.core(core)));
    }
    if (!listing.complete() && listing.completeSize() < largest) {
      context.warn(
          "the list of cores stopped short; raise "
              + (context.shouldStop() ? "time-limit" : "max-cores")
              + ", or name more food");
    }
    return listing.cores();
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("cores", "The number of cores found."),
            ColumnDeclaration.of("cores_complete", "1 if none is missing."),
            ColumnDeclaration.of("cores_complete_size", "The size up to which none is missing.")),
        SubnetworkRows.CORES);
  }
}
