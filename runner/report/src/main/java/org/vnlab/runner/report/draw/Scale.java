package org.vnlab.runner.report.draw;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The range and the ticks of an axis. */
record Scale(boolean log, double min, double max, List<Tick> ticks) {
  private static final double MARGIN = 0.045;

  /** The length of axis that a tick with a short label needs. */
  private static final double ROOM_A_TICK = 62;

  /** A value this many lengths of the axis outside it, or further, is placed there. */
  private static final double FARTHEST = 30;

  record Tick(double value, String label) {
    double width() {
      return Markup.room(label, PanelDrawing.TICK_SIZE);
    }
  }

  /** Returns a scale of names, shortened to fit in a row or upright in a panel of this size. */
  static Scale ofNames(List<String> names, double width, double height) {
    double room = Math.max(0.7 * width / names.size(), 0.4 * height);
    List<Tick> ticks = new ArrayList<>();
    for (String name : names) {
      ticks.add(new Tick(ticks.size(), Markup.fitted(name, room / PanelDrawing.TICK_SIZE)));
    }
    return new Scale(false, -0.5, names.size() - 0.5, ticks);
  }

  /** Returns a scale for these values, with as many ticks as this length has room for. */
  static Scale of(Chart.Axis axis, DoubleStream values, double length) {
    DoubleUnaryOperator forwards = value -> axis.log() ? Math.log10(value) : value;
    DoubleUnaryOperator back =
        value -> axis.log() ? Math.pow(10, Math.max(-320, Math.min(308, value))) : value;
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
        ticks.stream()
            .map(tick -> new Tick(tick.doubleValue(), label(tick, powers).replace('-', '−')))
            .toList());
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

  static int exponent(BigDecimal value) {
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

  /** Returns where a value lies, from 0 at the start of the axis to 1 at its end. */
  double share(double value) {
    double share =
        log
            ? (Math.log(Math.max(0, value)) - Math.log(min)) / (Math.log(max) - Math.log(min))
            : (value - min) / (max - min);
    return Math.max(-FARTHEST, Math.min(FARTHEST, share));
  }

  double widest() {
    return ticks.stream().mapToDouble(Tick::width).max().orElse(0);
  }
}
