package org.vnlab.plugins.lp;

import org.vnlab.api.NetworkSize;

/** Makes linear programs on one back end. */
enum Programs {
  GLOP,
  TABLEAU;

  /** Why the tableau stands in for GLOP. */
  static final String NO_NATIVES = "OR-Tools' native library does not load on this platform";

  /** Returns GLOP where it loads. */
  static Programs best() {
    return Glop.isAvailable() ? GLOP : TABLEAU;
  }

  /** Returns a program that will be changed and solved again. */
  LinearProgram warm() {
    return this == GLOP ? new Glop(false) : new Tableau();
  }

  /** Returns a program that will be solved once. */
  LinearProgram once() {
    return this == GLOP ? new Glop(true) : new Tableau();
  }

  boolean canTake(NetworkSize size) {
    return this == GLOP
        || ((long) size.reactions() + size.reversible()) * size.species() <= Tableau.LARGEST;
  }

  String kernel() {
    return this == GLOP ? "glop" : "commons-math3";
  }
}
