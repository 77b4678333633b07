package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.TexText;
import org.vnlab.runner.report.figure.PaperTable;

/** Tables for a paper. */
class TexTest {
  private static Path out;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    Bench bench = new Bench(folder);
    out = bench.out();
    String rest =
        """
        solvers: [lp, {type: minover, max-steps: 20, label: '[50% & $a_b$]'}]
        observables: [growth, flux-histogram]
        theory: replica-symmetric
        figures: [{name: fitted, x: n, y: rho, series: solver, fit: power-law}]
        """;
    Cli.run("run", bench.config(Bench.SMALL + rest), "--out", out).exits(0);
  }

  private static String tex(Path folder, String table, String... flags) throws IOException {
    Stream<Object> command = Stream.of("report", folder, "--table", table, "--format", "tex");
    Cli.run(Stream.concat(command, Stream.of(flags)).toArray()).exits(0);
    return Files.readString(folder.resolve(table + ".tex"));
  }

  @Test
  void chosenColumnsAreOneTableWithTheSummarysValuesAndTheirCaveats() throws IOException {
    String tex = tex(out, "summary", "--columns", "n,solver,g-scaled");
    assertThat(tex)
        .containsOnlyOnce("\\begin{tabular}{rlr}")
        .containsSubsequence("\\toprule", "\\midrule", "\\bottomrule", "not proven optimal");
    List<String[]> rows =
        tex.lines().filter(line -> line.contains("\\pm 0")).map(line -> line.split(" & ")).toList();
    List<Table.Row> summary = Bench.table(out, "summary");
    assertThat(rows)
        .extracting(row -> row[1])
        .containsExactly("lp", "{}[50\\% \\& \\$a\\_b\\$]", "lp", "{}[50\\% \\& \\$a\\_b\\$]");
    for (int k = 0; k < rows.size(); k++) {
      String[] parts = rows.get(k)[2].split("[$ ]");
      double error = summary.get(k).number("g_scaled_se");
      assertThat(Double.parseDouble(parts[1]))
          .isCloseTo(summary.get(k).number("g_scaled_mean"), within(error / 20));
      assertThat(Double.parseDouble(parts[3])).isCloseTo(error, within(error / 20));
      assertThat(rows.get(k)[2].contains("\\textsuperscript{a}"))
          .isEqualTo(summary.get(k).number("feasible") > 0);
    }
  }

  @Test
  void byDefaultWhatIsAlikeInEveryRowIsStatedOnce() throws IOException {
    assertThat(tex(out, "summary"))
        .contains("% In every row, reactions = 8", "% In every row, samples = 4", "theory")
        .doesNotContain("count", "deviation", "$M$");
    assertThat(tex(out, "figures/fitted.fit")).contains("& exponent &");
  }

  @Test
  void aComparisonOfRunsHasTablesToo(@TempDir Path folder) throws IOException {
    Cli.run("compare", out, "--out", folder).exits(0);
    assertThat(tex(folder, "comparison", "--columns", "solver,successes")).contains("lp & $8$");
  }

  @Test
  void aMistakeIsRefusedWithWhatThereIs() {
    assertThat(Cli.run("report", out, "--table", "sumary", "--format", "tex").exits(2).err())
        .contains("comparison_pairs", "did you mean 'summary'");
    assertThat(Cli.run("report", out, "--format", "tex", "--columns", "rhoo").exits(2).err())
        .contains("--columns", "did you mean 'rho'");
    assertThat(Cli.run("report", out, "--table", "summary").exits(2).err())
        .contains("--format tex");
    assertThat(
            Cli.run("report", out, "--table", "../out/summary", "--format", "tex").exits(2).err())
        .contains("has no table");
  }

  @Test
  void everyTableAndEverySignCompiles(@TempDir Path folder) throws Exception {
    assumeTrue(SearchPath.find("pdflatex").isPresent(), "needs pdflatex");
    assumeTrue(
        new ProcessBuilder("kpsewhich", "booktabs.sty").start().waitFor() == 0, "needs booktabs");
    StringBuilder paper =
        new StringBuilder("\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n");
    for (String table : PaperTable.namesIn(out)) {
      paper.append(tex(out, table)).append('\n');
    }
    IntStream.range(0, 0x2800)
        .forEach(sign -> paper.append(TexText.escape(Character.toString(sign))).append('\n'));
    Files.writeString(folder.resolve("paper.tex"), paper + "\\end{document}\n");
    Process latex =
        new ProcessBuilder(
                "pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.tex")
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    int status = latex.waitFor();
    assertThat(Files.readAllLines(folder.resolve("paper.log"), StandardCharsets.ISO_8859_1))
        .filteredOn(line -> line.startsWith("!"))
        .isEmpty();
    assertThat(status).isZero();
  }
}
