package org.vnlab.runner.io;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.report.draw.Markup;

class LatexTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $\\rho^*/\\sqrt{k}$| <i>ρ</i>*/√<i>k</i>
          $n_{\\mathrm{ef}} = n(1+\\phi)$| <i>n</i><sub>ef</sub> = <i>n</i>(1+<i>φ</i>)
          $\\frac{\\rho - 1}{\\sqrt{N}}$| (<i>ρ</i> − 1)/√<i>N</i>
          $\\bar a \\le \\Pi$| <i>ā</i> ≤ Π
          $\\alpha x^{-1}$| <i>αx</i><sup>−1</sup>
          $\\psi_{\\rm rev}$| <i>ψ</i><sub>rev</sub>
          \\$5 for <b> in C:\\temp| $5 for &lt;b&gt; in C:\\temp
          """)
  void setsCommonLatex(String label, String html) {
    assertThat(Latex.fault(label)).isEmpty();
    assertThat(Markup.html(label)).isEqualTo(html);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$\\mathcal{O}$| \\mathcal",
        "$\\rhoo$| '\\rho'",
        "$x^{2$| not closed",
        "$x_$| _ lacks",
        "$\\sqrt[3]{2}$| \\sqrt[",
        "$1\rho$| single quotes",
        "$1\beta$| \\beta"
      },
      quoteCharacter = '"')
  void refusesTheRestByName(String label, String name) {
    assertThat(Latex.fault(label)).get().asString().contains(name);
  }

  @Property(seed = "1", tries = 2000)
  void noFormulaCrashesOrLeaksMarkup(
      @ForAll
          @Chars({'\\', '{', '}', '_', '^', 's', 'q', 'r', 't', ' ', '<', '$'})
          @StringLength(max = 40)
          String formula) {
    assertThat(Markup.html("$\\sqrt" + formula + "$").replaceAll("</?(i|b|sub|sup)>", ""))
        .doesNotContain("<");
  }
}
