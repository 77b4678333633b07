package org.vnlab.runner.plan;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Solver;
import org.vnlab.runner.io.Words;

/** What rows need of memory, and what there is. */
public final class Memory {
  private static final double USABLE_SHARE = 0.85;

  private Memory() {}

  /** Returns the bytes that running rows may take together. */
  public static long budget() {
    return (long) (Runtime.getRuntime().maxMemory() * USABLE_SHARE);
  }

  /** Returns about how many bytes a network and its solve take. */
  public static double needed(NetworkSize size, @Nullable Solver solver) {
    return (double) size.bytes() + (solver == null ? 0 : solver.workingBytes(size));
  }

  /** Returns why this solve cannot run here, if it cannot. */
  public static Optional<String> refusal(NetworkSize size, @Nullable Solver solver, String label) {
    double needed = needed(size, solver);
    return needed <= budget()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "%,d reactions and %,d species need about %s%s, but only %s can be used;"
                    + " make the network smaller, or give Java more with VNLAB_OPTS=-Xmx...",
                size.reactions(),
                size.species(),
                Words.bytes(needed),
                solver == null ? "" : " with " + label,
                Words.bytes((double) budget())));
  }
}
