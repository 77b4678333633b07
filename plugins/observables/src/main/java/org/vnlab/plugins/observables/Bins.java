package org.vnlab.plugins.observables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Text;

/** The bins of a {@link Histogram}, from low to high. */
record Bins(Scale scale, double low, double high, int count) {
  /** Whether the bins have equal widths, or equal ratios of their edges. */
  enum Scale {
    LINEAR,
    LOG
  }

  static final String COUNT_DOC = "The number of bins from low to high.";
  static final String SCALE_DOC =
      "With log, the bins are equal in the logarithm, and low is 1e-4 by default. That shows power laws near zero.";

  /** Each bin is a stored row for every sample, and no figure can show more. */
  static final int MOST = 10_000;

  private static final double LOW_OF_LOG = 1e-4;

  /** Takes a user's parameters, with the default of low for a linear scale. */
  static Bins of(Scale scale, Optional<Double> low, double linearLow, double high, int count) {
    return new Bins(scale, low.orElse(scale == Scale.LOG ? LOW_OF_LOG : linearLow), high, count);
  }

  /** Refuses a range that cannot be cut up. */
  Bins {
    if (scale == Scale.LOG && !(low > 0)) {
      throw new ParameterException("low", "log bins need low above 0; got " + Text.number(low));
    }
    if (!(low < high) || Double.isInfinite(scale == Scale.LOG ? high / low : high - low)) {
      throw new ParameterException(
          "high",
          "expected high above low, at a finite distance; got low "
              + Text.number(low)
              + " and high "
              + Text.number(high));
    }
  }

  /** Returns the bin of a value from low to high. The last one includes its upper edge too. */
  int indexOf(double value) {
    // The small addition keeps a round value such as 0.001 in the bin that it begins.
    double place =
        scale == Scale.LOG
            ? Math.log(value / low) * count / Math.log(high / low) + 1e-9
            : (value - low) * count / (high - low);
    return Math.min(count - 1, (int) place);
  }

  /** Returns a bin's lower edge. */
  double edge(int index) {
    return scale == Scale.LOG
        ? low * Math.pow(high / low, (double) index / count)
        : low * ((double) (count - index) / count) + high * ((double) index / count);
  }

  double centre(double from, double to) {
    return scale == Scale.LOG ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
  }

  /** Rounds to a billionth of a bin, so that an edge reads 0.3 and not 0.30000000000000004. */
  double tidy(double edge) {
    if (Double.isNaN(edge)) {
      return edge;
    }
    double width = scale == Scale.LOG ? Math.log(high / low) : high - low;
    int digits = 9 - (int) Math.floor(Math.log10(width) - Math.log10(count));
    BigDecimal exact = BigDecimal.valueOf(edge);
    return (scale == Scale.LOG
            ? exact.round(new MathContext(digits))
            : exact.setScale(digits, RoundingMode.HALF_EVEN))
        .doubleValue();
  }
}
