package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.where;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.draft.DraftSpecies;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.grid.Spreadsheet;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.Delimiters;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.SourceFile;

/** Chooses the tables of equations in a file, and reads the sheet of metabolites beside them. */
final class EquationSheets {
  /** A row of the sheet of metabolites. RAVEN's equations use names, which ids replace. */
  private record ListedSpecies(String id, String description, boolean isBoundary) {}

  /** An empty side, perhaps after a compartment. */
  private static final String NO_TERMS = "\\s*(\\[\\w+]\\s*:?\\s*)?";

  private static final String OF_SPECIES = "(?i).*(metab|compound|species).*|mets";

  private EquationSheets() {}

  static Network read(SourceFile file) throws IOException {
    EquationRows rows = new EquationRows(file);
    Map<String, ListedSpecies> listed = new HashMap<>();
    List<CellGrid> grids;
    if (Spreadsheet.isWorkbook(file)) {
      Spreadsheet book = Spreadsheet.of(file);
      grids = chosen(file, book, rows.draft.notes());
      List<CellGrid> lists = where(book.sheets(), sheet -> sheet.title().matches(OF_SPECIES));
      lists = where(lists, sheet -> sheet.equationColumns().isEmpty());
      lists.stream().findFirst().ifPresent(sheet -> readSpecies(sheet, listed));
    } else {
      char delimiter =
          Delimiters.ofEquations(file).orElse(file.head().contains("\t") ? '\t' : Delimiters.NONE);
      grids = List.of(Spreadsheet.ofText(file, delimiter));
    }
    grids.forEach(
        grid -> grid.parts(file.options().cells(), rows.draft.notes()).forEach(rows::read));
    rows.addNotes();
    rows.equations.resolve(Set.copyOf(listed.keySet()), name -> declare(name, listed, rows.draft));
    return rows.draft.buildMetabolic();
  }

  private static String declare(
      String name, Map<String, ListedSpecies> listed, NetworkDraft draft) {
    ListedSpecies entry = listed.get(name);
    if (entry == null) {
      return name;
    }
    DraftSpecies species = draft.species(entry.id).describe(entry.description, "");
    if (entry.isBoundary) {
      species.boundary(true);
    }
    return entry.id;
  }

  private static List<CellGrid> chosen(SourceFile file, Spreadsheet book, List<String> notes) {
    if (!book.named().isEmpty()) {
      return book.named();
    }
    List<CellGrid> all = where(book.sheets(), sheet -> !sheet.equationColumns().isEmpty());
    List<CellGrid> exchanges = where(all, sheet -> all.size() > 1 && hasOnlyExchanges(sheet));
    List<CellGrid> main = where(all, sheet -> !exchanges.contains(sheet));
    String ofReactions = "(?i)\\s*(all |complete )?(reactions?|rxns?)( list)?\\s*";
    main = main.size() > 1 ? where(main, sheet -> sheet.title().matches(ofReactions)) : main;
    if (main.size() != 1) {
      throw all.isEmpty()
          ? file.fault("no sheet has a column of equations")
          : book.choiceNeeded("several sheets have equations, and the option may be repeated", all);
    }
    List<CellGrid> chosen = new ArrayList<>(main);
    if (exchanges.size() == 1 && file.options().cells().isEmpty()) {
      chosen.addAll(where(exchanges, sheet -> isReadable(file, sheet)));
    }
    List<String> others = each(where(all, sheet -> !chosen.contains(sheet)), CellGrid::title);
    Notes.add(notes, "Other sheets with equations, not read; --sheet may be repeated", others);
    return chosen;
  }

  private static boolean hasOnlyExchanges(CellGrid sheet) {
    int column = sheet.equationColumns().get(0);
    return sheet.rows().stream()
        .map(row -> row.cell(column))
        .map(equation -> equation.replace(" = ", " <=> "))
        .filter(Arrows::isIn)
        .map(equation -> Arrows.ARROW.split(equation, -1))
        .allMatch(sides -> sides[0].matches(NO_TERMS) || sides[sides.length - 1].isBlank());
  }

  /** A sheet of exchanges may describe a range of media in words, and the model stands without. */
  private static boolean isReadable(SourceFile file, CellGrid sheet) {
    try {
      EquationRows trial = new EquationRows(file);
      trial.read(sheet);
      trial.draft.faults().check();
      return true;
    } catch (InputException unreadable) {
      return false;
    }
  }

  private static void readSpecies(CellGrid sheet, Map<String, ListedSpecies> listed) {
    String ids = "(metabolite |compound |species )?(id|abbreviations?|abbrev)";
    GridRow header =
        sheet.rows().stream().filter(row -> column(row, ids) >= 0).findFirst().orElse(null);
    if (header == null) {
      return;
    }
    int id = column(header, ids);
    int name = column(header, "(metabolite |official ?)?(name|description)");
    int replacement = column(header, "replacement id");
    int boundary = column(header, "unconstrained|boundary( ?condition)?");
    Predicate<GridRow> isComment = EquationRows.comments(header, sheet.rows());
    for (GridRow row : sheet.rows()) {
      String written = row.cell(id);
      if (row.number() > header.number() && !written.isEmpty() && !isComment.test(row)) {
        boolean isReplaced = !row.cell(replacement).isEmpty();
        boolean isBoundary = Numbers.flag(row.cell(boundary)).orElse(false);
        String description = isReplaced ? written : row.cell(name);
        String known = isReplaced ? row.cell(replacement) : written;
        listed.putIfAbsent(written, new ListedSpecies(known, description, isBoundary));
      }
    }
  }

  private static int column(GridRow header, String pattern) {
    return each(header.cells(), cell -> cell.replace('_', ' ').matches("(?i)" + pattern))
        .indexOf(true);
  }
}
