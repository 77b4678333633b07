package org.vnlab.plugins.readers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Writes workbooks from sheets such as "Name|a,b/1,2|A1:B1": the name, with ! in front if it is
 * hidden; the rows; and any merged ranges. A number may end in @ and its format.
 */
final class Workbooks {
  private static final String NUMBER = "-?[\\d.]+(@.*)?";

  private Workbooks() {}

  static byte[] xlsx(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", null)) {
      for (String written : sheets) {
        String[] parts = written.split("\\|");
        Worksheet sheet = book.newWorksheet(parts[0].replace("!", ""));
        sheet.setVisibilityState(
            written.startsWith("!") ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
        String[] rows = parts[1].split("/");
        for (int row = 0; row < rows.length; row++) {
          String[] cells = rows[row].split(",");
          for (int k = 0; k < cells.length; k++) {
            if (cells[k].matches(NUMBER)) {
              sheet.value(row, k, Double.parseDouble(cells[k].split("@")[0]));
              sheet.style(row, k).format(format(cells[k])).set();
            } else {
              sheet.value(row, k, cells[k]);
            }
          }
        }
        for (int k = 2; k < parts.length; k++) {
          CellRangeAddress range = CellRangeAddress.valueOf(parts[k]);
          sheet
              .range(
                  range.getFirstRow(),
                  range.getFirstColumn(),
                  range.getLastRow(),
                  range.getLastColumn())
              .merge();
        }
      }
    }
    return bytes.toByteArray();
  }

  static byte[] xls(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      for (String written : sheets) {
        String[] parts = written.split("\\|");
        HSSFSheet sheet = book.createSheet(parts[0].replace("!", ""));
        book.setSheetHidden(book.getNumberOfSheets() - 1, written.startsWith("!"));
        for (String line : parts[1].split("/")) {
          HSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
          for (String text : line.split(",")) {
            HSSFCell cell = row.createCell(row.getPhysicalNumberOfCells());
            if (text.matches(NUMBER)) {
              cell.setCellValue(Double.parseDouble(text.split("@")[0]));
              cell.setCellStyle(book.createCellStyle());
              cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat(format(text)));
            } else {
              cell.setCellValue(text);
            }
          }
        }
        for (int k = 2; k < parts.length; k++) {
          sheet.addMergedRegion(CellRangeAddress.valueOf(parts[k]));
        }
      }
      book.write(bytes);
    }
    return bytes.toByteArray();
  }

  private static String format(String number) {
    return number.contains("@") ? number.substring(number.indexOf('@') + 1) : "General";
  }

  /** Returns the smallest xlsx file whose one sheet has this XML. */
  static byte[] ofXml(String sheet, String sharedStrings) throws IOException {
    return zip(
        Map.of(
            "xl/workbook.xml",
            "<x:workbook xmlns:x='x' xmlns:r='r'><x:sheets><x:sheet name='S' r:id='a'/></x:sheets></x:workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='/xl/One.xml'/></Relationships>",
            "xl/sharedStrings.xml",
            "<sst>" + sharedStrings + "</sst>",
            "xl/one.xml",
            "<worksheet>" + sheet + "</worksheet>"));
  }

  static byte[] zip(Map<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
