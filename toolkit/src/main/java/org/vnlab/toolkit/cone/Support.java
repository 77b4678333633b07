package org.vnlab.toolkit.cone;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * What is proven so far about the cone {x ≥ 0 : Sx ≥ 0}, and the deductions that need no
 * arithmetic. They settle chains of any length, whose fluxes or prices span more than a linear
 * program can hold.
 */
final class Support {
  final SurplusMatrix matrix;

  /** The directions that are neither removed nor proven idle in every solution. */
  final BitSet alive;

  /** The species proven to have no surplus in any solution. */
  final BitSet tight;

  /** The directions proven to run in some solution. */
  final BitSet running = new BitSet();

  /** The species proven to have a surplus in some solution. */
  final BitSet excess = new BitSet();

  /** Starts with nothing proven. */
  Support(SurplusMatrix matrix) {
    this.matrix = matrix;
    alive = new BitSet();
    alive.set(0, matrix.columns.length);
    tight = new BitSet();
  }

  /** Starts on a part of another's cone, in which what was impossible stays so. */
  Support(Support whole, int... removed) {
    matrix = whole.matrix;
    alive = (BitSet) whole.alive.clone();
    tight = (BitSet) whole.tight.clone();
    for (int direction : removed) {
      alive.clear(direction);
    }
  }

  /** Returns whether a direction and its opposite cancel exactly, and so form one signed flux. */
  boolean isSigned(int direction) {
    int opposite = matrix.opposite[direction];
    return matrix.rho == 1 && opposite >= 0 && alive.get(opposite);
  }

  BitSet openSpecies() {
    BitSet open = new BitSet();
    open.set(0, matrix.rows.length);
    open.andNot(excess);
    open.andNot(tight);
    return open;
  }

  BitSet openDirections() {
    BitSet open = new BitSet();
    alive.stream().filter(d -> !running.get(d) && !isSigned(d)).forEach(open::set);
    return open;
  }

  /** Returns a number that rises with each fact proven. */
  int facts() {
    return tight.cardinality() + running.cardinality() + excess.cardinality() - alive.cardinality();
  }

  /** Strikes the users of what nothing makes, and the makers of a tight species that none uses. */
  void strikeDeadEnds() {
    int before;
    do {
      before = facts();
      for (int k = excess.nextClearBit(0); k < matrix.rows.length; k = excess.nextClearBit(k + 1)) {
        if (strikeUnmatched(matrix.rows[k], 1)) {
          tight.set(k);
        }
        if (tight.get(k)) {
          strikeUnmatched(matrix.rows[k], -1);
        }
      }
    } while (facts() > before);
  }

  /**
   * Strikes the directions of a row that need a partner of this sign and have none but their own
   * opposite: a reaction runs one way at a time. Returns whether no direction has this sign.
   */
  private boolean strikeUnmatched(SparseVector row, int sign) {
    int partner = -1;
    for (int e = 0; e < row.indices().length; e++) {
      if (sign * row.values()[e] > 0 && alive.get(row.indices()[e])) {
        if (partner >= 0) {
          return false;
        }
        partner = row.indices()[e];
      }
    }
    for (int e = 0; e < row.indices().length; e++) {
      int direction = row.indices()[e];
      if (sign * row.values()[e] < 0 && (partner < 0 || matrix.opposite[partner] == direction)) {
        alive.clear(direction);
      }
    }
    return partner < 0;
  }

  /** Adds each pathway whose needs are in excess and whose directions are alive, repeatedly. */
  void extendBy(List<Pathway> pathways) {
    List<Pathway> waiting = pathways;
    int before;
    do {
      before = excess.cardinality();
      List<Pathway> left = new ArrayList<>();
      for (Pathway pathway : waiting) {
        if (!containsAll(excess, pathway.needs())) {
          left.add(pathway);
        } else if (containsAll(alive, pathway.directions())) {
          setAll(running, pathway.directions());
          setAll(excess, pathway.makes());
        }
      }
      waiting = left;
    } while (excess.cardinality() > before);
  }

  private static boolean containsAll(BitSet set, int[] members) {
    for (int member : members) {
      if (!set.get(member)) {
        return false;
      }
    }
    return true;
  }

  private static void setAll(BitSet set, int[] members) {
    for (int member : members) {
      set.set(member);
    }
  }
}
