package org.vnlab.runner.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Text;

/** Evenly spaced values, which may stand wherever a list of numbers may. */
public record Range(
    @Param(doc = "The first value.") double from,
    @Param(doc = "The last value.") double to,
    @Param(doc = "The number of values.", min = 2, max = Limits.POINTS, oneOf = "spacing")
        Optional<Integer> count,
    @Param(
            doc = "The distance between values, on a linear scale.",
            positive = true,
            oneOf = "spacing")
        Optional<Double> step,
    @Param(doc = "Equal differences, or equal ratios.", orElse = "linear") Scale scale) {

  /** So that the third of 0.1, 0.2, ... is 0.3, and has the seeds of a typed 0.3. */
  private static final MathContext DIGITS = new MathContext(12);

  /** The spacing. */
  public enum Scale {
    LINEAR,
    LOG
  }

  /** Checks the parameters against each other. */
  public Range {
    if (count.isEmpty() && step.isEmpty()) {
      throw new ParameterException("count", "a range needs count or step");
    }
    if (scale == Scale.LOG && (from <= 0 || to <= 0 || count.isEmpty())) {
      throw new ParameterException("scale", "a log range needs count, and from and to above 0");
    }
    if (step.isPresent() && Math.abs(to - from) / step.get() >= Limits.POINTS) {
      throw new ParameterException(
          "step", Limits.exceeded(Math.abs(to - from) / step.get() + 1, "values", Limits.POINTS));
    }
  }

  /** Returns the different values as text, rounded to whole numbers if asked. */
  List<String> values(boolean whole) {
    int size = count.orElseGet(() -> (int) (Math.abs(to - from) / step.orElseThrow() + 1e-9) + 1);
    return IntStream.range(0, size)
        .mapToDouble(index -> value(index, size))
        .mapToObj(
            value ->
                Text.number(
                    whole
                        ? Math.round(value)
                        : BigDecimal.valueOf(value).round(DIGITS).doubleValue()))
        .distinct()
        .toList();
  }

  private double value(int index, int size) {
    if (scale == Scale.LOG) {
      return StrictMath.exp(
          StrictMath.log(from) + (StrictMath.log(to) - StrictMath.log(from)) * index / (size - 1));
    }
    BigDecimal distance = BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from));
    BigDecimal offset =
        step.isPresent()
            ? BigDecimal.valueOf(step.get())
                .multiply(BigDecimal.valueOf((long) index * distance.signum()))
            : distance
                .multiply(BigDecimal.valueOf(index))
                .divide(BigDecimal.valueOf(size - 1L), MathContext.DECIMAL128);
    return BigDecimal.valueOf(from).add(offset).doubleValue();
  }
}
