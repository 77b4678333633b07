package org.vnlab.plugins.readers.grid;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.SourceFile;

/** Reads the sheets of an xls file, on Apache POI. */
final class XlsGrids {
  private XlsGrids() {}

  static void read(SourceFile file, SheetCells cells) throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(file.allBytes()))) {
      boolean since1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
      Map<Short, Boolean> isDate = new HashMap<>();
      for (int k = 0; k < book.getNumberOfSheets(); k++) {
        Sheet sheet = book.getSheetAt(k);
        for (Row row : sheet) {
          for (Cell cell : row) {
            cells.put(
                row.getRowNum() + 1,
                cell.getColumnIndex(),
                type(cell) != CellType.NUMERIC
                    ? text(cell)
                    : isDate.computeIfAbsent(
                            cell.getCellStyle().getDataFormat(), id -> showsDate(book, id))
                        ? SheetCells.date(cell.getNumericCellValue(), since1904)
                        : cells.number(cell.getNumericCellValue()));
          }
        }
        cells.endSheet(
            sheet.getSheetName(),
            book.getSheetVisibility(k) != SheetVisibility.VISIBLE,
            sheet.getMergedRegions().stream()
                .map(
                    range ->
                        new CellRange(
                            range.getFirstRow() + 1,
                            range.getFirstColumn(),
                            range.getLastRow() + 1,
                            range.getLastColumn()))
                .toList());
      }
    } catch (EncryptedDocumentException locked) {
      throw file.fault("the workbook has a password; save it without one");
    } catch (OldFileFormatException old) {
      throw file.fault("this workbook is from Excel 95 or before; save it as xlsx");
    }
  }

  private static boolean showsDate(HSSFWorkbook book, short format) {
    String code = Objects.requireNonNullElse(book.createDataFormat().getFormat(format), "");
    return SheetCells.showsDate(format, code.startsWith("reserved-") ? "" : code);
  }

  private static CellType type(Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }

  private static String text(Cell cell) {
    return switch (type(cell)) {
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
