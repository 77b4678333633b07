package org.vnlab.toolkit.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenseKernelTest {
  private static final String[] SHAPES = {
    "1 1", "1 9", "9 1", "37 53", "53 37", "128 128", "401 450", "450 401", "3 2500", "2500 3"
  };

  static Stream<Arguments> shapes() {
    return Arrays.stream(SHAPES)
        .map(shape -> shape.split(" "))
        .map(sides -> Arguments.of(Integer.parseInt(sides[0]), Integer.parseInt(sides[1])));
  }

  private static double[] vector(int length, long seed) {
    return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
  }

  private static double[][] columns(int rows, int columns) {
    return IntStream.range(0, columns).mapToObj(i -> vector(rows, 10 + i)).toArray(double[][]::new);
  }

  private static double[] times(double[][] columns, boolean transposed, double[] vector) {
    double[] product = new double[transposed ? columns.length : columns[0].length];
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < columns[i].length; j++) {
        product[transposed ? i : j] += columns[i][j] * vector[transposed ? j : i];
      }
    }
    return product;
  }

  private static double[][] solve(SaddleSystem system, double[][] w) {
    system.reshape(w[0].length, w.length);
    for (int i = 0; i < w.length; i++) {
      system.write(i, w[i]);
    }
    assertThat(system.factorise(0, () -> false)).isTrue();
    double[][] solution = {vector(w.length, 1), vector(w[0].length, 2)};
    system.solve(solution[0], solution[1]);
    return solution;
  }

  private static double[][] solve(DenseKernel kernel, int threads, double[][] w) {
    try (Workers workers = new Workers(threads);
        SaddleSystem system = new SaddleSystem(kernel, workers)) {
      return solve(system, w);
    }
  }

  private static float[] multiply(
      DenseKernel kernel, int threads, double[][] w, boolean transposed) {
    int rows = w[0].length;
    double[] given = vector(transposed ? rows : w.length, 3);
    float[] operand = new float[given.length];
    for (int k = 0; k < given.length; k++) {
      operand[k] = (float) given[k];
    }
    float[] product = new float[transposed ? w.length : rows];
    Arrays.fill(product, Float.NaN);
    try (Workers workers = new Workers(threads);
        FloatMatrix matrix = FloatMatrix.of(kernel, rows, w.length, workers)) {
      ColumnWriter writer = matrix.writer();
      for (int i = 0; i < w.length; i++) {
        writer.write(i, w[i]);
      }
      matrix.multiply(transposed, operand, product);
    }
    return product;
  }

  @Test
  void loadsOpenBlas() {
    assumeTrue(System.getProperty("vnlab.kernels") == null);
    DenseKernel kernel = DenseKernel.fastest();
    assertThat(DenseKernel.loadFailure()).isEmpty();
    assertThat(kernel).isEqualTo(DenseKernel.OPENBLAS);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void bothKernelsSolveTheEquationsAlike(int rows, int columns) {
    double[][] w = columns(rows, columns);
    double[][] plain = solve(DenseKernel.JAVA, 1, w);
    double[] f = times(w, true, plain[1]);
    Arrays.setAll(f, i -> plain[0][i] - f[i]);
    double[] g = times(w, false, plain[0]);
    Arrays.setAll(g, j -> plain[1][j] + g[j]);
    assertThat(f).containsExactly(vector(columns, 1), within(1e-10));
    assertThat(g).containsExactly(vector(rows, 2), within(1e-10));
    double[][] fast = solve(DenseKernel.fastest(), 1, w);
    assertThat(fast[0]).containsExactly(plain[0], within(1e-10));
    assertThat(fast[1]).containsExactly(plain[1], within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void solvesForAUnitVectorOnEitherSide(int rows, int columns) {
    double[][] w = columns(rows, columns);
    for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
      try (SaddleSystem system = new SaddleSystem(kernel, new Workers(1))) {
        solve(system, w);
        for (int onColumn = 0; onColumn <= 1; onColumn++) {
          double[] f = new double[columns];
          double[] g = new double[rows];
          f[columns / 2] = onColumn;
          g[rows / 3] = 1 - onColumn;
          double[] x = f.clone();
          double[] y = g.clone();
          system.solve(x, y);
          double[] first = times(w, true, y);
          Arrays.setAll(first, i -> x[i] - first[i]);
          double[] second = times(w, false, x);
          Arrays.setAll(second, j -> y[j] + second[j]);
          assertThat(first).containsExactly(f, within(1e-10));
          assertThat(second).containsExactly(g, within(1e-10));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void bothKernelsMultiplyInSinglePrecision(int rows, int columns) {
    double[][] w = columns(rows, columns);
    for (boolean transposed : new boolean[] {false, true}) {
      double[] exact = times(w, transposed, vector(transposed ? rows : columns, 3));
      for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
        float[] product = multiply(kernel, 1, w, transposed);
        assertThat(IntStream.range(0, product.length).mapToDouble(k -> product[k]).toArray())
            .containsExactly(exact, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 17, 400})
  void choleskyRecoversAKnownSolutionFromTheLowerTriangle(int order) {
    double[][] k = new double[order][order];
    for (int j = 0; j < order; j++) {
      int column = j;
      Arrays.setAll(k[j], i -> Math.pow(0.5, Math.abs(i - column)));
    }
    for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
      try (DenseCholesky system = new DenseCholesky(kernel, new Workers(1))) {
        system.reshape(order);
        for (int j = 0; j < order; j++) {
          double[] lower = k[j].clone();
          Arrays.fill(lower, 0, j, Double.NaN);
          system.write(j, lower);
        }
        assertThat(system.factorise(() -> false)).isTrue();
        double[] b = times(k, false, vector(order, 1));
        system.solve(b);
        assertThat(b).containsExactly(vector(order, 1), within(1e-12));
      }
    }
  }

  @Test
  void threadsDoNotChangeABit() {
    double[][] threeTiles = columns(800, 810);
    double[][] twoParts = columns(1100, 1100);
    for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
      assertThat(solve(kernel, 3, threeTiles)).isDeepEqualTo(solve(kernel, 1, threeTiles));
      for (boolean transposed : new boolean[] {false, true}) {
        assertThat(multiply(kernel, 3, twoParts, transposed))
            .isEqualTo(multiply(kernel, 1, twoParts, transposed));
      }
    }
  }

  @Test
  void anEarlierShapeLeavesNoTrace() {
    for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
      try (SaddleSystem system = new SaddleSystem(kernel, new Workers(1))) {
        for (double[][] w :
            List.of(columns(20, 50), columns(30, 10), columns(60, 70), columns(5, 6))) {
          assertThat(solve(system, w)).isDeepEqualTo(solve(kernel, 1, w));
        }
      }
    }
  }

  @Test
  void reportsAStopAndAnIndefiniteMatrix() {
    for (DenseKernel kernel : List.of(DenseKernel.JAVA, DenseKernel.fastest())) {
      try (SaddleSystem system = new SaddleSystem(kernel, new Workers(1))) {
        solve(system, columns(20, 20));
        assertThat(system.factorise(0, () -> true)).isFalse();
        assertThat(system.factorise(-0.99, () -> false)).isFalse();
        assertThatThrownBy(() -> system.write(20, new double[20]))
            .isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> system.solve(new double[20], new double[19]))
            .isInstanceOf(IllegalArgumentException.class);
      }
    }
  }

  @Test
  void workersFinishEveryTaskBeforeAFailureEscapes() {
    AtomicInteger finished = new AtomicInteger();
    try (Workers workers = new Workers(3)) {
      IntConsumer task =
          k -> {
            if (k == 0) {
              throw new IllegalStateException("first");
            }
            finished.incrementAndGet();
          };
      assertThatThrownBy(() -> workers.run(50, task)).hasMessageContaining("first");
    }
    assertThat(finished).hasValue(49);
  }

  @Test
  void workersMapInOrderAndThrowAHelpersOwnFailure() {
    Thread caller = Thread.currentThread();
    Phaser bothBusy = new Phaser(2);
    try (Workers workers = new Workers(2)) {
      assertThat(workers.map(List.of(3, 1, 2), k -> k * k)).containsExactly(9, 1, 4);
      IntConsumer task =
          k -> {
            bothBusy.arriveAndAwaitAdvance();
            if (Thread.currentThread() != caller) {
              throw new ArithmeticException("helper");
            }
          };
      assertThatThrownBy(() -> workers.run(2, task)).isInstanceOf(ArithmeticException.class);
    }
  }
}
