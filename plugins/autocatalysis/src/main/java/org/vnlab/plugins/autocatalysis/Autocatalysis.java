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

/** Which part of a network grows fastest when the rest is food; see {@link RootedRelaxation}. */
@Plugin(
    id = "autocatalysis",
    doc =
        "Finds the fastest autocatalytic subnetwork. Records autocatalytic (1 or 0), its growth factor subnetwork_rho,"
            + " the bound subnetwork_upper, subnetwork_proven, and its size.")
public final class Autocatalysis implements SubnetworkSearch {
  /** The parameters. */
  public record Options(
      @Param(doc = FoodRules.FOOD) List<String> food,
      @Param(doc = FoodRules.NEVER_FOOD) List<String> neverFood,
      @Param(doc = FoodRules.ONLY_FOOD) List<String> onlyFood,
      @Param(doc = FoodRules.KEEP_BIOMASS, orElse = "false") boolean keepBiomass,
      @Param(
              doc = "How many subnetworks to list, none with all the species of another.",
              orElse = "1",
              min = 1,
              max = 10_000)
          int top,
      @Param(doc = "The seconds for each network.", orElse = "60", positive = true)
          double timeLimit,
      @Param(
              doc = "Whether to write their reactions to subnetworks.csv, which the report draws.",
              orElse = "true")
          boolean list) {}

  private final Options options;
  private final StruckNetwork struck;

  /** Makes the observable; the solver is needed only where some species are never food. */
  public Autocatalysis(Options options, @Named("auto-convex") Solver solver) {
    this.options = options;
    struck = new StruckNetwork(solver);
  }

  @Override
  public List<Subnetwork> find(Observation observation) {
    Context context = observation.context().withTimeLimit(options.timeLimit());
    FoodRules rules =
        new FoodRules(
            options.food(), options.neverFood(), options.onlyFood(), options.keepBiomass());
    Scope scope = rules.scope(observation.network(), context);
    FastestSearch search = new FastestSearch(struck, context);
    FastestSearch.Ranking ranking = search.best(scope, options.top());
    List<Subnetwork> found = ranking.subnetworks();
    boolean any = !found.isEmpty();
    observation.record("autocatalytic", any ? 1 : ranking.proven() ? 0 : Double.NaN);
    observation.record("subnetwork_rho", any ? found.get(0).growth() : Double.NaN);
    observation.record("subnetwork_upper", ranking.upper());
    observation.record("subnetwork_proven", ranking.proven() ? 1 : 0);
    observation.record("subnetwork_species", any ? found.get(0).species().length : Double.NaN);
    observation.record("subnetwork_reactions", any ? found.get(0).reactions().length : Double.NaN);
    observation.record("subnetwork_nodes", (double) search.nodes());
    for (int k = 0; options.list() && k < found.size(); k++) {
      SubnetworkRows.terms(SubnetworkRows.TERMS, found.get(k), k + 1).forEach(observation::record);
    }
    if (!any && ranking.proven()) {
      rules.explainNoGrowth(scope, context);
    }
    if (!ranking.finished()) {
      context.warn(
          (ranking.proven()
                  ? "the search stopped before it had listed all subnetworks and made them minimal"
                  : "the search stopped before the bracket closed")
              + "; raise time-limit or tolerance");
    }
    return found;
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("autocatalytic", "1 if a subnetwork can grow, 0 if none can."),
            ColumnDeclaration.of("subnetwork_rho", "The growth factor of the fastest."),
            ColumnDeclaration.of("subnetwork_upper", "A bound on every subnetwork."),
            ColumnDeclaration.of("subnetwork_proven", "1 if the search finished."),
            ColumnDeclaration.of("subnetwork_species", "The species of the fastest."),
            ColumnDeclaration.of("subnetwork_reactions", "Its reactions."),
            ColumnDeclaration.of("subnetwork_nodes", "The nodes searched.")),
        SubnetworkRows.TERMS);
  }
}
