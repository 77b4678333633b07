package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;
import org.vnlab.plugins.readers.tables.TableBlock.Margin;

/**
 * What national accounts put round the industries: totals, imports, output, wages and consumption.
 */
final class Accounts {
  private Accounts() {}

  private static int beforeAccounts(List<TableLabel> labels) {
    return (int)
        labels.stream()
            .takeWhile(label -> !label.matches(Captions.TOTAL) && !label.matches(Captions.ACCOUNT))
            .takeWhile(label -> label.levels().isEmpty() || !label.joined().isEmpty())
            .count();
  }

  /** Returns how far the rows and columns have the same labels, other than their numbers. */
  private static int symmetric(List<TableLabel> down, List<TableLabel> across) {
    int size = Math.min(beforeAccounts(down), beforeAccounts(across));
    while (size > 0) {
      List<String> shared = new ArrayList<>(down.get(size - 1).levels());
      shared.removeAll(List.of("", "" + size, "" + (size - 1)));
      if (shared.stream().anyMatch(across.get(size - 1)::isCalled)) {
        break;
      }
      size--;
    }
    return size;
  }

  /** Returns the size of a symmetric table whose rows go on with accounts or end; else 0. */
  static int industries(List<TableLabel> down, List<TableLabel> across) {
    return symmetric(down, across) == beforeAccounts(down) ? beforeAccounts(down) : 0;
  }

  /**
   * Returns the flag for the industries and their products. Rows such as imports and scrap stay
   * outside: the economy hardly makes them, so they alone would set its growth.
   */
  static String suggestion(List<TableBlock> blocks, boolean mustBeSquare) {
    int rows = Integer.MAX_VALUE;
    int columns = Integer.MAX_VALUE;
    for (TableBlock block : blocks) {
      int same = symmetric(block.species.labels, block.reactions.labels);
      rows = Math.min(rows, beforeAccounts(block.species.labels));
      columns = Math.min(columns, beforeAccounts(block.reactions.labels));
      if (mustBeSquare || 2 * same > rows) {
        rows = 2 * same > rows ? Math.min(rows, same) : Math.min(rows, columns);
        columns = Math.min(rows, columns);
      }
    }
    return rows == 0 || columns == 0
        ? "--cells and their range"
        : "--block " + rows + "x" + columns;
  }

  static void refuseTotals(List<TableBlock> blocks, String suggestion) {
    List<TableLabel> totals = new ArrayList<>();
    TableBlock first = null;
    for (TableBlock block : blocks) {
      block
          .axes()
          .forEach(
              axis ->
                  axis.labels.stream()
                      .filter(label -> label.matches(Captions.TOTAL))
                      .forEach(totals::add));
      first = first == null && !totals.isEmpty() ? block : first;
    }
    if (first != null) {
      List<String> names = totals.stream().map(TableLabel::name).distinct().toList();
      throw first
          .table
          .grid()
          .fault(
              "%s, at %s, looks like a total. Choose the industries and their products with %s, leave the totals out with %s, or set --keep-totals"
                  .formatted(
                      Text.quoted(names.get(0)),
                      totals.get(0).place(),
                      suggestion,
                      DropList.flags(names)));
    }
  }

  /**
   * Lets workers consume. With wages w, and the consumption c of the block's products scaled to add
   * up to 1, the inputs B become B + c wᵀ: each industry also uses the basket that its wages buy.
   */
  static void addConsumption(TableBlock inputs, FileOptions options, List<String> notes) {
    if (options.wages().isEmpty()) {
      return;
    }
    double[] wages = numbers(inputs, Margin.WAGES);
    double[] basket = numbers(inputs, Margin.CONSUMPTION);
    double total = Arrays.stream(basket).sum();
    if (total <= 0 || Arrays.stream(wages).sum() <= 0) {
      throw inputs
          .table
          .grid()
          .fault("within the block, the wages and the consumption must each add up to more than 0");
    }
    for (int i = 0; i < inputs.reactions.size(); i++) {
      for (int k = 0; k < inputs.species.size() && wages[i] != 0; k++) {
        inputs.reactions.lines.get(i).add(k, wages[i] * basket[k] / total);
      }
    }
    notes.add(
        "Workers consume: each industry also uses what its %s buys, in the proportions of %s."
            .formatted(
                Text.quoted(options.wages().get()),
                Text.quoted(options.consumption().orElseThrow())));
  }

  /** Returns the output of each industry, by which its column is divided; for coefficients, 1. */
  static double[] outputs(TableBlock flows, FileOptions options, List<String> notes) {
    if (options.outputRow().isEmpty()) {
      return DoubleStream.generate(() -> 1).limit(flows.reactions.size()).toArray();
    }
    double[] outputs = numbers(flows, Margin.OUTPUT);

    for (int i = 0; i < flows.reactions.size(); i++) {
      AmountLine industry = flows.reactions.lines.get(i);
      if (outputs[i] < 0 || (outputs[i] == 0 && industry.values().anyMatch(used -> used != 0))) {
        throw flows
            .table
            .grid()
            .fault(
                "the industry at %s has inputs, but its output is %s; leave it out with %s"
                    .formatted(
                        industry.label.place(),
                        Text.number(outputs[i]),
                        DropList.flags(List.of(industry.label.name()))));
      }
    }
    notes.add(
        "Each column is divided by its " + Text.quoted(options.outputRow().orElseThrow()) + ".");

    return outputs;
  }

  /** Refuses a table of inputs that lacks a row or column that an option names. */
  static void requireMargins(TableBlock inputs, FileOptions options) {
    require(inputs, Margin.OUTPUT, options.outputRow());
    require(inputs, Margin.WAGES, options.wages());
    require(inputs, Margin.CONSUMPTION, options.consumption());
  }

  private static void require(TableBlock block, Margin margin, Optional<String> label) {
    if (label.isPresent() && block.margin(margin).isEmpty()) {
      boolean isRow = (margin == Margin.CONSUMPTION ? block.reactions : block.species).inRows;
      List<String> known =
          (isRow ? block.table.rows() : block.table.columns())
              .stream().flatMap(one -> one.levels().stream()).toList();
      throw block
          .table
          .grid()
          .fault(
              "no %s is called %s%s"
                  .formatted(
                      isRow ? "row" : "column",
                      Text.quoted(label.get()),
                      Text.didYouMean(label.get(), known)));
    }
  }

  private static double[] numbers(TableBlock block, Margin margin) {
    return Arrays.stream(block.margin(margin).orElseThrow())
        .map(cell -> Double.isNaN(cell) ? 0 : cell)
        .toArray();
  }
}
