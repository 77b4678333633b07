package org.vnlab.plugins.contracting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vnlab.api.Context;
import org.vnlab.plugins.contracting.Cone.Cap;
import org.vnlab.plugins.contracting.Cone.Fork;

/** Finds the caps of a {@link Cone}, each by a small search over the directions of its group. */
final class Caps {
  private static final int LARGEST_GROUP = 12;

  private Caps() {}

  /**
   * Returns caps on the first 1, 2, 3, … forks, which are those that a search leaves open longest.
   */
  static List<Cap> nested(Cone cone, int depth, Context context) {
    List<Cap> caps = new ArrayList<>();
    int largest = Math.min(depth, Math.min(LARGEST_GROUP, cone.forks().size() / 2));
    for (int size = 1; size <= largest; size++) {
      Cap cap = of(cone, cone.forks().subList(0, size), caps, context);
      if (cap.share() == 1) {
        break;
      }
      caps.add(cap);
    }
    return caps;
  }

  /** Returns caps on all forks, in groups of a size. Where the context stops, the share is 1. */
  static List<Cap> disjoint(Cone cone, int size, Context context) {
    List<Cap> caps = new ArrayList<>();
    List<Fork> forks = cone.forks();
    for (int first = 0; first < forks.size() && !context.shouldStop(); first += size) {
      caps.add(
          of(cone, forks.subList(first, Math.min(forks.size(), first + size)), List.of(), context));
    }
    return caps;
  }

  private static Cap of(Cone cone, List<Fork> group, List<Cap> known, Context context) {
    BitSet variables = new BitSet();
    group.forEach(fork -> variables.set(fork.forwards(), fork.backwards() + 1));
    LeastLoad least = new LeastLoad();
    boolean whole = new Descent(cone.load(variables, known), group, context).run(least);
    return new Cap(variables, whole && least.load > 1 ? 1 / least.load : 1);
  }

  private static final class LeastLoad implements Descent.Visitor {
    /** A share below a thousandth gains nothing more. */
    double load = 1000;

    @Override
    public double cutoff() {
      return load;
    }

    @Override
    public boolean visit(Covering leaf, long backwards) {
      load = Math.min(load, leaf.bound());
      return load > 1;
    }
  }
}
