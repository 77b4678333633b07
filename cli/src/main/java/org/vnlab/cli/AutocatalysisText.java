package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Text;
import org.vnlab.runner.Formats;

/** What {@code vnlab autocatalysis} prints for people. */
final class AutocatalysisText {
  /** One more digit than the default tolerance needs, so that the two bounds differ. */
  private static final int DIGITS = 10;

  private AutocatalysisText() {}

  static void print(PrintWriter out, AutocatalysisAnswer answer) {
    List<Subnetwork> best = answer.best();
    String upper = factor(answer.upper());
    if (best.isEmpty()) {
      out.println(
          answer.proven()
              ? "none: " + Formats.printable(answer.message())
              : "The search stopped before it found a part that grows. None grows by more than "
                  + upper
                  + ".");
    } else {
      out.println(
          answer.status()
              + ": the fastest subnetwork grows by rho = "
              + growth(best.get(0))
              + (answer.proven() ? "" : " or more"));
      out.println("No subnetwork grows by more than " + upper + ".");
    }
    out.println(
        "Searched "
            + Formats.count(answer.nodes(), "node")
            + " in "
            + Formats.duration(answer.seconds())
            + ".");
    for (int k = 0; k < best.size(); k++) {
      out.println();
      if (best.size() > 1) {
        out.println("Subnetwork " + (k + 1) + ": rho = " + growth(best.get(k)));
      }
      describe(out, best.get(k));
    }
    answer.cores().ifPresent(cores -> listCores(out, cores));
  }

  private static String growth(Subnetwork subnetwork) {
    return factor(subnetwork.growth());
  }

  static String factor(double rho) {
    return Formats.significant(rho, DIGITS);
  }

  private static void describe(PrintWriter out, Subnetwork subnetwork) {
    Network network = subnetwork.network();
    int[] inside = subnetwork.species();
    out.println("Species inside (" + inside.length + "):");
    if (Arrays.stream(inside).allMatch(k -> network.speciesDescription(k).isEmpty())) {
      out.println("  " + names(network, inside));
    } else {
      TextTable species = new TextTable();
      Arrays.stream(inside)
          .forEach(
              k -> species.row(List.of(network.speciesName(k), network.speciesDescription(k))));
      species.print(out, "  ");
    }
    out.println("Food: " + names(network, subnetwork.food()));
    out.println("Waste: " + names(network, subnetwork.waste()));
    out.println("Reactions as they run, with flux; food and waste are in brackets:");
    for (int i : subnetwork.reactions()) {
      String description = network.reactionDescription(i);
      out.println(
          Formats.printable(
              "  "
                  + network.reactionName(i)
                  + "  "
                  + Formats.significant(AutocatalysisAnswer.flux(subnetwork, i), 4)
                  + (description.isEmpty() ? "" : "  " + description)));
      out.println(
          "      "
              + side(network, subnetwork.inputs(i), inside)
              + " -> "
              + side(network, subnetwork.outputs(i), inside));
    }
  }

  private static String names(Network network, int[] species) {
    return species.length == 0
        ? "none"
        : Formats.printable(
            Arrays.stream(species)
                .mapToObj(network::speciesName)
                .collect(Collectors.joining(", ")));
  }

  private static String side(Network network, Amounts side, int[] inside) {
    List<String> own = new ArrayList<>();
    List<String> free = new ArrayList<>();
    for (int entry = 0; entry < side.entries(); entry++) {
      double amount = side.amount(entry);
      int species = side.species(entry);
      if (amount > 0) {
        String exact = Text.number(amount);
        String number = exact.length() > 6 ? Formats.significant(amount, 4) : exact;
        (Arrays.binarySearch(inside, species) >= 0 ? own : free)
            .add((amount == 1 ? "" : number + " ") + network.speciesName(species));
      }
    }
    if (!free.isEmpty()) {
      own.add("[" + String.join(" + ", free) + "]");
    }
    return Formats.printable(String.join(" + ", own));
  }

  /** The count comes last, where it is seen however long the list. */
  private static void listCores(PrintWriter out, CoreList cores) {
    out.println();
    Map<Integer, Integer> bySize = new TreeMap<>();
    if (!cores.found().isEmpty()) {
      out.println("Minimal cores: number, rho, reactions (- runs backwards) | species inside");
    }
    for (int k = 0; k < cores.found().size(); k++) {
      Subnetwork core = cores.found().get(k);
      Network network = core.network();
      bySize.merge(core.reactions().length, 1, Integer::sum);
      String reactions =
          Arrays.stream(core.reactions())
              .mapToObj(
                  i -> (AutocatalysisAnswer.flux(core, i) < 0 ? "-" : "") + network.reactionName(i))
              .collect(Collectors.joining(", "));
      out.printf(
          Locale.ROOT,
          "%4d  %.6f  %s | %s%n      food: %s; waste: %s%n      net: %s%n",
          k + 1,
          core.growth(),
          Formats.printable(reactions),
          names(network, core.species()),
          names(network, core.netFood()),
          names(network, core.netWaste()),
          Formats.printable(cores.netReactions().get(k)));
    }
    out.println(
        Formats.count(cores.found().size(), "minimal core")
            + bySize.entrySet().stream()
                .map(size -> size.getValue() + " of size " + size.getKey())
                .collect(Collectors.joining(", ", bySize.isEmpty() ? "" : ": ", ".")));
    out.println(
        cores.complete()
            ? "The list is complete."
            : "The list is complete up to size "
                + cores.completeSize()
                + "; larger cores may be missing.");
    out.println("It does not count:");
    cores.notCounted().forEach(kind -> out.println("  - " + Formats.printable(kind)));
  }
}
