package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.plugins.readers.source.DropList;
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
   */
  record TableEdge(
      List<String> values, @Nullable String caption, boolean isOutermost, String place) {
    /** Returns what {@code drop} knows it by. */
    String name() {
      return caption == null || caption.isEmpty() ? place : caption;
    }
  }

  /** Returns the value of the option {@code labels} for a table that has these. */
  static String option(boolean hasHeader, boolean hasRowLabels) {
    return hasHeader
        ? (hasRowLabels ? "both" : "first-row")
        : hasRowLabels ? "first-column" : "none";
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
    if (!taken.isEmpty()) {
      notes.add(
          "Numbers taken for labels, not amounts: "
              + String.join(", ", taken)
              + "; --labels changes that.");
    }
  }

  private static void ask(TableLayout table, boolean isRow) {
    TableEdge edge = table.edge(isRow);
    boolean hasHeader = table.hasLabels(true);
    boolean hasRowLabels = table.hasLabels(false);
    String away =
        edge.isOutermost
            ? "Take it for labels with --labels "
                + option(hasHeader || isRow, hasRowLabels || !isRow)
            : "Leave it out with " + DropList.flags(List.of(edge.name()));
    throw table.grid.fault(
        "%s, with %s, could be a header of codes, or amounts. %s, or keep it with --labels %s"
            .formatted(
                edge.place,
                Notes.listed(edge.values, FEW + 1),
                away,
                option(hasHeader, hasRowLabels)));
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
    List<String> filled = edge.values.stream().filter(value -> !value.isEmpty()).toList();
    if (table.isExported()
        || 2 * filled.size() <= edge.values.size()
        || options.drop().contains(edge.name())) {
      return EdgeIs.AMOUNTS;
    }
    String caption = edge.caption;
    if (caption != null
        && (caption.isEmpty() || Captions.announcesCodes(caption))
        && filled.stream().allMatch(CODE.asMatchPredicate())) {
      // A reaction may be called "line", and then has other numbers in the other table.
      TableEdge twin = other == null || caption.isEmpty() ? edge : other.edge(isRow);
      boolean differs =
          caption.equals(twin.caption)
              && !edge.values.equals(twin.values)
              && (filled.size() < FEW || !mostlyAmong(edge.values, twin.values));
      return differs ? EdgeIs.UNCLEAR : EdgeIs.LABELS;
    }
    if (!couldBeCodes(filled)) {
      return EdgeIs.AMOUNTS;
    }
    if (filled.stream().anyMatch(value -> value.matches("0\\d.*"))
        || (caption != null && edge.isOutermost && Captions.isCaption(caption))) {
      return EdgeIs.LABELS;
    }
    return filled.size() < edge.values.size() && filled.size() <= FEW
        ? EdgeIs.AMOUNTS
        : bySurroundings(filled, table, isRow, other);
  }

  /** Returns whether more than two thirds of the shorter run of codes are in the other. */
  private static boolean mostlyAmong(List<String> codes, List<String> others) {
    Set<String> own = new HashSet<>(codes);
    return 3 * others.stream().filter(own::contains).count()
        > 2L * Math.min(codes.size(), others.size());
  }

  /** Judges distinct numbers that could be codes, and that have no caption to say so. */
  private EdgeIs bySurroundings(
      List<String> values, TableLayout table, boolean isRow, @Nullable TableLayout other) {
    TableEdge edge = table.edge(isRow);
    int count = values.size();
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
    boolean isRepeated =
        twin.equals(edge.values)
            || (other != null
                && edge.isOutermost
                && isStriking
                && other.edge(!isRow).values.equals(edge.values));
    if (!edge.isOutermost) {
      boolean isSuspect = count > 1 && (isRepeated || (isStriking && known.containsAll(values)));
      return !isSuspect ? EdgeIs.AMOUNTS : isStriking && rises ? EdgeIs.LABELS : EdgeIs.UNCLEAR;
    }
    // Where the other table has its labels this way, its size says what this one should have.
    int surplus =
        other != null && other.hasLabels(isRow) ? table.size(isRow) - other.size(isRow) : -1;
    if (3 * values.stream().filter(known::contains).count() > 2L * count) {
      return surplus == 0 && !isStriking ? EdgeIs.UNCLEAR : EdgeIs.LABELS;
    }
    if (isRepeated) {
      boolean isSure =
          edge.caption != null
              || (isStriking && (rises || isLarge))
              || (makesSquare && rises && !fromZero);
      return isSure ? EdgeIs.LABELS : count > 1 ? EdgeIs.UNCLEAR : EdgeIs.AMOUNTS;
    }
    if (isWhole && (surplus == 1 || (mustBeSquare && makesSquare && !hasMargins()))) {
      return rises || mustBeSquare ? EdgeIs.LABELS : EdgeIs.UNCLEAR;
    }
    boolean fits =
        surplus == 0
            || (other != null && other.size(isRow) == table.size(isRow) && !couldBeCodes(twin));
    if (count == 1 || (fits && (count <= FEW || (options.block().isEmpty() && !isCount)))) {
      return EdgeIs.AMOUNTS;
    }
    boolean hasCaption = edge.caption != null;
    boolean isSuspect =
        (couldBeCodes(twin) && mostlyAmong(values, twin) && (hasCaption || count > FEW))
            || hasCodedCorner
            || (isCount && count >= FEW)
            || (rises
                && (count > FEW
                    || (makesSquare && isLarge)
                    || (hasCaption && (makesSquare || isCount || isLarge))))
            || (rises && other == null && !mustBeSquare && (isStriking || makesSquare));
    return isSuspect ? EdgeIs.UNCLEAR : EdgeIs.AMOUNTS;
  }

  /** With rows of wages or outputs a symmetric table is not square, so its size shows nothing. */
  private boolean hasMargins() {
    return options.wages().isPresent() || options.outputRow().isPresent();
  }
}
