package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/**
 * Finds the rows and columns of a block that may be no species or reactions. None is guessed at.
 */
final class StrayLines {
  /** Published tables are rounded, so their totals are not exact. */
  private static final double ROUNDING_OF_TOTALS = 1e-3;

  private static final int MOST_SHOWN = 10;

  private StrayLines() {}

  /**
   * Refuses lines of words, of another length, or without a label of their own, as where a second
   * table starts.
   */
  static void refuseMisfits(List<TableBlock> blocks) {
    List<String> flaws = new ArrayList<>();
    Set<String> drops = new LinkedHashSet<>();
    List<CellRange> sound = new ArrayList<>();
    for (TableBlock block : blocks) {
      CellRange all = block.table.grid().range();
      int bottom = all.bottom();
      int right = block.table.grid().width() - 1;
      for (AxisLabels axis : block.axes()) {
        int last = lastBeforeMisfits(block.table.grid(), axis, flaws, drops);
        bottom = axis.inRows ? Math.min(bottom, last) : bottom;
        right = axis.inRows ? right : Math.min(right, last);
      }
      if (!block.table.isLong() && bottom >= 0 && right >= 0) {
        sound.add(block.table.grid().range(all.top(), 0, bottom, right));
      }
    }
    if (drops.isEmpty()) {
      return;
    }
    String advice =
        "Leave such lines out with " + DropList.flags(drops.stream().limit(MOST_SHOWN).toList());
    if (sound.size() == blocks.size()) {
      advice +=
          ", or read what lies before them with"
              + String.join("", sound.stream().map(range -> " --cells " + range).toList());
      advice +=
          ". For a pair of tables in one sheet, give the range of the outputs and then that of the inputs";
    }
    throw new InputException(
        String.join("\n", flaws.subList(0, Math.min(MOST_SHOWN, flaws.size()))) + ".\n" + advice);
  }

  /**
   * Returns the position of the last line with amounts before the first misfit, if there is one.
   */
  private static int lastBeforeMisfits(
      CellGrid grid, AxisLabels axis, List<String> flaws, Set<String> drops) {
    Map<String, TableLabel> seen = new HashMap<>();
    List<String> names = axis.names();
    int last = -1;
    boolean isPast = false;
    for (int k = 0; k < axis.size(); k++) {
      AmountLine line = axis.lines.get(k);
      TableLabel earlier = seen.putIfAbsent(names.get(k), line.label);
      String at = grid.name() + ", " + line.label.place() + ": ";
      String flaw =
          // A single remark shows its column up, and not its row.
          line.surplusOfWords > (axis.inRows ? 1 : 0)
              ? at + Text.quoted(line.label.joined()) + " has words in place of amounts"
              : names.get(k).isEmpty()
                  ? at + "the label is missing"
                  : earlier != null
                      ? at
                          + Text.quoted(names.get(k))
                          + " is already the label of "
                          + earlier.place()
                      : line.label.flaw();
      if (!flaw.isEmpty()) {
        flaws.add(flaw);
        drops.add(line.label.name());
        isPast = true;
      }
      last = !isPast && line.surplusOfWords < 0 ? line.label.position() : last;
    }
    return isPast ? last : Integer.MAX_VALUE;
  }

  /**
   * Refuses a line whose numbers describe the others: a year, a charge, or a numbering. In a pair,
   * such a line is the same in both tables, where amounts would be given back untouched.
   *
   * @param isRepeated whether the other table has the same numbers in this line
   */
  static void refuseDescribing(
      TableBlock block, AxisLabels axis, boolean isSingle, IntPredicate isRepeated) {
    AxisLabels across = axis.equals(block.species) ? block.reactions : block.species;
    for (int k = 0; k < axis.size(); k++) {
      AmountLine line = axis.lines.get(k);
      // COBRA calls its objective c, and keeps it with the bounds.
      boolean isObjective =
          k == axis.size() - 1
              && line.label.isCalled("c")
              && axis.equals(block.species)
              && block.margin(TableBlock.Margin.LOWER).isPresent();
      boolean isFull = line.size >= Math.max(2, across.size() - 1);
      boolean isAtEdge = isFull && k == axis.size() - 1;
      boolean isCount =
          isFull && line.size > 2 && line.rises() && line.amounts[line.size - 1] == line.size;
      boolean isSuspect =
          isObjective
              || line.label.matches(Captions.ATTRIBUTE)
              || (isAtEdge && (isCount || repeatsLabels(line, across)));
      if ((line.size > 0
              && line.rises()
              && line.label.levels().stream().anyMatch(Captions::announcesCodes))
          || (isSingle
              ? isSuspect
              : (isSuspect || isCount || (isAtEdge && line.rises())) && isRepeated.test(k))) {
        boolean hasHeader = (axis.inRows ? across : axis).levels() > 0;
        boolean hasStub = (axis.inRows ? axis : across).levels() > 0;
        throw block
            .table
            .grid()
            .fault(
                ("%s, at %s, may be no %s, but numbers that label or describe the others. Leave it out with %s, or keep it with --labels %s."
                        + " Directions need the label reversible, or both lb and ub")
                    .formatted(
                        Text.quoted(line.label.name()),
                        line.label.place(),
                        axis.equals(block.species) ? "species" : "reaction",
                        DropList.flags(List.of(line.label.name())),
                        NumericEdges.option(hasHeader, hasStub)));
      }
    }
  }

  private static boolean repeatsLabels(AmountLine line, AxisLabels across) {
    return across.namings.stream()
        .anyMatch(
            codes ->
                IntStream.range(0, line.size)
                    .allMatch(
                        k ->
                            codes
                                .get(line.places[k])
                                .replaceFirst("^0+", "")
                                .equals(Text.number(line.amounts[k]))));
  }

  static boolean haveSameNumbers(AmountLine one, AmountLine other) {
    return Arrays.equals(one.values().sorted().toArray(), other.values().sorted().toArray());
  }

  /**
   * Warns of lines that equal the sum of all before them. A total may have any label, or a code.
   */
  static void warnOfSums(List<TableBlock> blocks, List<String> notes) {
    Set<String> sums = new LinkedHashSet<>();
    for (TableBlock block : blocks) {
      for (AxisLabels axis : block.axes()) {
        double[] before = new double[Math.max(block.species.size(), block.reactions.size())];
        double sizeBefore = 0;
        int filled = 0;
        for (AmountLine line : axis.lines) {
          double misfit = sizeBefore;
          for (int k = 0; k < line.size; k++) {
            double old = before[line.places[k]];
            misfit += Math.abs(line.amounts[k] - old) - Math.abs(old);
            before[line.places[k]] += line.amounts[k];
            sizeBefore += Math.abs(before[line.places[k]]) - Math.abs(old);
          }
          if (line.size > 0
              && filled++ > 1
              && misfit < ROUNDING_OF_TOTALS * line.values().map(Math::abs).sum()) {
            sums.add(line.label.name());
          }
        }
      }
    }
    Notes.add(
        notes,
        "Warning: equal to the sum of all before them, so perhaps totals to leave out with --drop",
        sums);
  }
}
