package org.vnlab.runner.store;

import static org.vnlab.api.TableDeclaration.Kind.CURVE;
import static org.vnlab.api.TableDeclaration.Kind.HISTOGRAM;
import static org.vnlab.api.TableDeclaration.Kind.LIST;
import static org.vnlab.api.TableDeclaration.Kind.SUBNETWORKS;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.TableDeclaration;

/**
 * What the built-in plugins wrote up to release 1.1.0, whose runs store no declarations. This is
 * the one place where the runner names their output, and it never changes.
 */
public final class LegacyDeclarations {
  private static final List<ColumnDeclaration> COLUMNS =
      List.of(
          column("g", "$g*$").minor(),
          column("g_scaled", "$g*/√k$").leading(),
          column("rho_excess", "$ρ* − 1$").minor(),
          zeros("c0", "$c_0$"),
          zeros("psi0", "$ψ_0$"),
          zeros("psi0_rev", "$ψ_{0,rev}$").minor(),
          zeros("psi0_irr", "$ψ_{0,irr}$").minor(),
          column("g_unmixed", "$g_{unmixed}/√k$"),
          column("g_split", "$g_{split}/√k$"),
          column("g_most_pieces", "$g_{peak}/√k$"),
          column("g_unstable", "$g_{unstable}/√k$").asLimit("unstable"),
          column("stability_product", "").minor(),
          column("q", "$q$"),
          column("chi", "$χ$"),
          column("v", "$v$"),
          column("z", "$z$"));

  private static final List<TableDeclaration> TABLES =
      List.of(
          sampled("pi", CURVE)
              .with(column("pi", "Π"))
              .weakWhen(
                  "pairs - unsolved_pairs < max(10, pairs / 2)",
                  "few pairs",
                  "fewer than 10 pairs, or than half of them, were solved"),
          sampled("overlap", CURVE),
          sampled("flux_statistics", LIST)
              .with(column("flux", "").leading(), column("sd", "").leading()),
          histogram("flux_histogram", "s").withDistribution("flux_{reactions_kind}"),
          histogram("constraint_histogram", "c").withDistribution("constraint"),
          histogram("overlap_histogram", "s·s′/N").withDistribution("overlap"),
          TableDeclaration.of("subnetworks", SUBNETWORKS, ""),
          TableDeclaration.of("cores", LIST, ""));

  /** The columns and tables that need no declaration. */
  private static final Set<String> OTHER_NAMES =
      Set.of(
          ("isostaticity tight_constraints active_reactions essential essential_share interest interest_lower"
                  + " producible producible_share conserved conserved_share autocatalytic subnetwork_rho subnetwork_upper"
                  + " subnetwork_proven subnetwork_species subnetwork_reactions subnetwork_nodes cores_complete"
                  + " cores_complete_size flux_samples components directions knockouts lost_species blocked"
                  + " blocked_reactions one_way_reactions interest_prices")
              .split(" "));

  /** The declarations of every earlier run. */
  public static final DeclaredOutput OUTPUT =
      new DeclaredOutput(
          Map.of(),
          Maps.uniqueIndex(COLUMNS, ColumnDeclaration::name),
          Set.of("g_unmixed", "g_split", "g_most_pieces"),
          Maps.uniqueIndex(TABLES, TableDeclaration::name),
          List.of());

  private LegacyDeclarations() {}

  /** Returns whether a built-in plugin had a column or table of this name then. */
  public static boolean had(String name) {
    return OUTPUT.predicted().containsKey(name)
        || OUTPUT.tables().containsKey(name)
        || OTHER_NAMES.contains(name);
  }

  private static ColumnDeclaration column(String name, String symbol) {
    return ColumnDeclaration.of(name, "").withSymbol(symbol);
  }

  private static ColumnDeclaration zeros(String name, String symbol) {
    return column(name, symbol).inFigure("zeros", "Tight constraints and idle reactions");
  }

  private static TableDeclaration sampled(String name, TableDeclaration.Kind kind) {
    return TableDeclaration.of(name, kind, "").weakWhen("r_hat > 1.1", "the sampler did not mix");
  }

  private static TableDeclaration histogram(String name, String symbol) {
    return sampled(name, HISTOGRAM)
        .with(column("centre", "$" + symbol + "$"), column("density", "$p(" + symbol + ")$"));
  }
}
