package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.List;

/** Surpluses in double precision, for any network. A call costs O(entries of its reaction). */
final class PlainSurpluses implements Surpluses {
  private final Axis[] axes;
  private final double[][] columns;
  private final double[] surplus;
  private final double[] use;
  private double rho;

  PlainSurpluses(List<Axis> axes, int species) {
    this(axes.toArray(Axis[]::new), new double[2 * axes.size()][], species);
  }

  private PlainSurpluses(Axis[] axes, double[][] columns, int species) {
    this.axes = axes;
    this.columns = columns;
    surplus = new double[species];
    use = new double[species];
  }

  /** Returns sums for another thread. They share the columns, so ρ must stay as it is. */
  PlainSurpluses atSameRho() {
    PlainSurpluses other = new PlainSurpluses(axes, columns, surplus.length);
    other.rho = rho;
    return other;
  }

  @Override
  public void setRho(double level) {
    rho = level;
    for (int j = 0; j < axes.length; j++) {
      columns[2 * j] = axes[j].forwards() ? axes[j].surpluses(false, rho) : new double[0];
      columns[2 * j + 1] = axes[j].backwards() ? axes[j].surpluses(true, rho) : new double[0];
    }
  }

  @Override
  public void clear() {
    Arrays.fill(surplus, 0);
    Arrays.fill(use, 0);
  }

  @Override
  public void add(int direction, double size) {
    axes[direction / 2].addTo(surplus, columns[direction], size);
  }

  @Override
  public void cut(int direction, double removed, Interval sizes) {
    if (removed != 0) {
      add(direction, -removed);
    }
    int[] species = axes[direction / 2].species();
    double[] column = columns[direction];
    double from = sizes.from;
    double to = sizes.to;
    for (int entry = 0; entry < column.length && from < to; entry++) {
      double c = surplus[species[entry]];
      double slope = column[entry];
      // Few species move an end, so the divisions are rare and the branches predictable.
      if (c + from * slope < 0 && slope > 0) {
        from = -c / slope;
      }
      if (c + to * slope < 0 && slope <= 0) {
        to = slope < 0 ? -c / slope : 0;
      }
    }
    sizes.from = from;
    sizes.to = to;
  }

  @Override
  public void addUse(int direction, double size) {
    Axis axis = axes[direction / 2];
    axis.addTo(use, axis.used(direction % 2 == 1), size);
  }

  @Override
  public double growth() {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < use.length; k++) {
      // When the last user of a species turns round, rounding may leave a trace of its use. The
      // species is then made, so that its ratio is huge, and does no harm.
      if (use[k] > 0 && surplus[k] < least * use[k]) {
        least = surplus[k] / use[k];
      }
    }
    return rho + least;
  }

  @Override
  public boolean failsFast() {
    return true;
  }
}
