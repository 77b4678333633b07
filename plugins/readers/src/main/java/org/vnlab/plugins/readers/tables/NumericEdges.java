package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.count;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.NumericLabels;
import org.vnlab.plugins.readers.source.Notes;

/**
 * Decides whether a first row or column of numbers is labels or amounts. Codes give themselves away
 * by leading zeros, by a caption, or by standing in the other table too: as amounts they would be a
 * reaction that changes nothing, or a species that every reaction gives back. Where the signs are
 * weak, it asks.
 */
record NumericEdges(FileOptions options, boolean mustBeSquare) {
  private static final Pattern CODE = Pattern.compile("\\d{1,15}(\\.\\d{1,4}){0,4}");

  /** A code beside a region's and a sector's is the most that tables have. */
  private static final int MOST_LEVELS = 3;

  /** Three distinct numbers seldom agree by chance, and four seldom rise. */
  private static final int FEW = 3;

  private enum EdgeIs {
    LABELS,
    AMOUNTS,
    UNCLEAR
  }

  /**
   * The first row or column of what so far are amounts.
   *
   * @param caption its own label; null if the table has none that way
   * @param isOutermost whether no labels lie beyond it
   * @param name what {@code drop} knows it by
   */
  record TableEdge(
      List<String> values,
      @Nullable String caption,
      boolean isOutermost,
      String place,
      String name) {}

  /** Returns the value of the option {@code labels} for a table that has these. */
  static String option(boolean hasHeader, boolean hasRowLabels) {
    String alone = hasHeader ? "first-row" : "first-column";
    return hasHeader != hasRowLabels ? alone : hasHeader ? "both" : "none";
  }

  /** Settles one table, or the two of a pair together. */
  void settle(List<TableLayout> tables, List<String> notes) {
    List<String> taken = new ArrayList<>();
    for (int round = 0, before = -1; round < MOST_LEVELS && taken.size() > before; round++) {
      before = taken.size();
      List<Runnable> questions = new ArrayList<>();
      for (boolean isRow : new boolean[] {true, false}) {
        List<TableLayout> labelled = new ArrayList<>();
        for (TableLayout table : tables) {
          TableLayout other = tables.size() == 1 ? null : tables.get(1 - tables.indexOf(table));
          EdgeIs reading = table.size(isRow) < 2 ? EdgeIs.AMOUNTS : judge(table, isRow, other);
          if (reading == EdgeIs.LABELS) {
            labelled.add(table);
            taken.add(table.edge(isRow).place + " of " + table.grid.name());
          } else if (reading == EdgeIs.UNCLEAR && options.labels().isEmpty()) {
            questions.add(() -> ask(table, isRow));
          }
        }
        labelled.forEach(table -> table.takeAsLabels(isRow));
      }
      if (taken.size() == before) {
        questions.forEach(Runnable::run);
      }
    }
    Notes.add(notes, "Numbers taken for labels, not amounts, which --labels changes", taken);
  }

  private static void ask(TableLayout table, boolean isRow) {
    TableEdge edge = table.edge(isRow);
    boolean hasHeader = table.hasLabels(true);
    boolean hasRowLabels = table.hasLabels(false);
    String take =
        "Take it for labels with --labels " + option(hasHeader || isRow, hasRowLabels || !isRow);
    String away = edge.isOutermost ? take : filled("Leave it out with {--drop}", edge.name);
    String form =
        "{}, with {quoted}, could be a header of codes, or amounts. {}, or keep it with {--labels}; the value both takes the first row and the first column";
    throw table.grid.fault(form, edge.place, edge.values, away, option(hasHeader, hasRowLabels));
  }

  /** Returns whether numbers are distinct, and neither blank, negative nor 0 but at the start. */
  static boolean couldBeCodes(List<String> values) {
    return !values.isEmpty()
        && values.stream().allMatch(CODE.asMatchPredicate())
        && values.stream().skip(1).noneMatch(value -> value.matches("[0.]+"))
        && new HashSet<>(values).size() == values.size();
  }

  private EdgeIs judge(TableLayout table, boolean isRow, @Nullable TableLayout other) {
    TableEdge edge = table.edge(isRow);
    NumericLabels given = options.labels().orElse(null);
    if (given != null && (edge.isOutermost || given == NumericLabels.NONE)) {
      NumericLabels own = isRow ? NumericLabels.FIRST_ROW : NumericLabels.FIRST_COLUMN;
      return given == NumericLabels.BOTH || given == own ? EdgeIs.LABELS : EdgeIs.AMOUNTS;
    }
    List<String> cells = where(edge.values, value -> !value.isEmpty());
    boolean isSparse = 2 * cells.size() <= edge.values.size();
    if (isSparse || table.isExported() || options.drop().contains(edge.name())) {
      return EdgeIs.AMOUNTS;
    }
    String caption = edge.caption;
    boolean areCodes = cells.stream().allMatch(CODE.asMatchPredicate());
    if (areCodes && caption != null && (caption.isEmpty() || Captions.announcesCodes(caption))) {
      // A reaction may be called "line", and then has other numbers in the other table.
      TableEdge twin = other == null || caption.isEmpty() ? edge : other.edge(isRow);
      boolean agrees =
          edge.values.equals(twin.values)
              || (cells.size() >= FEW && mostlyAmong(edge.values, twin.values));
      return agrees || !caption.equals(twin.caption) ? EdgeIs.LABELS : EdgeIs.UNCLEAR;
    }
    if (!couldBeCodes(cells)) {
      return EdgeIs.AMOUNTS;
    }
    if (cells.stream().anyMatch(value -> value.matches("0\\d.*"))
        || (caption != null && edge.isOutermost && Captions.isCaption(caption))) {
      return EdgeIs.LABELS;
    }
    boolean isPatchy = cells.size() < edge.values.size() && cells.size() <= FEW;
    return isPatchy ? EdgeIs.AMOUNTS : bySurroundings(cells, table, isRow, other);
  }

  /** Returns whether more than two thirds of the shorter run of codes are in the other. */
  private static boolean mostlyAmong(List<String> codes, List<String> others) {
    return 3 * count(others, Set.copyOf(codes)::contains)
        > 2 * Math.min(codes.size(), others.size());
  }

  /** Judges distinct numbers that could be codes, and that have no caption to say so. */
  private EdgeIs bySurroundings(
      List<String> values, TableLayout table, boolean isRow, @Nullable TableLayout other) {
    TableEdge edge = table.edge(isRow);
    int count = values.size();
    boolean hasCaption = edge.caption != null;
    boolean isWhole = values.stream().allMatch(CellNumbers::isDigits);
    long[] numbers = isWhole ? values.stream().mapToLong(Long::parseLong).toArray() : new long[0];
    boolean rises = isWhole && IntStream.range(1, count).allMatch(k -> numbers[k] > numbers[k - 1]);
    boolean isCount = rises && numbers[0] <= 1 && numbers[count - 1] - numbers[0] == count - 1;
    boolean isLarge = isWhole && values.stream().noneMatch(value -> value.matches("[1-9]"));
    boolean fromZero = values.get(0).equals("0");
    boolean isStriking = count >= FEW || (isLarge && count > 1 && !fromZero);
    boolean makesSquare = table.size(isRow) - 1 == table.size(!isRow);
    // MATLAB can only write a number in the corner, between the same codes both ways.
    boolean hasCodedCorner =
        isWhole && count >= FEW && fromZero && table.edge(!isRow).values.equals(values);
    if (fromZero && !isCount && !(isLarge && count >= FEW) && !hasCodedCorner) {
      return EdgeIs.AMOUNTS;
    }
    Set<String> known = table.knownLabels();
    known.addAll(other == null ? Set.of() : other.knownLabels());
    List<String> twin = other == null ? List.of() : other.edge(isRow).values;
    boolean liesAcross = other != null && other.edge(!isRow).values.equals(edge.values);
    boolean isRepeated = twin.equals(edge.values) || (liesAcross && edge.isOutermost && isStriking);
    if (!edge.isOutermost) {
      boolean isSuspect = count > 1 && (isRepeated || (isStriking && known.containsAll(values)));
      return !isSuspect ? EdgeIs.AMOUNTS : isStriking && rises ? EdgeIs.LABELS : EdgeIs.UNCLEAR;
    }
    // Where the other table has its labels this way, its size says what this one should have.
    int surplus =
        other != null && other.hasLabels(isRow) ? table.size(isRow) - other.size(isRow) : -1;
    if (3 * count(values, known::contains) > 2 * count) {
      return surplus == 0 && !isStriking ? EdgeIs.UNCLEAR : EdgeIs.LABELS;
    }
    if (isRepeated) {
      boolean isSure =
          hasCaption || (isStriking ? rises || isLarge : makesSquare && rises && !fromZero);
      return isSure ? EdgeIs.LABELS : count > 1 ? EdgeIs.UNCLEAR : EdgeIs.AMOUNTS;
    }
    // With a row of wages or outputs a symmetric table is not square, so its size shows nothing.
    boolean isBare = options.wages().isEmpty() && options.outputRow().isEmpty();
    if (isWhole && (surplus == 1 || (mustBeSquare && isBare && makesSquare))) {
      return rises || mustBeSquare ? EdgeIs.LABELS : EdgeIs.UNCLEAR;
    }
    boolean hasSameSize = other != null && other.size(isRow) == table.size(isRow);
    boolean fits = surplus == 0 || (hasSameSize && !couldBeCodes(twin));
    if (count == 1 || (fits && (count <= FEW || (options.block().isEmpty() && !isCount)))) {
      return EdgeIs.AMOUNTS;
    }

    boolean overlaps =
        couldBeCodes(twin) && mostlyAmong(values, twin) && (hasCaption || count > FEW);
    boolean isAlone = other == null && !mustBeSquare;
    boolean isOrderly =
        count > FEW || (isCount && (count == FEW || hasCaption)) || (isAlone && isStriking);
    isOrderly |= (isLarge && hasCaption) || (makesSquare && (isLarge || hasCaption || isAlone));
    return overlaps || hasCodedCorner || (rises && isOrderly) ? EdgeIs.UNCLEAR : EdgeIs.AMOUNTS;
  }
}
