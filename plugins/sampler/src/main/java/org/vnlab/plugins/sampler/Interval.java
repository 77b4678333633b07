package org.vnlab.plugins.sampler;

/**
 * The sizes |s| that one direction of a reaction may have while the other fluxes stay as they are.
 * It is empty unless {@code from < to}. A walker reuses two of these for all its moves.
 */
final class Interval {
  double from;
  double to;

  double length() {
    return to > from ? to - from : 0;
  }
}
