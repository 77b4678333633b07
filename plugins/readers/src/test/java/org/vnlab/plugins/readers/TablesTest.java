package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnlab.plugins.readers.Reading.equations;
import static org.vnlab.plugins.readers.Reading.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final String INPUTS = "good,farm,mill\ncorn,1,3\nflour,2,0\n";
  private static final List<String> ECONOMY =
      List.of("farm: corn + 2 flour -> 1234.5 corn", "mill: 3 corn -> 4 flour");

  @TempDir Path folder;

  private FileGenerator pair(String outputs, String inputs, String... settings) throws IOException {
    return Reading.generator(
        Stream.concat(
                Arrays.stream(settings),
                Stream.of(
                    "outputs=" + Files.writeString(folder.resolve("make.csv"), outputs),
                    "inputs=" + Files.writeString(folder.resolve("use.csv"), inputs)))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "good,farm,mill\ncorn,1234.5,0\nflour,0,4\n",
        "good;farm;mill\r\ncorn;1.234,5;---\r\nflour;;4\r\n",
        "\uFEFFgood\tfarm\tmill\ncorn\t1 234,5\t-\nflour\t0\t4,0\n",
        "Supply in 2021,,\n,,\ngood,farm,mill\ncorn,\"1,234.5\",\n\nflour,---,4\n\nSource: a survey\n",
        "sep=;\n;farm;mill\ncorn;1234.5;0\nflour;0;4\n"
      })
  void spreadsheetsReadAlike(String outputs) throws IOException {
    assertThat(equations(pair(outputs, INPUTS))).isEqualTo(ECONOMY);
  }

  @Test
  void tablesAreMatchedByLabelInEitherOrientation() throws IOException {
    String outputs = "good,farm,mill\ncorn,1234.5,0\nflour,0,4\n";
    assertThat(equations(pair(outputs, ",flour,corn\nmill,0,3\nfarm,2,1\n"))).isEqualTo(ECONOMY);
    assertThat(
            equations(pair(",corn,flour\nfarm,1234.5,0\nmill,0,4\n", INPUTS, "species-in=columns")))
        .isEqualTo(ECONOMY);
    String codes = "good,F,M\ncorn,1,3\nflour,2,0\n";
    refused(pair(outputs, codes), "do not match", "'farm'", "'F'", "position");
    assertThat(equations(pair(outputs, codes, "match=position"))).isEqualTo(ECONOMY);
  }

  @Test
  void totalsAreNeverTakenInSilence() throws IOException {
    String totals =
        "good,farm,mill,Total\ncorn,1234.5,0,1234.5\nflour,0,4,4\nTotal,1234.5,4,1238.5\n";
    refused(pair(totals, INPUTS), "line 4", "looks like a total", "block 2x2");
    assertThat(equations(pair(totals, INPUTS, "block=2"))).isEqualTo(ECONOMY);
    assertThat(equations(pair(totals, INPUTS, "drop=Total"))).isEqualTo(ECONOMY);
    assertThat(
            pair("good,farm,mill\ncorn,5,1\nflour,1,4\nT005,6,5\n", INPUTS + "T005,3,3\n").notes())
        .anyMatch(note -> note.startsWith("Warning") && note.contains("T005"));
  }

  @Test
  void theNotesShowTheCornerAndNameWhatWasNotRead() throws IOException {
    String outputs =
        "Supply,,,\ngood,farm,mill,extra\ncorn,\"1,234.5\",0,7\nflour,0,4,7\n\nSource: a survey\n";
    assertThat(Reading.notes(pair(outputs, INPUTS, "block=2")))
        .containsPattern("farm +mill\ncorn +1234.5 +0\nflour +0 +4\n")
        .contains("not read: 1 ('extra')", "'Supply', 'Source: a survey'");
    assertThat(Reading.notes(Reading.file(folder, "Model 7,,\nid,equation,gene\nr1,A -> 2 A,g1\n")))
        .contains("not read: 1 ('gene')", "titles: 1 ('Model 7')");
    assertThat(
            Reading.notes(
                Reading.file(folder, "species,reaction,value,unit\nA,r,-1,mol\nB,r,1,mol\n")))
        .contains("not read: 1 ('unit')");
  }

  @Test
  void oneFileGivenTwiceIsNoPairWithoutAWarning() throws IOException {
    Path file =
        Files.writeString(folder.resolve("both.csv"), "good,farm,mill\ncorn,1,0\nflour,0,2\n");
    assertThat(Reading.generator("outputs=" + file, "inputs=" + file).notes())
        .anyMatch(note -> note.startsWith("Warning") && note.contains("--cells"));
  }

  @Test
  void aNegativeCellMovesToTheOtherSide() throws IOException {
    assertThat(equations(pair("good,farm,mill\ncorn,5,(2)\nflour,0,4\n", INPUTS)).get(1))
        .isEqualTo("mill: 5 corn -> 4 flour");
  }

  @Test
  void anUnclearCellIsRefused() throws IOException {
    String unclear = "good;farm;mill\ncorn;1,234;0\nflour;0;4\n";
    refused(pair(unclear, INPUTS), "'1,234'", "set decimal");
    assertThat(equations(pair(unclear, INPUTS, "decimal=comma")).get(0)).endsWith("1.234 corn");
    refused(pair("good,farm,mill\ncorn,n/a,0\nflour,0,4\n", INPUTS), "line 2", "column 2", "'n/a'");
    refused(pair("good,farm,mill\ncorn,1,0\nflour,4\n", INPUTS), "make.csv, line 3");
  }
}
