package org.vnlab.runner.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;

/** The expected values are from SciPy's {@code linregress} and {@code curve_fit}. */
class FitTest {
  private static final double[] X = {1, 2, 4, 8, 16};
  private static final double[] Y = {2.1, 2.9, 4.4, 7.9, 13.2};
  private static final double[] ERRORS = {0.1, 0.2, 0.1, 0.3, 0.5};

  private static double[] line(double errorScale) {
    LineFit fit =
        LineFit.of(
                IntStream.range(0, X.length)
                    .mapToObj(k -> new LineFit.Sample(X[k], Y[k], errorScale * ERRORS[k]))
                    .toList())
            .orElseThrow();
    return new double[] {fit.intercept(), fit.interceptError(), fit.slope(), fit.slopeError()};
  }

  private static double[] curve(List<String> columns, String... settings) {
    Table table =
        Table.of(
            IntStream.range(0, X.length)
                .mapToObj(
                    k ->
                        new Table.Row(
                            Map.of("x", "" + X[k], "v", "" + Y[k], "v_se", "" + ERRORS[k])))
                .toList());
    String[] all =
        Stream.concat(Stream.of("x=x", "y=v"), Stream.of(settings)).toArray(String[]::new);
    Table.Row fit = Figure.of(FigureSpec.of(all), table).fits().rows().get(0);
    return columns.stream().mapToDouble(fit::number).toArray();
  }

  @Test
  void aLineWithoutErrorsIsTheOrdinaryRegression() {
    assertThat(line(Double.NaN))
        .containsExactly(
            new double[] {
              1.483333333333334, 0.205233206514334, 0.744623655913978, 0.024851662280931
            },
            within(1e-10));
  }

  @Test
  void errorsThatExplainTheScatterAreTakenAsTheyAre() {
    // absolute_sigma=True
    assertThat(line(1))
        .containsExactly(
            new double[] {
              1.344774343073695, 0.099822888037593, 0.768517648532682, 0.02601565262424
            },
            within(1e-10));
  }

  @Test
  void errorsThatAreTooSmallAreWidened() {
    // absolute_sigma=False
    assertThat(line(0.1))
        .containsExactly(
            new double[] {
              1.344774343073695, 0.094364502262173, 0.768517648532682, 0.024593098428363
            },
            within(1e-10));
  }

  @Test
  void oneAbscissaGivesNoLine() {
    assertThat(LineFit.of(List.of(new LineFit.Sample(1, 2, 1), new LineFit.Sample(1, 3, 1))))
        .isEmpty();
  }

  @Test
  void aPowerLawIsFittedToTheLogarithmsInItsRange() {
    assertThat(
            curve(
                List.of("exponent", "exponent_se", "prefactor", "reduced_chi_squared", "points"),
                "fit=power-law",
                "fit-from=2"))
        .containsExactly(
            new double[] {
              0.775931931320854,
              0.036448299938175,
              Math.exp(0.426943898663225),
              1.720293256441617,
              4
            },
            within(1e-9));
  }

  @Test
  void anExtrapolationIsFittedToAPowerOfTheReciprocal() {
    assertThat(
            curve(
                List.of("limit", "limit_se", "slope", "slope_se"),
                "fit=extrapolate",
                "fit-power=0.5"))
        .containsExactly(
            new double[] {
              8.12603421793532, 1.884563709889278, -6.303796343610771, 2.475669619114667
            },
            within(1e-9));
  }
}
