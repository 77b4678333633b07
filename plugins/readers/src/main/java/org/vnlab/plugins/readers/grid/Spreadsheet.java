package org.vnlab.plugins.readers.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.SourceFile;

/**
 * The sheets of a workbook, and which of them the user means. A formula gives the value that is
 * stored with it; nothing is evaluated or fetched.
 */
public final class Spreadsheet {
  /** Stands for a formula that no spreadsheet has computed yet, which must not pass for 0. */
  static final String NO_VALUE = "=formula without a stored value";

  /**
   * Starts the text of a date. A spreadsheet turns a typed 1/2 into one, and stores it as 45293.
   */
  static final String DATE = "date ";

  private static final Pattern DATE_CELL = Pattern.compile(DATE + "[-+\\dT:.Z]+");
  private static final int MOST_NAMES = 30;

  /** Fewer numbers than these make no table. */
  private static final int FEWEST_AMOUNTS = 4;

  private final SourceFile file;
  private final List<CellGrid> all = new ArrayList<>();
  private final List<CellGrid> sheets = new ArrayList<>();

  private Spreadsheet(SourceFile file) {
    this.file = file;
    SheetCells cells = new SheetCells(file);
    try {
      if (file.isExcel97()) {
        XlsGrids.read(file, cells);
      } else {
        XlsxGrids.read(file, cells);
      }
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | XMLStreamException | RuntimeException damaged) {
      throw new InputException(
          file.name()
              + ": the workbook is cut short or damaged, or this is another kind of Office file",
          damaged);
    }
    List<CellGrid> hidden = new ArrayList<>();
    for (SheetCells.SheetGrid sheet : cells.sheets()) {
      if (!sheet.grid().rows().isEmpty()) {
        (sheet.isHidden() ? hidden : sheets).add(sheet.grid());
      }
    }
    all.addAll(sheets);
    all.addAll(hidden);
    if (all.isEmpty()) {
      throw file.fault("the workbook is empty");
    }
    if (!hidden.isEmpty()) {
      sheets.addAll(needed(hidden, List.copyOf(sheets)));
    }
  }

  /** Returns the hidden sheets that stand in for no visible one. */
  private static List<CellGrid> needed(List<CellGrid> hidden, List<CellGrid> visible) {
    if (visible.stream().anyMatch(sheet -> !sheet.equationColumns().isEmpty())) {
      // The list of metabolites belongs to the equations.
      return hidden.stream().filter(sheet -> sheet.equationColumns().isEmpty()).toList();
    }
    boolean hasOutputs = !calledAs(true, visible, CellGrid::title).isEmpty();
    boolean hasInputs = !calledAs(false, visible, CellGrid::title).isEmpty();
    if (hasOutputs != hasInputs) {
      return calledAs(hasInputs, hidden, CellGrid::title);
    }
    return hasOutputs || visible.stream().anyMatch(Spreadsheet::hasAmounts) ? List.of() : hidden;
  }

  private static boolean hasAmounts(CellGrid sheet) {
    return sheet.rows().stream()
            .flatMap(row -> row.cells().stream())
            .filter(cell -> !Double.isNaN(Numbers.plain(cell)))
            .limit(FEWEST_AMOUNTS)
            .count()
        == FEWEST_AMOUNTS;
  }

  /** Returns the names of the hidden sheets that gave way to visible ones. */
  public List<String> passedOver() {
    return file.options().sheet().isEmpty()
        ? all.stream().filter(sheet -> !sheets.contains(sheet)).map(CellGrid::title).toList()
        : List.of();
  }

  /**
   * Returns whether a cell has the place of a number but none to give: a date, or a formula without
   * a value.
   */
  public static boolean lacksNumber(String cell) {
    return cell.equals(NO_VALUE) || (cell.startsWith(DATE) && DATE_CELL.matcher(cell).matches());
  }

  /** Returns whether the file is xls or xlsx. */
  public static boolean isWorkbook(SourceFile file) {
    return file.isExcel97() || (file.isZip() && XlsxGrids.mainPart(file).isPresent());
  }

  /** Reads a workbook, once for all readers. */
  public static Spreadsheet of(SourceFile file) {
    return file.remembered(Spreadsheet.class, () -> new Spreadsheet(file));
  }

  /** Reads a text file, with this delimiter. */
  public static CellGrid ofText(SourceFile file, char delimiter) throws IOException {
    return CsvGrid.read(file, delimiter);
  }

  /** Returns the sheets that are not empty; a hidden one only where no visible one can serve. */
  public List<CellGrid> sheets() {
    return sheets;
  }

  /** Returns the sheets that the option names, in its order; none without it. */
  public List<CellGrid> named() {
    return names().stream().map(this::sheet).toList();
  }

  /** Returns the names in the option, in which commas part names unless a sheet has them. */
  public List<String> names() {
    return file.options().sheet().stream()
        .flatMap(
            name ->
                (find(name).isPresent() ? List.of(name) : List.of(name.split("\\s*,\\s*")))
                    .stream())
        .toList();
  }

  private Optional<CellGrid> find(String name) {
    return all.stream()
        .filter(sheet -> sheet.title().strip().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  public CellGrid sheet(String name) {
    return find(name)
        .orElseThrow(() -> choiceNeeded("no sheet with cells is called " + Text.quoted(name), all));
  }

  /** Returns the refusal that asks for one of these sheets. */
  public InputException choiceNeeded(String cause, List<CellGrid> candidates) {
    return file.fault(
        cause
            + "; choose with --sheet from "
            + Notes.listed(candidates.stream().map(CellGrid::title).toList(), MOST_NAMES));
  }

  /** Returns whether a sheet that may be meant has a column of equations. */
  public boolean hasEquations() {
    List<CellRange> ranges = file.options().cells().stream().map(CellRange::of).toList();
    return (named().isEmpty() ? sheets : named())
        .stream()
            .flatMap(
                sheet -> ranges.isEmpty() ? Stream.of(sheet) : ranges.stream().map(sheet::within))
            .anyMatch(part -> !part.equationColumns().isEmpty());
  }

  /** Returns whether two sheets are named, by the option or as a table of outputs and of inputs. */
  public boolean hasPair() {
    return names().isEmpty()
        ? !calledAs(true, sheets, CellGrid::title).isEmpty()
            && !calledAs(false, sheets, CellGrid::title).isEmpty()
        : names().size() > 1;
  }

  /** Returns the sheets or files whose names say that they hold the outputs, or the inputs. */
  public static <T> List<T> calledAs(
      boolean outputs, List<T> candidates, Function<T, String> name) {
    Pattern made = Pattern.compile("(?i)(?<![a-z])(supply|make|outputs?|plus)(?![a-z])");
    Pattern used = Pattern.compile("(?i)(?<![a-z])(use|inputs?|minus)(?![a-z])");
    return candidates.stream()
        .filter(one -> made.matcher(name.apply(one)).find() == outputs)
        .filter(one -> used.matcher(name.apply(one)).find() != outputs)
        .toList();
  }
}
