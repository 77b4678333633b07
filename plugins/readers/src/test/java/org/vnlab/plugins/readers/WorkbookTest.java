package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks of both formats read as their programs show them. */
class WorkbookTest {
  private static final String CYCLE = "r: A -> 2 B; s: B -> A";

  @TempDir Path folder;

  private String read(byte[] file, String... settings) throws IOException {
    return String.join("; ", Reading.equations(Reading.file(folder, file, settings)));
  }

  private static List<byte[]> books(String sheets) throws IOException {
    return List.of(Workbooks.xlsx(sheets.split(" & ")), Workbooks.xls(sheets.split(" & ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d-mmm",
        "yyyy-mm-dd",
        "h:mm",
        "[h]:mm:ss",
        "mm:ss.0",
        "[$-409]mmmm\\ d;@",
        "TT.MM.JJJJ"
      })
  void aDateIsNoAmount(String format) throws IOException {
    for (String rows :
        List.of("A,-1,45293@F/B,2,-1", "A,45293@F,1/B,2,-1", "A,-1,45293@F/B,2,45293@F")) {
      for (byte[] book : books("S|species,r,s/" + rows.replace("@F", "@" + format))) {
        Reading.refused(Reading.file(folder, book), "date 2024-01-02");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.00E+00",
        "0%",
        "0.0 \"days\"",
        "[Red]General",
        "0\\m",
        "_(* #0_)",
        "[$USD] 0",
        "@",
        "\"h\"General"
      })
  void anotherFormatLeavesANumberAsItIs(String format) throws IOException {
    for (byte[] book : books("S|species,r,s/A,-1,1/B,2@" + format + ",-1")) {
      assertThat(read(book)).isEqualTo(CYCLE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a bound for two rows    # S|id,equation,lb/r,A -> 2 B,-9/s,B -> A|C2:C3 # r: A <=> 2 B; s: B <=> A
      an amount for two       # S|species,r,s/A,-1,/B,2,3|B2:C2 # r: A -> 2 B; s: A -> 3 B
      a label of a long table # S|reaction,species,value/r,A,-1/,B,2/s,B,-1/,A,1|A2:A3|A4:A5 # CYCLE
      a title and a heading   # S|My model/id,equation,lb/Glycolysis/r,A -> 2 B,0/s,B -> A,0|A1:C1|A3:C3 # CYCLE
      an equation on two rows # S|id,equation,gene/r,A -> 2 B,g/,,h/s,B -> A,i|A2:A3|B2:B3 # CYCLE
      wide and tall cells     # S|species,r,,s/A,-1,,1/,/B,2,,-1|B1:C1|B2:C3|B4:C4|A2:A3|D2:D3 # CYCLE
      a hidden older version  # !Reactions|id,equation/r,A -> 9 B & New|id,equation/r,A -> 2 B/s,B -> A # CYCLE
      hidden equations        # S|species,r,s/A,-1,1/B,2,-1 & !Old|id,equation/r,A -> 9 B # CYCLE
      a hidden matrix         # !Old|species,r,s/A,-1,1/B,9,-1 & S|species,r,s/A,-1,1/B,2,-1 # CYCLE
      only a cover is visible # Cover|Our model & !S|id,equation/r,A -> 2 B/s,B -> A # CYCLE
      half a pair is hidden   # Supply|,r,s/A,0,1/B,2,0 & !Use|,r,s/A,1,0/B,0,1 & !Old supply|,r,s/A,0,1/B,9,0 # CYCLE
      a date that is not used # S|id,equation,added/r,A -> 2 B,45293@d-mmm/s,B -> A # CYCLE
      """)
  void mergedCellsAndHiddenSheets(String what, String sheets, String expected) throws IOException {
    for (byte[] book : books(sheets)) {
      assertThat(read(book)).as(what).isEqualTo(expected.replace("CYCLE", CYCLE));
    }
  }

  @Test
  void aHiddenSheetIsNamedAndCanBeChosen() throws IOException {
    for (byte[] book : books("!Old|id,equation/r,A -> 9 B & New|id,equation/r,A -> 2 B")) {
      assertThat(Reading.notes(Reading.file(folder, book))).contains("Hidden sheets", "'Old'");
      assertThat(read(book, "sheet=Old")).isEqualTo("r: A -> 9 B");
    }
  }

  @Test
  void textIsJoinedAndDecoded() throws IOException {
    String rows =
        "<row><c t='str'><v>id</v></c><c t='str'><v>equation</v></c></row><row><c t='inlineStr'><is><t>r_x005F_x0041_</t></is></c><c t='s'><v>0</v></c></row>";
    String strings =
        "<si><r><t>A -> 2</t></r><r><rPr/><t> B_x000D_</t></r><rPh><t>bee</t></rPh></si>";
    assertThat(read(Workbooks.ofXml("<sheetData>" + rows + "</sheetData>", strings)))
        .isEqualTo("r_x0041_: A -> 2 B");
  }

  @Test
  void aFormulaThatWasNeverComputedIsNoZero() throws IOException {
    String rows =
        "<row><c><v>-1</v></c><c><f>1+1</f><v/></c></row><row><c><v>2</v></c><c><v>-1</v></c></row>";
    Reading.refused(
        Reading.file(folder, Workbooks.ofXml("<sheetData>" + rows + "</sheetData>", "")),
        "without a stored value");
  }

  @Test
  void aFewBytesMayNotStandForMillionsOfCells() throws IOException {
    String far = "<row><c r='XFD'><v>1</v></c></row>".repeat(5_000);
    String repeated = "<row><c t='s'><v>0</v></c></row>".repeat(5_000);
    String merged =
        "<sheetData>"
            + "<row><c><v>1</v></c></row>".repeat(5_000)
            + "</sheetData><mergeCells>"
            + "<mergeCell ref='A1:A5000'/>".repeat(5_000)
            + "</mergeCells>";
    for (String sheet :
        List.of(
            "<sheetData>" + far + "</sheetData>",
            "<sheetData>" + repeated + "</sheetData>",
            merged)) {
      Reading.refused(
          Reading.file(
              folder, Workbooks.ofXml(sheet, "<si><t>" + "a ".repeat(10_000) + "</t></si>")),
          "for each of its bytes");
    }
  }
}
