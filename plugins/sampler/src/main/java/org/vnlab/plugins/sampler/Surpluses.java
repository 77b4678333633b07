package org.vnlab.plugins.sampler;

/**
 * The running sums of one walker at a time: each species' surplus c = O − ρI, and on request its
 * use I. A <em>direction</em> is numbered 2j for axis j forwards, and 2j + 1 backwards.
 */
interface Surpluses {
  /** Sets ρ. The sums must be cleared before they are used again. */
  void setRho(double rho);

  /** Sets all sums to zero. */
  void clear();

  /** Adds what a direction of this size gives to the surpluses. */
  void add(int direction, double size);

  /**
   * Takes {@code removed} of a direction out of the surpluses. Then narrows an interval to the
   * sizes of that direction that would leave no surplus negative.
   */
  void cut(int direction, double removed, Interval sizes);

  /** Adds what a direction of this size uses to I. */
  void addUse(int direction, double size);

  /** Returns the growth factor ρ + min c/I, once I has been summed for all fluxes. */
  double growth();

  /** Returns whether {@link #cut} costs little when its interval turns out to be empty. */
  boolean failsFast();
}
