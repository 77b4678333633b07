package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.FileOptions;

/** What national accounts put round the industries: totals, imports, wages and consumption. */
final class Accounts {
  private Accounts() {}

  private static boolean isAccount(TableLine line) {
    boolean lacksLabel = !line.levels.isEmpty() && line.joined.isEmpty();
    return lacksLabel || line.matches(Captions.TOTAL) || line.matches(Captions.ACCOUNT);
  }

  private static int beforeAccounts(List<TableLine> lines) {
    return (int) lines.stream().takeWhile(line -> !isAccount(line)).count();
  }

  /** Returns how far the rows and columns have the same labels, other than their numbers. */
  private static int symmetric(List<TableLine> down, List<TableLine> across) {
    for (int size = Math.min(beforeAccounts(down), beforeAccounts(across)); size > 0; size--) {
      List<String> labels = new ArrayList<>(down.get(size - 1).levels);
      labels.removeAll(List.of("", "" + size, "" + (size - 1)));
      if (labels.stream().anyMatch(across.get(size - 1)::isCalled)) {
        return size;
      }
    }
    return 0;
  }

  /** Returns the size of a symmetric table whose rows go on with accounts or end; else 0. */
  static int industries(List<TableLine> down, List<TableLine> across) {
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
      rows = Math.min(rows, beforeAccounts(block.species.lines));
      columns = Math.min(columns, beforeAccounts(block.reactions.lines));
      int same = symmetric(block.species.lines, block.reactions.lines);
      if (mustBeSquare || 2 * same > rows) {
        rows = Math.min(rows, 2 * same > rows ? same : columns);
        columns = Math.min(rows, columns);
      }
    }
    return Math.min(rows, columns) == 0 ? "--cells" : "--block " + rows + "x" + columns;
  }

  static void refuseTotals(TableBlock block, String suggestion) {
    List<TableLine> totals = new ArrayList<>();
    block
        .axes()
        .forEach(axis -> totals.addAll(where(axis.lines, line -> line.matches(Captions.TOTAL))));
    if (!totals.isEmpty()) {
      List<String> names = totals.stream().map(TableLine::name).distinct().toList();
      String form =
          "{quoted}, at {}, looks like a total. Choose the industries and their products with {}, leave the totals out with {--drop}, or set --keep-totals";
      throw block.table.fault(form, names.get(0), totals.get(0).place, suggestion, names);
    }
  }

  /** Refuses a table of inputs that lacks a row or column that an option names. */
  static void requireMargins(TableBlock inputs, FileOptions options) {
    require(inputs.output, options.outputRow(), inputs.species);
    require(inputs.wages, options.wages(), inputs.species);
    require(inputs.consumption, options.consumption(), inputs.reactions);
  }

  private static void require(TableLine margin, Optional<String> label, AxisLabels axis) {
    if (label.isPresent() && !margin.isCalled(label.get())) {
      List<TableLine> lines = axis.inRows ? axis.table.rows() : axis.table.columns();
      String hint = Text.didYouMean(label.get(), each(lines, TableLine::name));
      throw axis.table.fault(
          "no {} is called {quoted}{}", axis.inRows ? "row" : "column", label.get(), hint);
    }
  }

  /**
   * Lets workers consume. With wages w, and the consumption c of the block's products scaled to add
   * up to 1, the inputs B become B + c wᵀ: each industry also uses the basket that its wages buy.
   */
  static void addConsumption(TableBlock inputs, List<String> notes) {
    TableLine basket = inputs.consumption;
    double[] wages = inputs.wages.spread(inputs.reactions.size, 0);
    double total = basket.values().sum();
    if (total <= 0 || Arrays.stream(wages).sum() <= 0) {
      throw inputs.table.fault("the block's wages and consumption must each add up to more than 0");
    }
    for (TableLine industry : inputs.reactions.lines) {
      for (int k = 0; k < basket.size; k++) {
        industry.add(basket.places[k], wages[industry.index] * basket.amounts[k] / total);
      }
    }
    String form =
        "Workers consume: each industry also uses what its {quoted} buys, in the proportions of {quoted}.";
    notes.add(filled(form, inputs.wages.name(), basket.name()));
  }
}
