package org.vnlab.plugins.readers.grid;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextLimits;
import org.vnlab.plugins.readers.source.XmlCursor;

/**
 * Reads the sheets of an xlsx file, which is a zip of XML parts (ECMA-376). Elements are known by
 * their local names, so strict and transitional OOXML read alike. The light libraries refuse the
 * strict form and ISO dates, and POI's part for xlsx would add over 10 MB.
 */
final class XlsxGrids {
  /** How a workbook writes a character that XML lacks, such as _x000D_ for a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final int LETTERS = 26;

  /** Excel ends at XFD, but openpyxl writes up to ZZZ. */
  private static final int MOST_COLUMNS = 18_278;

  /** Reads the element at a cursor, and leaves it. */
  private interface ElementReading {
    void read(XmlCursor at) throws XMLStreamException;
  }

  private record ListedSheet(String name, boolean isHidden, String link) {}

  private final SourceFile file;
  private final SheetCells cells;
  private final List<String> sharedStrings = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private final Set<String> partsRead = new HashSet<>();
  private int styles;
  private boolean since1904;
  private int row;
  private int column;

  private XlsxGrids(SourceFile file, SheetCells cells) {
    this.file = file;
    this.cells = cells;
  }

  /** Returns the name of the part that lists the sheets, if the file is xlsx. */
  static Optional<String> mainPart(SourceFile file) {
    return file.memberNames().stream()
        .filter(name -> name.matches("xl/workbook\\d*\\.xml"))
        .findFirst();
  }

  static void read(SourceFile file, SheetCells cells) throws IOException, XMLStreamException {
    new XlsxGrids(file, cells).workbook(mainPart(file).orElseThrow());
  }

  private void workbook(String main) throws IOException, XMLStreamException {
    Map<String, String> partsByLink = new HashMap<>();
    Map<String, String> partsByType = new HashMap<>();
    read(
        main.replace("xl/", "xl/_rels/") + ".rels",
        Map.of(
            "Relationship",
            leaf(
                at -> {
                  String target = at.attribute("Target", "");
                  String part =
                      FilenameUtils.normalize(
                          target.startsWith("/") ? target.substring(1) : "xl/" + target, true);
                  partsByLink.put(at.attribute("Id", ""), String.valueOf(part));
                  partsByType.put(
                      FilenameUtils.getName(at.attribute("Type", "")), String.valueOf(part));
                })));
    List<ListedSheet> sheets = new ArrayList<>();
    ElementReading sheet =
        leaf(
            at ->
                sheets.add(
                    new ListedSheet(
                        decoded(at.attribute("name", "")),
                        !at.attribute("state", "visible").equals("visible"),
                        at.attribute("id", ""))));
    read(
        main,
        Map.of(
            "workbookPr",
                leaf(at -> since1904 = Numbers.flag(at.attribute("date1904", "")).orElse(false)),
            "sheets", each("sheet", sheet)));
    // Some programs link to these two without writing them, or the other way round.
    String strings = partsByType.getOrDefault("sharedStrings", "xl/sharedStrings.xml");
    if (file.member(strings).isPresent()) {
      read(strings, Map.of("si", at -> sharedStrings.add(richText(at))));
    }
    String formats = partsByType.getOrDefault("styles", "xl/styles.xml");
    if (file.member(formats).isPresent()) {
      readStyles(formats);
    }
    // A module of macros is listed as a sheet with no link.
    for (ListedSheet listed : sheets.stream().filter(one -> !one.link.isEmpty()).toList()) {
      List<CellRange> merged = new ArrayList<>();
      row = 0;
      read(
          String.valueOf(partsByLink.get(listed.link)),
          Map.of(
              "sheetData", each("row", this::readRow),
              "mergeCells",
                  each(
                      "mergeCell",
                      leaf(at -> mergedRange(at.attribute("ref", "")).ifPresent(merged::add)))));
      cells.endSheet(listed.name, listed.isHidden, merged);
    }
  }

  /** Reads the children of a part's root, each by its name. */
  private void read(String part, Map<String, ElementReading> children)
      throws IOException, XMLStreamException {
    if (!partsRead.add(part.toLowerCase(Locale.ROOT))) {
      throw new IOException(part + " is listed twice");
    }
    try (Reader text =
        Text.decode(
            file.member(part).orElseThrow(() -> new IOException(part + " is missing")).open())) {
      XmlCursor at = new XmlCursor(text, file.name() + "/" + part, 0);
      at.nextChild();
      while (at.nextChild()) {
        children.getOrDefault(at.name(), XmlCursor::skip).read(at);
      }
    }
  }

  private static ElementReading leaf(ElementReading attributes) {
    return at -> {
      attributes.read(at);
      at.skip();
    };
  }

  private static ElementReading each(String name, ElementReading child) {
    return at -> {
      while (at.nextChild()) {
        if (at.name().equals(name)) {
          child.read(at);
        } else {
          at.skip();
        }
      }
    };
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<String, Boolean> isDate = new HashMap<>();
    ElementReading format =
        at ->
            isDate.put(
                at.attribute("numFmtId", ""),
                SheetCells.showsDate(0, at.attribute("formatCode", "")));
    ElementReading style =
        at ->
            dateStyles.set(
                styles++,
                isDate.computeIfAbsent(
                    at.attribute("numFmtId", "0"),
                    id -> SheetCells.showsDate((int) Numbers.plain(id), "")));
    read(part, Map.of("numFmts", each("numFmt", leaf(format)), "cellXfs", each("xf", leaf(style))));
  }

  /** Joins the runs of a text, without the hints on how to pronounce it. */
  private String richText(XmlCursor at) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    ElementReading letters = run -> text.append(run.textAndSpaces());
    while (at.nextChild()) {
      switch (at.name()) {
        case "t" -> letters.read(at);
        case "r" -> each("t", letters).read(at);
        default -> at.skip();
      }
    }
    return decoded(text.toString());
  }

  private String decoded(String text) {
    TextLimits.check(text.length(), () -> file.name() + ": a cell");
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))))
        : text;
  }

  private static Optional<CellRange> mergedRange(String written) {
    return written.matches("[A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7}")
        ? Optional.of(CellRange.of(written))
        : Optional.empty();
  }

  /** A row or a cell that does not say where it is follows the last. */
  private void readRow(XmlCursor at) throws XMLStreamException {
    String number = at.attribute("r");
    row = number == null ? row + 1 : Integer.parseInt(number);
    column = -1;
    each("c", this::readCell).read(at);
  }

  private void readCell(XmlCursor at) throws XMLStreamException {
    String place = at.attribute("r", "");
    int columns = 0;
    for (int k = 0;
        k < place.length() && Character.isLetter(place.charAt(k)) && columns <= MOST_COLUMNS;
        k++) {
      columns = LETTERS * columns + Character.toUpperCase(place.charAt(k)) - 'A' + 1;
    }
    column = columns == 0 ? column + 1 : columns - 1;
    if (column >= MOST_COLUMNS) {
      throw file.fault("row " + row + " has a cell past column ZZZ, which is the limit");
    }
    String type = at.attribute("t", "n");
    boolean isDate =
        !dateStyles.isEmpty() && dateStyles.get((int) Numbers.plain(at.attribute("s", "0")));
    boolean isFormula = false;
    String value = null;
    while (at.nextChild()) {
      isFormula |= at.name().equals("f");
      switch (at.name()) {
        case "v" -> value = decoded(at.text());
        case "is" -> {
          value = richText(at);
          type = "inlineStr";
        }
        default -> at.skip();
      }
    }
    cells.put(row, column, shown(type, value, isFormula, isDate));
  }

  private String shown(String type, @Nullable String value, boolean isFormula, boolean isDate)
      throws XMLStreamException {
    if (value != null && (type.equals("str") || type.equals("inlineStr"))) {
      return value;
    }
    if (value == null || value.isEmpty()) {
      return isFormula || type.equals("e") ? Spreadsheet.NO_VALUE : "";
    }
    return switch (type) {
      case "s" -> sharedStrings.get(Integer.parseInt(value));
      case "b" -> Numbers.flag(value).orElseThrow().toString();
      case "d" -> Spreadsheet.DATE + value.replaceFirst("T00:00:00[.0Z]*$", "");
      case "e" -> value;
      case "n" -> {
        double number = Numbers.plain(value);
        // What is no number, or too small for a double, is refused as it is written.
        yield !Double.isFinite(number) || Math.abs(number) == Double.MIN_VALUE
            ? value
            : isDate ? SheetCells.date(number, since1904) : cells.number(number + 0.0);
      }
      default -> throw new XMLStreamException("unknown type of cell");
    };
  }
}
