package org.vnlab.runner.load;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A source file, a class file or a jar of plugins: the smallest part of a plugin folder whose
 * change is told from that of the others. One unit depends on another if it mentions a name that
 * the other declares. Packages are ignored, which can only add dependencies.
 */
record CodeUnit(String digest, Set<String> declares, Set<String> mentions) {
  /** Returns a class's name without its package, and for a nested class that of the outermost. */
  static String nameOf(String className) {
    String simple =
        className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('/')) + 1);
    int nested = simple.indexOf('$');
    return nested < 0 ? simple : simple.substring(0, nested);
  }

  /** Returns the digests of the units that a class is in or depends on, directly or not. */
  static Set<String> reachedFrom(Class<?> type, List<CodeUnit> units) {
    Set<String> digests = new TreeSet<>();
    Set<CodeUnit> left = Collections.newSetFromMap(new IdentityHashMap<>());
    left.addAll(units);
    Deque<Set<String>> pending = new ArrayDeque<>(List.of(Set.of(nameOf(type.getName()))));
    while (!pending.isEmpty()) {
      Set<String> names = pending.remove();
      for (CodeUnit unit : List.copyOf(left)) {
        if (!Collections.disjoint(names, unit.declares)) {
          left.remove(unit);
          digests.add(unit.digest);
          pending.add(unit.mentions);
        }
      }
    }
    return digests;
  }
}
