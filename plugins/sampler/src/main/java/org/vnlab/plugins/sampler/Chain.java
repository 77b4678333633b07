package org.vnlab.plugins.sampler;

import java.util.BitSet;

/** A Markov chain on the cone of solutions whose stationary density is exp(−Σ|s|). */
interface Chain {
  /** The constraints are running sums, summed anew this often against rounding. */
  int SWEEPS_BETWEEN_SUMS = 16;

  /**
   * The share of moves that go to the mirror image of their place on a chord, not to a random
   * place. That keeps the density too, and steps back less often, so the chain mixes several times
   * faster.
   */
  double MIRRORED = 0.9;

  /** A move by less than this share of a flux's size is rounding. */
  double LEAST_MOVE = 1e-9;

  /** Moves once in every dimension: along each of its lines in turn, or along one path. */
  void sweep();

  /** Returns a copy of the fluxes with Σ|s| = N. */
  double[] fluxes();

  /** Returns the number of sweeps so far. */
  long sweeps();

  /** Returns the number of moves so far. */
  long moves();

  /** Returns the reactions on lines along which it has never been able to move. */
  BitSet stuck();
}
