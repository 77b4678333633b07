package org.vnlab.plugins.readers.source;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The names of the option {@code drop}. A reader may leave them out itself, before it counts a
 * block or finds fault with a row; the generator sees to the rest.
 */
public final class DropList {
  private final List<String> names;
  private final Set<String> taken = new HashSet<>();

  public DropList(List<String> names) {
    this.names = names;
  }

  /** Returns whether the caller is to leave out what has this name, and notes that it did. */
  public boolean take(String name) {
    if (!names.contains(name)) {
      return false;
    }
    taken.add(name);
    return true;
  }

  /** Returns the names that a reader left out. */
  public List<String> taken() {
    return names.stream().filter(taken::contains).toList();
  }

  /** Returns the names that no reader left out. */
  public List<String> remaining() {
    return names.stream().filter(name -> !taken.contains(name)).toList();
  }
}
