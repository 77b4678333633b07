package org.vnlab.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.InputException;

class ExpressionTest {
  private static final Map<String, Double> ROW =
      Map.of("n", 3.0, "reactions", 16.0, "c0[t=1]", 0.5);

  private static double value(String text) {
    return new Expression(text).value(column -> ROW.getOrDefault(column, Double.NaN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (n - 1) * sqrt(reactions) | 8
      1 - 2 - 3 | -4
      24 / 4 / 2 | 3
      -n^2 | -9
      2^3^2 | 512
      2 ** -1 + .5e1 | 5.5
      n − 1 ≥ 2 | 1
      n > 1 and n < 2 or reactions == 16 | 1
      not n > 1 and n > 5 | 0
      max(n, 4) + min(n, 4) | 7
      4 * c0[t=1] | 2
      1 / 0 | Infinity
      empty >= 1 | NaN
      not empty | NaN
      empty > 1 or n > 1 | 1
      empty > 1 or n < 1 | NaN
      empty > 1 and n < 1 | 0
      """)
  void followsTheUsualRules(String text, double expected) {
    assertThat((Double) value(text)).isEqualTo((Double) expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      n = 1 | got '='
      2 n | got 'n'
      (n | expected ')'
      n + | got its end
      0 < n < 2 | 'and' between
      sqrt(n, 2) | expected ')'
      exit(1) | unknown function 'exit'
      System.exit(1) | got '.'
      """)
  void saysWhatIsWrong(String text, String fault) {
    assertThatThrownBy(() -> value(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }

  @Property(seed = "1", tries = 2000)
  void anOpenBracketIsAlwaysRefusedCleanly(
      @ForAll
          @StringLength(max = 12)
          @Chars({'n', '1', '.', 'e', '(', '-', '^', '<', ' ', '[', ']', '*'})
          String text) {
    assertThatThrownBy(() -> value("(" + text)).isInstanceOf(InputException.class);
  }
}
