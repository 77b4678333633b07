package org.vnlab.runner.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ColumnLayoutTest {
  @Test
  void aLongCellIsWrappedAndAWideTableIsCutWithItsKey() {
    assertThat(
            new ColumnLayout(
                    List.of(List.of("note", "one two three four five six seven eight nine")),
                    "",
                    40)
                .lines(1))
        .containsExactly("note  one two three four five six seven", "      eight nine");
    String number = "0.123456789012";
    assertThat(
            new ColumnLayout(
                    List.of(List.of("n", "a", "b", "c"), List.of("2", number, number, number)),
                    "",
                    40)
                .lines(1))
        .containsExactly(
            "n  a               b", "2  " + number + "  " + number, "", "n  c", "2  " + number);
  }

  @Test
  void anyTableFitsAndKeepsEveryShortWordWhole() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      int columns = random.nextInt(1, 14);
      List<List<String>> rows = new ArrayList<>();
      List<String> words = new ArrayList<>();
      for (int row = 0; row < 3; row++) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
          int first = words.size();
          for (int count = random.nextInt(4); count > 0; count--) {
            words.add(
                "w"
                    + words.size()
                    + "x".repeat(random.nextInt(random.nextInt(20) == 0 ? 120 : 18)));
          }
          cells.add(String.join(" ", words.subList(first, words.size())));
        }
        rows.add(cells);
      }
      int width = random.nextInt(40, 100);
      List<String> lines = new ColumnLayout(rows, "  ", width).lines(random.nextInt(4));
      assertThat(lines).allMatch(line -> line.length() <= width);
      words.removeIf(word -> word.length() > 24);
      assertThat(new HashSet<>(List.of(String.join(" ", lines).split(" +"))).containsAll(words))
          .as("%s", lines)
          .isTrue();
    }
  }
}
