package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.source.CellRange;

/** Finds the rows and columns of a block that may be no species or reactions. */
final class StrayLines {
  /** Published tables are rounded, so their totals are not exact. */
  private static final double ROUNDING_OF_TOTALS = 1e-3;

  private static final int MOST_SHOWN = 10;

  private final List<String> flaws = new ArrayList<>();
  private final Set<String> names = new LinkedHashSet<>();

  private StrayLines() {}

  /** Refuses lines such as remarks, or the start of a second table, which may be the inputs. */
  static void refuseMisfits(List<TableBlock> blocks, boolean mayHoldPair) {
    StrayLines found = new StrayLines();
    List<CellRange> sound = new ArrayList<>();
    for (TableBlock block : blocks.subList(0, mayHoldPair ? 1 : blocks.size())) {
      CellGrid grid = block.table.grid();
      CellRange all = grid.range();
      int bottom = found.endOfSound(block.axis(true), all.bottom());
      int right = found.endOfSound(block.axis(false), grid.width() - 1);
      if (!block.table.isLong() && Math.min(bottom, right) >= 0) {
        sound.add(grid.range(all.top(), 0, bottom, right));
      }
      if (mayHoldPair && !sound.isEmpty()) {
        int top = bottom < all.bottom() ? bottom + 1 : all.top();
        sound.add(grid.range(top, top > bottom ? 0 : right + 1, all.bottom(), grid.width() - 1));
      }
    }
    if (!found.flaws.isEmpty()) {
      String what = mayHoldPair ? "a table of outputs and one of inputs" : "what lies before them";
      String other = sound.size() < blocks.size() ? "" : ", or read {} with {--cells}";
      String advice =
          filled("Leave such lines out with {--drop}" + other, found.names, what, sound);
      throw new InputException(String.join(".\n", found.flaws) + ".\n" + advice);
    }
  }

  /** Returns the position of the last line with amounts before a misfit, or with none the end. */
  private int endOfSound(AxisLabels axis, int end) {
    Set<String> seen = new HashSet<>();
    int last = -1;
    boolean isSound = true;
    for (TableLine line : axis.lines) {
      String name = axis.names.get(line.index);
      String flaw = line.flaw;
      // A single remark shows its column up, and not its row.
      if (line.surplusOfWords > (axis.inRows ? 1 : 0)) {
        flaw = "has words in place of amounts";
      } else if (name.isEmpty() || !seen.add(name)) {
        flaw = name.isEmpty() ? "has no label" : "is already the label of an earlier one";
      }
      if (!flaw.isEmpty() && flaws.size() < MOST_SHOWN) {
        flaws.add(filled("{}, {}: {quoted} {}", axis.table.name(), line.place, line.name(), flaw));
        names.add(line.name());
      }
      isSound &= flaw.isEmpty();
      last = isSound && line.surplusOfWords < 0 ? line.position : last;
    }
    return isSound ? end : last;
  }

  /**
   * Refuses a line whose numbers describe the others: a year, a charge, or a numbering.
   *
   * @param isRepeated whether the other table of a pair has the same numbers in a line. As amounts
   *     they would be given back untouched. In a signed matrix every line passes this test.
   */
  static void refuseDescribing(
      TableBlock block, AxisLabels axis, boolean ofPair, Predicate<TableLine> isRepeated) {
    boolean ofSpecies = axis.equals(block.species);
    AxisLabels across = block.axis(!axis.inRows);
    for (TableLine line : axis.lines) {
      boolean isLast = line.index == axis.size - 1;
      boolean rises = line.size > 0 && range(0, line.size).stream().allMatch(k -> risesAt(line, k));
      boolean isFull = line.size >= Math.max(2, across.size - 1);
      boolean counts = rises && line.size > 2 && line.amounts[line.size - 1] == line.size;
      boolean endsInNumbers =
          isLast && (counts || (ofPair && rises) || repeatsLabels(line, across));
      boolean isNumbering = isFull && (endsInNumbers || (counts && ofPair));
      // COBRA calls its objective c, and keeps it with the bounds.
      boolean isObjective = isLast && ofSpecies && line.isCalled("c") && block.lower.size > 0;
      boolean hasCodes = line.size > 0 && line.levels.stream().anyMatch(Captions::announcesCodes);
      boolean describes = isObjective || line.matches(Captions.ATTRIBUTE);
      boolean isSuspect = describes || isNumbering || (hasCodes && line.negatives() == 0);
      if ((hasCodes && rises) || (isSuspect && isRepeated.test(line))) {
        String keep =
            NumericEdges.option(block.axis(false).levels > 0, block.axis(true).levels > 0);
        String form =
            "{quoted}, at {}, may be no {}, but numbers that label or describe the others. Leave it out with {--drop}, or keep it with --labels {}. Directions need the label reversible, or both lb and ub";
        throw block.table.fault(
            form, line.name(), line.place, ofSpecies ? "species" : "reaction", line.name(), keep);
      }
    }
  }

  private static boolean risesAt(TableLine line, int k) {
    return line.amounts[k] % 1 == 0 && line.amounts[k] > (k == 0 ? 0 : line.amounts[k - 1]);
  }

  private static boolean repeatsLabels(TableLine line, AxisLabels across) {
    List<Integer> all = range(0, line.size);
    List<String> numbers = each(all, k -> Text.number(line.amounts[k]));
    return across.namings.stream()
        .map(codes -> each(all, k -> codes.get(line.places[k]).replaceFirst("^0+", "")))
        .anyMatch(numbers::equals);
  }

  /** Adds the lines that equal the sum of all before them: a total may have any label. */
  static void addSums(TableBlock block, Set<String> sums) {
    for (AxisLabels axis : block.axes()) {
      double[] before = new double[Math.max(block.species.size, block.reactions.size)];
      double sizeBefore = 0;
      int filled = 0;
      for (TableLine line : axis.lines) {
        double misfit = sizeBefore;
        for (int k = 0; k < line.size; k++) {
          double old = before[line.places[k]];
          misfit += Math.abs(line.amounts[k] - old) - Math.abs(old);
          before[line.places[k]] += line.amounts[k];
          sizeBefore += Math.abs(before[line.places[k]]) - Math.abs(old);
        }
        double size = line.values().map(Math::abs).sum();
        if (size > 0 && filled++ > 1 && misfit < ROUNDING_OF_TOTALS * size) {
          sums.add(line.name());
        }
      }
    }
  }
}
