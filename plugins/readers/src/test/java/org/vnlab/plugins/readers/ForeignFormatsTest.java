package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.InputException;

/** The languages of other programs are refused by name. In these texts ¶ ends a line. */
class ForeignFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
      Chemkin § ! Hydrogen¶ELEMENTS¶H O¶END¶SPECIES¶H2 O2 H O OH¶END¶REACTIONS¶H+O2<=>O+OH  3.5E+15 -0.41 16599.¶END
      Chemkin § ELEM H O END¶SPEC H2 O H OH END¶REAC¶O+H2=H+OH  50800 2.67 6290¶END
      Chemkin § elements h o end¶species h2 o h oh end¶reactions¶o+h2=>h+oh 5.08e4 2.67 6290¶end
      Chemkin § REACTIONS CAL/MOLE¶2O+M<=>O2+M  1.200E+17  -1.000  .00¶H2/ 2.40/ H2O/15.40/¶END
      Chemkin § H + O2 <=> O + OH  3.5E+15 -0.41 16599.¶O + H2 => H + OH  5.08E+04 2.67 6290.
      Chemkin § H+O2=O+OH 3.5e15 -0.41 16599¶O+H2=H+OH 5.08e4 2.67 6290
      Cantera § units: {length: cm}¶phases:¶- name: gas¶species:¶- name: H2¶reactions:¶- equation: 2 O + M <=> O2 + M
      Cantera § reactions:¶- equation: O + H2 <=> H + OH  # Reaction 1¶  rate-constant: {A: 3.87e+04, b: 2.7, Ea: 6260.0}
      Cantera § units(length="cm")¶ideal_gas(name="gas")¶reaction("O + H2 <=> H + OH", [3.87e4, 2.7, 6260])
      Cantera § <?xml version="1.0"?>¶<ctml>¶<phase id="gas"/></ctml>
      COPASI  § A + B = C¶C -> 2 * A; E
      COPASI  § R1: A -> 2 * B¶R2: B = A
      COPASI  § "glucose 6-P" + ATP = FBP + ADP;  AMP¶FBP -> GAP
      COPASI  § S -> P; E¶P = Q
      COPASI  § A{cell} = A{medium}¶A{cell} -> B
      COPASI  § Name⇥Reaction⇥Rate Law⇥Flux¶R1⇥A = 2 * B; E⇥Mass action (reversible)⇥0¶R2⇥B -> A⇥Mass action (irreversible)⇥0
      KEGG    § ENTRY       R00010                      Reaction¶NAME        alpha,alpha-trehalose glucohydrolase¶DEFINITION  alpha,alpha-Trehalose + H2O <=> 2 D-Glucose¶EQUATION    C01083 + C00001 <=> 2 C00031¶///
      KEGG    § ENTRY       R00010  Reaction¶EQUATION    C01083 + C00001 <=> 2 C00031
      SMILES  § CC(=O)O.OCC>>CC(=O)OCC.O¶C=C.[H][H]>>CC
      SMILES  § CC(=O)O.OCC>[H+]>CC(=O)OCC.O esterification
      SMILES  § id,reaction¶1,[CH3:1][OH:2]>>[CH2:1]=[O:2]¶2,C=O.C=O>>OCC=O
      SMILES  § smiles,yield¶C=O.C=O>>OCC=O,85¶OCC=O.C=O>>OCC(O)C=O,40
      """)
  void isNamed(String name, String text) throws IOException {
    for (String lineBreak : new String[] {"\n", "\r\n"}) {
      Reading.refused(
          Reading.file(folder, text.replace("¶", lineBreak).replace('⇥', '\t')), "this is ", name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      A->B->C
      id,equation,lb,smiles¶r,A -> B,X,C=O>>CO
      A-->B¶B<=>C<=>D
      A -> B¶B C D
      J1: A -> B; k1*A¶k1 = 2
      id;equation;lb¶r;A -> B;X
      """)
  void aMistakeInAKnownFormatKeepsItsOwnMessage(String text) {
    assertThatThrownBy(() -> Reading.notes(Reading.file(folder, text.replace('¶', '\n'))))
        .isInstanceOf(InputException.class)
        .message()
        .doesNotContain("Chemkin", "Cantera", "COPASI", "KEGG", "SMILES");
  }
}
