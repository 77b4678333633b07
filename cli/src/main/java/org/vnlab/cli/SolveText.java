package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Status;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Formats;
import org.vnlab.runner.TimedVerdict;

/** The answer of {@code solve}, explained. */
final class SolveText {
  static final String IDLE_LOOP =
      "This is only an idle loop: it makes nothing in excess. To see which part of the network can grow when the rest is food: vnlab autocatalysis NETWORK";

  private static final int MOST_ROWS = 25;
  private static final int MOST_TERMS = 8;

  /** A species limits growth if it holds at least this share of the value of all inputs. */
  private static final double LEAST_SHARE = 1e-6;

  private final PrintWriter out;
  private final Network network;
  private final Verdict verdict;
  private final double[] fluxes;

  private SolveText(PrintWriter out, Network network, Verdict verdict) {
    this.out = out;
    this.network = network;
    this.verdict = verdict;
    fluxes = verdict.fluxes();
  }

  static void print(
      PrintWriter out,
      String solver,
      Network network,
      TimedVerdict answer,
      Optional<LocalPrices> local,
      SolveCauses causes) {
    SolveText text = new SolveText(out, network, answer.verdict());
    text.printHeadline(solver, answer, causes.note());
    if (answer.verdict().rho() > 0) {
      text.printReactions();
      // Prices say what limits these fluxes only where the two bounds meet.
      if (local.filter(LocalPrices::matchFluxes).isPresent()) {
        text.printSpecies("Limiting species within these directions", local.get().prices());
      } else if (answer.verdict().status() == Status.OPTIMAL) {
        answer
            .verdict()
            .prices()
            .ifPresent(prices -> text.printSpecies("Limiting species", prices));
      }
    }
    causes
        .sensitivity()
        .filter(found -> !found.elasticities().isEmpty())
        .ifPresent(text::printElasticities);
  }

  /** Returns whether the fluxes have ρ = 1 and give back just what they use. */
  static boolean isIdleLoop(Network network, Verdict verdict) {
    if (!(Math.abs(verdict.rho() - 1) <= Verdict.DEFAULT_TOLERANCE)) {
      return false;
    }
    Balance balance = network.balance(verdict.fluxes());
    return IntStream.range(0, network.species())
        .allMatch(k -> balance.made(k) <= balance.used(k) * (1 + Verdict.DEFAULT_TOLERANCE));
  }

  private void printHeadline(String solver, TimedVerdict answer, String bottleneck) {
    TextTable table = new TextTable().row(List.of("status", verdict.status().label()));
    boolean answered = !Double.isNaN(verdict.rho());
    if (answered) {
      String rho = Formats.significant(verdict.rho(), 10);
      table.row(List.of("rho*", verdict.status() == Status.FEASIBLE ? "at least " + rho : rho));
      if (verdict.hasFluxes() && verdict.status() != Status.UNBOUNDED) {
        table.row(List.of("bracket", bracket()));
      }
      table.row(List.of("meaning", meaning()));
    }
    if (!verdict.message().isEmpty()) {
      table.row(
          List.of(answered ? "note" : "reason", verdict.message().lines().findFirst().orElse("")));
    }
    if (isIdleLoop(network, verdict)) {
      table.row(List.of("note", IDLE_LOOP));
    }
    if (!bottleneck.isEmpty()) {
      table.row(List.of("note", bottleneck));
    }
    verdict
        .solution()
        .diagnostics()
        .forEach((name, value) -> table.row(List.of(name, Formats.significant(value, 10))));
    String method = verdict.solution().method();
    table
        .row(
            List.of(
                "solver",
                solver
                    + (method.isEmpty() ? "" : " (" + method + ")")
                    + ", "
                    + Formats.significant(answer.seconds(), 2)
                    + " s, "
                    + Formats.count(verdict.solution().steps(), "step")))
        .print(out, "");
    verdict.message().lines().skip(1).map(Formats::printable).forEach(out::println);
  }

  private String bracket() {
    String lower = Text.number(verdict.rho()) + " (from the fluxes)";
    if (verdict.upper().isEmpty()) {
      return lower + ", with no upper bound";
    }
    return lower
        + " to "
        + Text.number(verdict.upper().getAsDouble())
        + (verdict.isUpperFromSearch() ? " (from the solver's search)" : " (from the prices)");
  }

  private String meaning() {
    double rho = verdict.rho();
    double upper = verdict.upper().orElse(Double.POSITIVE_INFINITY);
    if (verdict.status() == Status.UNBOUNDED) {
      return active().stream()
              .limit(MOST_TERMS)
              .map(network::reactionName)
              .collect(Collectors.joining(", "))
          + " makes something from nothing";
    }
    if (rho > 1 + Verdict.ROUNDING) {
      return "expanding"
          + (network.isClosed()
              ? ". The network is closed, so the reactions below create mass"
              : "");
    }
    if (upper < 1 - Verdict.ROUNDING) {
      return rho == 0 && verdict.status() == Status.OPTIMAL
          ? "contracting: nothing sustains itself"
          : "contracting";
    }
    if (verdict.status() == Status.OPTIMAL) {
      return "steady: it sustains itself, neither expanding nor contracting";
    }
    if (upper <= 1 + Verdict.DEFAULT_TOLERANCE) {
      return "not expanding; these fluxes are contracting";
    }
    return "the bracket leaves open whether the network is expanding or contracting";
  }

  private List<Integer> active() {
    return IntStream.range(0, fluxes.length)
        .filter(i -> fluxes[i] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(fluxes[i])))
        .toList();
  }

  private void printReactions() {
    List<Integer> active = active();
    printList(
        String.format(
            Locale.ROOT,
            "Active reactions: %,d of %,d. A negative flux runs backwards.",
            active.size(),
            network.reactions()),
        List.of("reaction", "flux", ""),
        active,
        i ->
            List.of(
                network.reactionName(i),
                Formats.significant(network.isTurnedRound(i) ? -fluxes[i] : fluxes[i], 6),
                equation(i)));
  }

  /** Returns a reaction as its file has it, unless it is too long to read. */
  private String equation(int reaction) {
    List<String> used = terms(network.inputs(reaction));
    List<String> made = terms(network.outputs(reaction));
    if (used.size() + made.size() > MOST_TERMS) {
      return "";
    }
    return network.isTurnedRound(reaction)
        ? String.join(" + ", made) + " <- " + String.join(" + ", used)
        : String.join(" + ", used)
            + (network.isReversible(reaction) ? " <=> " : " -> ")
            + String.join(" + ", made);
  }

  private List<String> terms(Amounts side) {
    return IntStream.range(0, side.entries())
        .filter(k -> side.amount(k) > 0)
        .limit(MOST_TERMS + 1L)
        .mapToObj(
            k ->
                (side.amount(k) == 1 ? "" : Formats.significant(side.amount(k), 4) + " ")
                    + network.speciesName(side.species(k)))
        .toList();
  }

  private void printSpecies(String title, Prices prices) {
    double[] price = prices.values();
    double[] shares = prices.shares(network.balance(fluxes));
    List<Integer> limiting =
        IntStream.range(0, price.length)
            .filter(k -> shares[k] >= LEAST_SHARE)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -shares[k]))
            .toList();
    double dearest = limiting.stream().mapToDouble(k -> price[k]).max().orElse(1);
    printList(
        String.format(
            Locale.ROOT,
            "%s: %,d of %,d. None is made in excess; the dearest has price 1.",
            title,
            limiting.size(),
            network.species()),
        List.of("species", "price", "share of all inputs' value"),
        limiting,
        k ->
            List.of(
                network.speciesName(k),
                Formats.significant(price[k] / dearest, 6),
                Formats.significant(100 * shares[k], 3) + "%"));
  }

  private void printElasticities(SolveCauses.Sensitivities found) {
    printList(
        "Sensitivity: rho* changes by this many percent if the amount rises by 1%.",
        List.of("elasticity", "reaction", "side", "amount", "species"),
        found.elasticities(),
        one ->
            List.of(
                Formats.significant(one.value(), 4) + (one.oneSided() ? " *" : ""),
                one.reaction(),
                one.side(),
                Formats.significant(one.amount(), 6),
                one.species()));
    if (found.degenerate().orElse(false)) {
      out.println("The optimum is degenerate: other fluxes or prices do as well.");
      out.println("A value marked * holds at most for a change one way.");
    }
  }

  private <T> void printList(
      String title, List<String> header, List<T> items, Function<T, List<String>> row) {
    out.println("\n" + title);
    TextTable table = new TextTable().row(header);
    items.stream().limit(MOST_ROWS).forEach(item -> table.row(row.apply(item)));
    table.print(out, "  ");
    if (items.size() > MOST_ROWS) {
      out.println("  ... and " + (items.size() - MOST_ROWS) + " more; --json has them all");
    }
  }
}
