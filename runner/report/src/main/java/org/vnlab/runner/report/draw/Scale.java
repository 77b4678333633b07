package org.vnlab.runner.report.draw;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The range and the ticks of an axis. */
record Scale(boolean log, double min, double max, List<Double> ticks, List<String> labels) {
  private static final double MARGIN = 0.045;

  /** The length of axis that a tick with a short label needs. */
  private static final double ROOM_A_TICK = 62;

  /**
   * Returns a scale for these values, with as many ticks as an axis of this length has room for.
   */
  static Scale of(Chart.Axis axis, DoubleStream values, double length) {
    int names = axis.categories().size();
    if (names > 0) {
      return new Scale(
          false,
          -0.5,
          names - 0.5,
          IntStream.range(0, names).asDoubleStream().boxed().toList(),
          axis.categories().stream().map(name -> Markup.fitted(name, 12)).toList());
    }
    DoubleUnaryOperator forwards = value -> axis.log() ? Math.log10(value) : value;
    DoubleUnaryOperator back = value -> axis.log() ? Math.pow(10, value) : value;
    double[] placed = values.map(forwards).filter(Double::isFinite).sorted().toArray();
    double givenLow = forwards.applyAsDouble(axis.min());
    double givenHigh = forwards.applyAsDouble(axis.max());
    double low = Double.isFinite(givenLow) ? givenLow : placed.length == 0 ? 0 : placed[0];
    double high =
        Double.isFinite(givenHigh) ? givenHigh : placed.length == 0 ? 1 : placed[placed.length - 1];
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = MARGIN * (high - low);
    if (high - low <= 1e-10 * size + 1e-200) {
      // One value, or a limit on the far side of all values.
      low = Double.isFinite(givenHigh) ? high : low;
      high = low;
      margin = axis.log() || size < 1e-200 ? 0.5 : 0.1 * size;
      givenLow = Double.isFinite(givenHigh) ? Double.NaN : givenLow;
    }
    // A limit at which the values end gets a margin too, or a curve along it would be the frame.
    boolean cutBelow = Double.isFinite(givenLow) && !endsAt(placed, 0, low, margin);
    boolean cutAbove =
        Double.isFinite(givenHigh) && !endsAt(placed, placed.length - 1, high, margin);
    double min = back.applyAsDouble(cutBelow ? low : low - margin);
    double max = back.applyAsDouble(cutAbove ? high : high + margin);
    int most = (int) Math.max(4, Math.min(7, length / ROOM_A_TICK));
    List<BigDecimal> ticks = axis.log() ? logTicks(min, max, most) : linearTicks(min, max, most);
    boolean powers = ticks.stream().anyMatch(tick -> Math.abs(exponent(tick)) > 4);
    return new Scale(
        axis.log(),
        min,
        max,
        ticks.stream().map(BigDecimal::doubleValue).toList(),
        ticks.stream().map(tick -> label(tick, powers).replace('-', '−')).toList());
  }

  private static boolean endsAt(double[] placed, int end, double limit, double margin) {
    return placed.length > 0 && Math.abs(placed[end] - limit) < margin / 4;
  }

  private static List<BigDecimal> linearTicks(double min, double max, int most) {
    // Long numbers need more room.
    double rough =
        (max - min) / (Math.max(Math.abs(min), Math.abs(max)) > 200 * (max - min) ? 4 : most);
    int power = (int) Math.floor(Math.log10(rough));
    double digits = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10)
            .scaleByPowerOfTen(power);
    return LongStream.rangeClosed(
            (long) Math.ceil(min / step.doubleValue() - 1e-9),
            (long) Math.floor(max / step.doubleValue() + 1e-9))
        .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
        .toList();
  }

  private static List<BigDecimal> logTicks(double min, double max, int most) {
    double decades = Math.log10(max) - Math.log10(min);
    int stride = (int) Math.ceil(decades / most);
    List<BigDecimal> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max) + 1; power++) {
      for (int digit : decades > most / 2 ? new int[] {1} : new int[] {1, 2, 5}) {
        BigDecimal tick = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        if (power % stride == 0
            && tick.doubleValue() >= min * (1 - 1e-12)
            && tick.doubleValue() <= max * (1 + 1e-12)) {
          ticks.add(tick);
        }
      }
    }
    return ticks.size() < 3 ? linearTicks(min, max, most) : ticks;
  }

  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }

  private static String label(BigDecimal tick, boolean asPower) {
    int power = exponent(tick);
    if (!asPower || power == 0) {
      return tick.stripTrailingZeros().toPlainString();
    }
    String digits = tick.scaleByPowerOfTen(-power).stripTrailingZeros().toPlainString();
    return "$" + (digits.equals("1") ? "" : digits + "×") + "10^{" + power + "}$";
  }

  /**
   * Returns the value, or one just outside the range if it lies far outside or has no logarithm.
   */
  double near(double value) {
    return log
        ? Math.max(min / 10, Math.min(max * 10, value))
        : Math.max(min - (max - min), Math.min(max + (max - min), value));
  }
}
