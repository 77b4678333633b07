package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sets of numbers, the <em>parts</em>, kept so that the subsets of a given set are found quickly.
 * It is a trie: each set is a path of rising parts, and a search follows only the parts that it
 * has.
 */
final class SubsetIndex {
  private static final class Node {
    final int part;
    Node[] children = new Node[0];
    boolean endsSet;

    Node(int part) {
      this.part = part;
    }

    Node child(int next) {
      for (Node child : children) {
        if (child.part == next) {
          return child;
        }
      }
      children = Arrays.copyOf(children, children.length + 1);
      children[children.length - 1] = new Node(next);
      return children[children.length - 1];
    }
  }

  private final @Nullable Node[] byFirstPart;

  /** Starts without a set; every part must be below this number. */
  SubsetIndex(int parts) {
    byFirstPart = new Node[parts];
  }

  int parts() {
    return byFirstPart.length;
  }

  /** Adds a set, whose parts must rise. */
  void add(int[] set) {
    Node node = byFirstPart[set[0]];
    if (node == null) {
      node = new Node(set[0]);
      byFirstPart[set[0]] = node;
    }
    for (int k = 1; k < set.length; k++) {
      node = node.child(set[k]);
    }
    node.endsSet = true;
  }

  /**
   * Returns whether some stored set lies within the first {@code count} of these parts.
   *
   * @param has for each part, whether it is one of those
   */
  boolean hasSubsetOf(int[] parts, int count, boolean[] has) {
    for (int k = 0; k < count; k++) {
      Node first = byFirstPart[parts[k]];
      if (first != null && leadsToEnd(first, has)) {
        return true;
      }
    }
    return false;
  }

  /** It recurses only where the trie forks, so a very long set needs no deep stack. */
  private static boolean leadsToEnd(Node start, boolean[] has) {
    Node node = start;
    while (!node.endsSet && node.children.length == 1 && has[node.children[0].part]) {
      node = node.children[0];
    }
    for (Node child : node.children) {
      if (has[child.part] && leadsToEnd(child, has)) {
        return true;
      }
    }
    return node.endsSet;
  }
}
