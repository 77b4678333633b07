package org.vnlab.plugins.kernels.dense;

/** How many digits a factorisation carries. */
public enum Precision {
  /** About 7 digits, at twice the speed. */
  SINGLE,
  /** About 16 digits. */
  DOUBLE
}
