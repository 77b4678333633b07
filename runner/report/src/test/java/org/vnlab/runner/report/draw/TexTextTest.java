package org.vnlab.runner.report.draw;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TexTextTest {
  @ParameterizedTest
  @CsvSource({
    "-1.16282, 0.01667, $-1.163 \\pm 0.017$",
    "1.23456, 0.0996, $1.23 \\pm 0.10$",
    "123456.7, 2345, $123500 \\pm 2300$",
    "-0.0004, 0.12, $0.00 \\pm 0.12$",
    "8.396e-16, 1.23e-16, $(8.4 \\pm 1.2) \\times 10^{-16}$",
    "3.21e9, 4.5e7, $(3.210 \\pm 0.045) \\times 10^{9}$",
    "1.41421356, 1e-16, $1.414214$",
    "20, 0, $20$",
    "Infinity, NaN, $\\infty$"
  })
  void anErrorHasTwoDigitsAndItsValueEndsWithThem(double value, double error, String tex) {
    assertThat(TexText.withError(value, error)).isEqualTo(tex);
  }

  @Test
  void anIntervalAndAPlainNumberAreRounded() {
    assertThat(TexText.withInterval(0.028125, 0.02168, 0.03585))
        .isEqualTo("$0.0281\\;[0.0217,\\,0.0358]$");
    assertThat(TexText.number(2.7756e-15, 3)).isEqualTo("$2.78 \\times 10^{-15}$");
    assertThat(TexText.number(1e-8, 3)).isEqualTo("$10^{-8}$");
    assertThat(TexText.number(231456, 3)).isEqualTo("$231456$");
  }

  @Test
  void textStaysText() {
    assertThat(TexText.escape("[a] 5% & $x_1$ \\input{f} <--> ρ é CO₂ 中"))
        .isEqualTo(
            "{}[a] 5\\% \\& \\$x\\_1\\$ \\textbackslash{}input\\{f\\} $<$-{}-$>$ $\\rho$ é CO$_2$ U+4E2D");
    assertThat(TexText.of("$n_{ef}$ $\\input$"))
        .isEqualTo("$n$\\textsubscript{ef} \\textbackslash{}input");
  }
}
