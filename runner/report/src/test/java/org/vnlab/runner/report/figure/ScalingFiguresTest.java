package org.vnlab.runner.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

class ScalingFiguresTest {
  private static List<LineFit.Sample> line(double intercept, double slope, double... xs) {
    return Arrays.stream(xs)
        .mapToObj(x -> new LineFit.Sample(x, intercept + slope * x, 0.01))
        .toList();
  }

  @Test
  void straightLinesCrossWhereAlgebraSaysWithThePropagatedError() {
    Crossing crossing = Crossing.of(List.of(line(1, 1, 0, 4), line(-1, 2, 0, 4))).orElseThrow();
    assertThat(crossing.at()).isCloseTo(2, within(1e-12));
    // Four points of weight 1/2 each, over a difference of 1 in slope.
    assertThat(crossing.error()).isCloseTo(0.01, within(0.001));
    assertThat(
            Crossing.of(List.of(line(1, 1, 0, 1, 4), line(-1, 2, -1, 1.5, 3))).orElseThrow().at())
        .isCloseTo(2, within(1e-12));
    assertThat(Crossing.of(List.of(line(1, 1, 0, 1), line(-1, 2, 0, 1)))).isEmpty();
    assertThat(Crossing.of(List.of(line(1, 1, 0, 1), line(-1, 2, 3, 4)))).isEmpty();
  }

  @Test
  void theErrorOfACrossingCoversAlsoWhereNoisyTailsRunTogether() {
    SplittableRandom random = new SplittableRandom(1);
    int covering = 0;
    double errors = 0;
    double squares = 0;
    for (int experiment = 0; experiment < 200; experiment++) {
      List<List<LineFit.Sample>> curves = new ArrayList<>();
      for (double steepness : new double[] {1, 2, 4}) {
        curves.add(
            IntStream.rangeClosed(-12, 12)
                .mapToObj(
                    k ->
                        new LineFit.Sample(
                            k / 4.0,
                            Math.tanh(steepness * (k / 4.0 - 0.125)) + 0.05 * random.nextGaussian(),
                            0.05))
                .toList());
      }
      Crossing crossing = Crossing.of(curves).orElseThrow();
      covering += Math.abs(crossing.at() - 0.125) <= 2 * crossing.error() ? 1 : 0;
      errors += crossing.error() / 200;
      squares += Math.pow(crossing.at() - 0.125, 2) / 200;
    }
    assertThat(covering).isGreaterThanOrEqualTo(184);
    assertThat(errors / Math.sqrt(squares)).isBetween(0.8, 1.4);
  }

  private static List<String> histogram(List<Double> values, String... more) {
    Table table =
        Table.of(
            values.stream().map(value -> new Table.Row(Map.of("a", Text.number(value)))).toList());
    String[] settings =
        Stream.concat(Stream.of("x=a", "style=histogram"), Stream.of(more)).toArray(String[]::new);
    return Figure.of(FigureSpec.of(settings), table).data().rows().stream()
        .map(
            row ->
                Words.significant(row.number("x"), 3) + ":" + Words.significant(row.number("y"), 3))
        .toList();
  }

  @Test
  void aHistogramIsADensityInEqualWholeOrLogarithmicBins() {
    assertThat(histogram(List.of(0.0, 0.1, 0.2, 1.0, Double.NaN), "bins=2"))
        .containsExactly("0.25:1.5", "0.75:0.5");
    assertThat(histogram(List.of(1.0, 1.0, 1.0, 3.0))).containsExactly("1:0.75", "2:0", "3:0.25");
    assertThat(histogram(List.of(0.0, 1.0, 2.0, 100.0), "bins=2", "x-scale=log"))
        .containsExactly("3.16:0.0556", "31.6:0.00278");
    assertThat(histogram(List.of(1.0, 1.0, 3.0, 9.0), "where=a<5", "bins=1"))
        .containsExactly("2:0.333");
  }
}
