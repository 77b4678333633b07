package org.vnlab.plugins.observables;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Balance;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;

/**
 * Which species hold growth back. A species' <em>share</em> of the value of all inputs is also the
 * elasticity of ρ with respect to all its outputs together.
 *
 * <p>One or two species are a <em>bottleneck</em> if they hold nearly all the value, or much of it
 * while the network hardly makes them. The second test tells the row of imports in a national table
 * (65% of the value, for 71 US industries) from manufacturing in a sound one (64%, for 15).
 */
@Plugin(
    id = "limiting-species",
    doc =
        "Writes limiting_species.csv: each species' share of the value of all inputs, at the optimum's prices."
            + " Records bottleneck_species, and warns, where one or two species alone set the growth.")
public record LimitingSpecies(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(
              doc = "What finds the prices, where the row's solver has none.",
              orElse = "auto-convex")
          Solver solver) {}

  /** A smaller share is what a solver leaves on a species that does not limit. */
  private static final double LEAST_SHARE = 1e-6;

  private static final double NEARLY_ALL = 0.9;
  private static final double MUCH = 0.1;

  /** With each reaction at flux 1, as in a table's own year, less than this of the use is made. */
  private static final double HARDLY = 0.25;

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    Verdict verdict = observation.verdict();
    Optional<LocalPrices> prices =
        verdict.rho() > 0
            ? LocalPrices.of(network, verdict, options.solver(), observation.context())
            : Optional.empty();
    if (prices.filter(LocalPrices::matchFluxes).isEmpty()) {
      return;
    }
    Balance balance = network.balance(verdict.fluxes());
    double[] shares = prices.get().prices().shares(balance);
    List<Integer> limiting =
        IntStream.range(0, shares.length)
            .filter(k -> shares[k] >= LEAST_SHARE)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -shares[k]))
            .toList();
    // At ρ = 1 the prices are a conserved pool, and no species is scarce.
    List<Integer> bottleneck =
        Math.abs(verdict.rho() - 1) <= Verdict.DEFAULT_TOLERANCE
            ? List.of()
            : bottleneck(network, balance, limiting, shares);
    observation.record("bottleneck_species", bottleneck.size());
    for (int k : limiting) {
      observation.record(
          TableRow.of("limiting_species")
              .key("name", network.speciesName(k))
              .max("share", shares[k])
              .max("bottleneck", bottleneck.contains(k) ? 1 : 0));
    }
    if (!bottleneck.isEmpty()) {
      observation.context().warn(sentence(network, bottleneck, shares));
    }
  }

  /** The species must be fewer than half of those in use, or there is nothing to remark on. */
  private static List<Integer> bottleneck(
      Network network, Balance balance, List<Integer> limiting, double[] shares) {
    long inUse = IntStream.range(0, shares.length).filter(k -> balance.used(k) > 0).count();
    int most = (int) Math.min(Math.min(2, limiting.size()), (inUse - 1) / 2);
    for (int count = 1; count <= most; count++) {
      if (total(limiting.subList(0, count), shares) >= NEARLY_ALL) {
        return limiting.subList(0, count);
      }
    }
    Balance asWritten =
        network.balance(IntStream.range(0, network.reactions()).mapToDouble(i -> 1).toArray());
    // A reversible reaction has no one way that it is written to run.
    return limiting.stream()
        .filter(k -> shares[k] >= MUCH && network.size().reversible() == 0)
        .filter(k -> asWritten.made(k) < HARDLY * asWritten.used(k))
        .limit(Math.max(0, most))
        .toList();
  }

  private static double total(List<Integer> species, double[] shares) {
    return species.stream().mapToDouble(k -> shares[k]).sum();
  }

  private static String sentence(Network network, List<Integer> species, double[] shares) {
    double total = total(species, shares);
    boolean one = species.size() == 1;
    return String.format(
        Locale.ROOT,
        "%s %s rho*%s, with %.0f%% of the value of all inputs. If such a species comes from outside,"
            + " as imports do, leave it out with --drop or a smaller --block; it is then free.",
        species.stream()
            .map(k -> Text.quoted(network.speciesName(k)))
            .collect(Collectors.joining(" and ")),
        total >= NEARLY_ALL ? one ? "alone sets" : "alone set" : one ? "limits" : "limit",
        total >= NEARLY_ALL ? "" : one ? " and is hardly made" : " and are hardly made",
        100 * total);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of(
                "bottleneck_species", "1 or 2 if so few species alone set the growth, else 0.")),
        TableDeclaration.of(
                "limiting_species", TableDeclaration.Kind.LIST, "The species that limit growth.")
            .keptApart()
            .with("name", "The species.")
            .with(ColumnDeclaration.of("share", "Its share of the value of all inputs.").leading())
            .with("bottleneck", "1 if it sets the growth alone, or with one other."));
  }
}
