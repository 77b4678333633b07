package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.AxisLabels.PairedAxes;

/** A network from one table: a signed stoichiometric matrix, or a symmetric table of an economy. */
final class SingleTable {
  private final FileOptions options;
  private final TableReading reading;
  private final TableBlock block;
  private final List<String> species;

  SingleTable(SourceFile file, boolean mustBeSquare) throws IOException {
    options = file.options();
    reading = new TableReading(List.of(file), mustBeSquare);
    block = reading.blocks.get(0);
    species = block.species.names();
  }

  private List<DraftReaction> declare(boolean isSigned) {
    if (options.labels().isEmpty() && !block.table.isLong()) {
      block.axes().forEach(axis -> StrayLines.refuseDescribing(block, axis, isSigned, k -> false));
    }
    return reading.declare(
        block.species.alone(),
        block.reactions.alone(),
        i -> block.direction(i).orElse(FluxDirection.FORWARD));
  }

  Network signed() {
    if (block.reactions.shareOfNegatives() == 0 || (isEconomy() && options.format().isEmpty())) {
      throw block
          .table
          .grid()
          .fault(
              "this is one table of amounts. Give a pair with --outputs and --inputs, input coefficients with --format leontief,"
                  + " or flows with --output-row and the label of the row of outputs."
                  + " A stoichiometric matrix (--format signed-matrix) has its inputs as negative numbers");
    }
    if (options.wages().isPresent() || options.outputRow().isPresent()) {
      throw block
          .table
          .grid()
          .fault(
              "a stoichiometric matrix has no wages or row of outputs; for an economy give --format leontief");
    }
    List<DraftReaction> reactions = declare(true);
    for (int i = 0; i < reactions.size(); i++) {
      AmountLine line = block.reactions.lines.get(i);
      for (int k = 0; k < line.size; k++) {
        reactions.get(i).addSigned(species.get(line.places[k]), line.amounts[k]);
      }
    }
    return reading.draft.build();
  }

  /**
   * An economy has negative cells too, but in a few lines of their own, such as imports. Outside
   * them lies a block of positive cells, which as reactions would make many things from nothing.
   */
  private boolean isEconomy() {

    boolean isSymmetric =
        !block.table.isLong()
            && block.species.levels() > 0
            && new HashSet<>(species).equals(new HashSet<>(block.reactions.names()))
            && !species.get(0).matches("\\d");
    long bothSigns =
        count(block.species, line -> line.negatives() > 0 && line.negatives() < line.size);
    Predicate<AmountLine> isPositive = line -> line.size > 1 && line.negatives() == 0;
    return isSymmetric
        || 2 * count(block.reactions, line -> line.negatives() > 0) < block.reactions.size()
        || count(block.reactions, isPositive) > 1
        || (count(block.species, isPositive) > Math.max(1, bothSigns)
            && count(block.species, line -> line.size > 1 && line.negatives() == line.size) > 0);
  }

  private static long count(AxisLabels axis, Predicate<AmountLine> wanted) {
    return axis.lines.stream().filter(wanted).count();
  }

  /** Industry i makes one unit of its own product, from column i. */
  Network leontief() {
    List<String> notes = reading.draft.notes();

    if (!block.table.isLong() && species.size() != block.reactions.size()) {
      throw block
          .table
          .grid()
          .fault(
              "a Leontief matrix is square, but this has %s products and %s industries; choose them with %s"
                  .formatted(species.size(), block.reactions.size(), reading.suggestion));
    }
    PairedAxes products =
        block.species.pairWith(block.reactions, options, reading.suggestion, notes);
    List<String> names = products.names().size() > species.size() ? products.names() : species;
    List<DraftReaction> reactions = declare(false);
    names.forEach(reading.draft::species);
    double[] outputs = Accounts.outputs(block, options, notes);
    checkCoefficients(products.places(), outputs);
    Accounts.addConsumption(block, options, notes);
    List<String> unmade = new ArrayList<>(names);
    for (int i = 0; i < reactions.size(); i++) {
      AmountLine line = block.reactions.lines.get(i);
      unmade.remove(names.get(products.places()[i]));
      if (outputs[i] == 0) {
        reactions.get(i).bounds(0, 0);
        continue;
      }
      reactions.get(i).add(true, names.get(products.places()[i]), 1);
      for (int k = 0; k < line.size; k++) {
        reactions.get(i).add(false, species.get(line.places[k]), line.amounts[k] / outputs[i]);
      }
    }
    // A long table has no row for an industry that uses nothing.
    for (String name : unmade) {
      reading
          .draft
          .reaction(FilePlace.of(block.table.name()), name, FluxDirection.FORWARD)
          .add(true, name, 1);
    }
    return reading.draft.build();
  }

  private void checkCoefficients(int[] own, double[] outputs) {
    List<String> selfConsuming = new ArrayList<>();
    long offDiagonal = 0;
    long negatives = 0;
    for (int i = 0; i < own.length; i++) {
      AmountLine line = block.reactions.lines.get(i);
      offDiagonal += line.size - (line.at(own[i]) == 0 ? 0 : 1);
      negatives += line.negatives();
      if (outputs[i] > 0 && line.at(own[i]) >= outputs[i]) {
        selfConsuming.add(species.get(own[i]));
      }
    }
    if (2 * negatives > offDiagonal) {
      throw block
          .table
          .grid()
          .fault(
              "most cells off the diagonal are negative, as in I - A; give the input coefficients A themselves");
    }
    Notes.add(
        reading.draft.notes(),
        "Warning: industries that use all of their own product or more, so this may be the Leontief inverse, or a table of flows that needs --output-row",
        selfConsuming);
  }
}
