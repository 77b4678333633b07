package org.vnlab.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
  enum Rule {
    PLAIN,
    TWO_STEP
  }

  record Options(
      @Param(doc = "", orElse = "10", min = 1) int maxSteps,
      @Param(doc = "", min = 0, max = 1) Optional<Double> phi,
      @Param(doc = "", orElse = "plain") Rule rule,
      @Param(doc = "", orElse = "1, 2") List<Double> grid) {}

  @Test
  void defaultsFillWhatIsNotGiven() {
    assertThat(Parameters.of(Options.class, "rule=two-step", "phi=1/8"))
        .isEqualTo(new Options(10, Optional.of(0.125), Rule.TWO_STEP, List.of(1.0, 2.0)));
  }

  @ParameterizedTest
  @CsvSource({"1e5,100000", "010,10", "1_000,1000", "3.0,3", "2.5e1,25", "+7,7"})
  void wholeNumbersMayBeWrittenInManyWays(String text, int value) {
    assertThat(Parameters.of(Options.class, "max-steps=" + text).maxSteps()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max-steps=2.7|expected a whole number of at least 1, got '2.7'",
        "max-steps=1e10|too large",
        "max-steps=1e999999999|expected a whole number",
        "phi=1.5|expected a number from 0 to 1",
        "phi=NaN|expected a number",
        "phi=1/0|expected a number",
        "phi=0,5|decimal point",
        "rule=plian|did you mean 'plain'?",
        "max_steps=1|did you mean 'max-steps'?"
      })
  void mistakesSayWhatWasExpected(String setting, String message) {
    assertThatThrownBy(() -> Parameters.of(Options.class, setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
