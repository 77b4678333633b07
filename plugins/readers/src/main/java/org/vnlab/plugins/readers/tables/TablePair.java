package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.AxisLabels.PairedAxes;

/** Makes a network of a table of outputs and a table of inputs. */
public final class TablePair {
  private final FileOptions options;
  private final TableReading reading;
  private final TableBlock made;
  private final TableBlock used;

  private TablePair(SourceFile outputs, SourceFile inputs) throws IOException {
    options = outputs.options();
    if (options.outputRow().isPresent()) {
      throw outputs.fault(
          "--output-row is for one symmetric table of flows, and this is a pair; choose one with --sheet or --cells");
    }
    reading = new TableReading(List.of(outputs, inputs), false);
    made = reading.blocks.get(0);
    used = reading.blocks.get(1);
  }

  /** Reads two tables, which may be sheets of one workbook or ranges of one sheet. */
  public static Network read(SourceFile outputs, SourceFile inputs) throws IOException {
    return new TablePair(outputs, inputs).network();
  }

  private Network network() {
    PairedAxes species = paired(made.species, used.species);
    PairedAxes reactions = paired(made.reactions, used.reactions);
    FluxDirection[] directions = directions(reactions);
    List<DraftReaction> declared = reading.declare(species, reactions, i -> directions[i]);
    StrayLines.warnOfSums(reading.blocks, reading.draft.notes());
    dropSignsOfInputs();
    Accounts.addConsumption(used, options, reading.draft.notes());
    for (int i = 0; i < made.reactions.size(); i++) {
      AmountLine line = made.reactions.lines.get(i);
      for (int k = 0; k < line.size; k++) {
        declared.get(i).add(true, species.names().get(line.places[k]), line.amounts[k]);
      }
    }
    for (int i = 0; i < used.reactions.size(); i++) {
      AmountLine line = used.reactions.lines.get(i);
      for (int k = 0; k < line.size; k++) {
        String name = species.names().get(species.places()[line.places[k]]);
        declared.get(reactions.places()[i]).add(false, name, line.amounts[k]);
      }
    }
    return reading.draft.build();
  }

  private PairedAxes paired(AxisLabels outputs, AxisLabels inputs) {
    PairedAxes paired =
        outputs.pairWith(inputs, options, reading.suggestion, reading.draft.notes());
    int[] places = paired.places();
    if (options.labels().isEmpty() && !made.table.isLong() && !used.table.isLong()) {
      StrayLines.refuseDescribing(
          used,
          inputs,
          false,
          k -> StrayLines.haveSameNumbers(inputs.lines.get(k), outputs.lines.get(places[k])));
    }
    return paired;
  }

  private FluxDirection[] directions(PairedAxes reactions) {
    FluxDirection[] directions = new FluxDirection[reactions.names().size()];
    Arrays.setAll(
        directions, i -> i < made.reactions.size() ? made.direction(i).orElse(null) : null);
    for (int i = 0; i < used.reactions.size(); i++) {
      int place = reactions.places()[i];
      FluxDirection given = used.direction(i).orElse(directions[place]);
      if (directions[place] != null && directions[place] != given) {
        throw used.table
            .grid()
            .fault(
                "the direction of %s is not the one in %s; leave the directions of one table out with --cells"
                    .formatted(Text.quoted(reactions.names().get(place)), made.table.name()));
      }
      directions[place] = given;
    }
    Arrays.setAll(directions, i -> directions[i] == null ? FluxDirection.FORWARD : directions[i]);
    return directions;
  }

  /** A few negative cells are by-products, but a table of them writes its inputs with a minus. */
  private void dropSignsOfInputs() {
    if (made.reactions.shareOfNegatives() == 1) {
      throw made.table
          .grid()
          .fault("every output is negative; are --outputs and --inputs exchanged?");
    }
    if (used.reactions.shareOfNegatives() == 1) {
      reading
          .draft
          .notes()
          .add(
              "Every input in "
                  + used.table.name()
                  + " has a minus sign, and was read without it.");
      used.reactions.lines.forEach(line -> Arrays.setAll(line.amounts, k -> -line.amounts[k]));
    } else if (used.reactions.shareOfNegatives() > 0.5) {
      throw used.table
          .grid()
          .fault(
              "most inputs have a minus sign, but not all, so it is unclear which are used and which are made;"
                  + " write what is used as a positive number");
    }
  }
}
