package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vnlab.plugins.readers.Reading.equations;
import static org.vnlab.plugins.readers.Reading.notes;
import static org.vnlab.plugins.readers.Reading.refused;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Additions to a medium and removals from it, and the warnings about what it makes free. */
class MediumTest {
  private static final String OXYGEN =
      """
      EX_glc: -> glc
      EX_o2:  -> o2_e
      O2t:    o2_e -> o2_c
      resp:   X + glc + o2_c -> 3 X
      ferm:   X + glc -> 1.1 X
      """;
  private static final String PROTONS =
      """
      EX_h:  -> h_e
      EX_pi: -> pi_e
      PIt:   pi_e -> pi_c
      leak:  h_e -> h_c
      ATPS:  adp_c + pi_c + 4 h_e -> atp_c + 3 h_c
      ATPM:  atp_c -> adp_c + pi_c
      PIabc: atp_c + pi_e -> adp_c + 2 pi_c
      ACt:   ac_e + h_e <=> ac_c + h_c
      """;

  @TempDir Path folder;

  private FileGenerator read(String text, String... settings) throws IOException {
    return Reading.file(folder, text, settings);
  }

  @Test
  void theModelsMediumTakesAdditions() throws IOException {
    String text = "in: -> F\ngrow: X + F + ac -> 2 X";
    assertThat(equations(read(text, "medium=model"))).containsExactly("grow: X + ac -> 2 X");
    assertThat(equations(read(text, "medium=ac,model"))).containsExactly("grow: X -> 2 X");
    refused(read(text, "medium=closed,ac"), "'closed'", "stands alone");
  }

  @Test
  void aWithheldNutrientMustBeMade() throws IOException {
    FileGenerator starved = read(OXYGEN, "withhold=o2");
    assertThat(equations(starved))
        .containsExactly("O2t: o2_e -> o2_c", "resp: X + o2_c -> 3 X", "ferm: X -> 1.1 X");
    assertThat(notes(starved))
        .contains("Withheld from the medium: 1 ('o2_e')")
        .doesNotContain("Warning");
  }

  @Test
  void withholdingWhatIsNotSuppliedIsRefused() throws IOException {
    refused(read(OXYGEN, "withhold=o2_c"), "'o2_c' is not in the medium", "'glc', 'o2_e'");
    refused(
        read(OXYGEN, "withhold=o2_ee"),
        "withhold: the network has no species",
        "did you mean 'o2_e'");
    assertThatThrownBy(() -> read(OXYGEN, "medium=closed", "withhold=o2_e"))
        .hasMessageContaining("not with closed");
  }

  @Test
  void withholdingWhatTheFoodMakesWarnsAndTheAdviceWorks() throws IOException {
    String text = OXYGEN + "split: glc -> o2_e";
    assertThat(notes(read(text, "withhold=o2_e")))
        .contains("Warning: 'o2_e' is withheld, but still free", "--drop split.");
    assertThat(equations(read(text, "withhold=o2_e", "drop=split")))
        .contains("resp: X + o2_c -> 3 X");
  }

  @Test
  void droppingANutrientWarnsAndDroppingAReactionDoesNot() throws IOException {
    assertThat(notes(read(OXYGEN, "medium=model", "drop=o2_e")))
        .contains("Warning: ", "now free: 1 ('o2_e')", "--withhold o2_e");
    assertThat(notes(read(OXYGEN, "medium=model", "drop=o2_c")))
        .contains("now free: 1 ('o2_c')", "drop the reactions that use it");
    assertThat(
            notes(
                read(
                    "species,in,r,s\no2,1,-1,0\nA,0,-1,1\nB,0,2,-1\nF,1,0,-1",
                    "medium=model",
                    "drop=o2")))
        .contains("Warning: ", "'o2'", "--withhold");
    assertThat(notes(read(OXYGEN, "medium=model", "drop=resp"))).doesNotContain("Warning");
  }

  @Test
  void onlyAGradientThatDrivesChemistryWarnsAndTheAdviceWorks() throws IOException {
    assertThat(read(PROTONS, "medium=model").notes())
        .filteredOn(note -> note.startsWith("Warning"))
        .singleElement()
        .asString()
        .contains("'h_e', 'h_c'", "1 ('ATPS')", "--withhold h_e.");
    FileGenerator mended = read(PROTONS, "medium=model", "withhold=h_e");
    assertThat(notes(mended)).doesNotContain("Warning");
    assertThat(equations(mended)).contains("ATPS: adp_c + 4 h_e -> atp_c + 3 h_c");
  }

  @Test
  void aGradientThatOtherFoodMakesAsksForADrop() throws IOException {
    String text = PROTONS + "acid: pi_e -> h_e";
    assertThat(notes(read(text, "medium=model"))).contains("with --drop", "would not help");
    assertThat(notes(read(text, "medium=model", "drop=ATPS"))).doesNotContain("Warning");
  }
}
