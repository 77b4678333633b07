package org.vnlab.plugins.autocatalysis;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;

/** Writes subnetworks as rows of an experiment's tables. */
final class SubnetworkRows {
  /** 48 bits keep a million subnetworks apart. */
  private static final int ID_DIGITS = 12;

  static final TableDeclaration TERMS =
      termsTable("subnetworks", "The fastest autocatalytic subnetworks.", "1 for the fastest.");

  static final TableDeclaration DRAWN_CORES =
      termsTable("drawn_cores", "The cores chosen for drawing.", "Its number in cores.csv.");

  static final TableDeclaration CORES =
      TableDeclaration.of("cores", TableDeclaration.Kind.LIST, "The minimal autocatalytic cores.")
          .with("subnetwork", "An id.")
          .with("size", "The number of reactions.")
          .with("reaction_names", "The reactions.")
          .with("species_names", "The species.")
          .with("food", "What it uses faster than it makes.")
          .with("waste", "What else it makes faster than it uses.")
          .with("net_reaction", "The sum of its reactions over one turn.")
          .with("rho", "The core's growth factor.")
          .with("number", "Its place in the list, from 1.");

  private SubnetworkRows() {}

  private static TableDeclaration termsTable(String name, String help, String rank) {
    return TableDeclaration.of(name, TableDeclaration.Kind.SUBNETWORKS, help)
        .with("subnetwork", "An id.")
        .with("rank", rank)
        .with("reaction_name", "The reaction.")
        .with("side", "input or output.")
        .with("species_name", "The species.")
        .with("role", "inside, food or waste.")
        .with("amount", "Its coefficient.")
        .with("flux", "The reaction's flux.")
        .with("rho", "The subnetwork's growth factor.");
  }

  /** Returns a row of the table for each term of each reaction. */
  static List<TableRow> terms(TableDeclaration table, Subnetwork subnetwork, int rank) {
    Network network = subnetwork.network();
    BitSet inside = Scope.setOf(subnetwork.species());
    TableRow start = TableRow.of(table.name()).key("subnetwork", id(subnetwork)).key("rank", rank);
    List<TableRow> rows = new ArrayList<>();
    for (int reaction : subnetwork.reactions()) {
      for (boolean input : new boolean[] {true, false}) {
        Amounts side = input ? subnetwork.inputs(reaction) : subnetwork.outputs(reaction);
        for (int entry = 0; entry < side.entries(); entry++) {
          int species = side.species(entry);
          if (side.amount(entry) > 0) {
            rows.add(
                start
                    .key("reaction_name", network.reactionName(reaction))
                    .key("side", input ? "input" : "output")
                    .key("species_name", network.speciesName(species))
                    .key("role", inside.get(species) ? "inside" : input ? "food" : "waste")
                    .max("amount", side.amount(entry))
                    .max("flux", asWritten(subnetwork, reaction))
                    .max("rho", subnetwork.growth()));
          }
        }
      }
    }
    return rows;
  }

  /** Returns a row of {@code cores.csv}, without its number. */
  static TableRow core(Subnetwork core, String netReaction) {
    return TableRow.of("cores")
        .key("subnetwork", id(core))
        .key("size", core.reactions().length)
        .key("reaction_names", reactions(core))
        .key("species_names", names(core, core.species()))
        .key("food", names(core, core.netFood()))
        .key("waste", names(core, core.netWaste()))
        .key("net_reaction", netReaction)
        .max("rho", core.growth());
  }

  /** Rows with equal keys are pooled over samples, so different subnetworks need different keys. */
  private static String id(Subnetwork subnetwork) {
    String content =
        reactions(subnetwork)
            + "\n"
            + names(subnetwork, subnetwork.species())
            + "\n"
            + subnetwork.growth();
    String digest = UUID.nameUUIDFromBytes(content.getBytes(StandardCharsets.UTF_8)).toString();
    return "s" + digest.substring(digest.length() - ID_DIGITS);
  }

  private static String reactions(Subnetwork subnetwork) {
    return Arrays.stream(subnetwork.reactions())
        .mapToObj(
            i ->
                subnetwork.network().reactionName(i)
                    + (asWritten(subnetwork, i) < 0 ? " (backwards)" : ""))
        .collect(Collectors.joining("; "));
  }

  private static String names(Subnetwork subnetwork, int[] species) {
    return Arrays.stream(species)
        .mapToObj(subnetwork.network()::speciesName)
        .collect(Collectors.joining("; "));
  }

  private static double asWritten(Subnetwork subnetwork, int reaction) {
    return subnetwork.flux(reaction) * (subnetwork.network().isTurnedRound(reaction) ? -1 : 1);
  }
}
