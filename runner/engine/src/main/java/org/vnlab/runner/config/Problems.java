package org.vnlab.runner.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;

/** The mistakes found so far, to be reported together. */
public final class Problems {
  private static final int MOST_SHOWN = 50;

  private record Problem(Place place, String message) {}

  private final Set<Problem> found = new LinkedHashSet<>();
  private int reports;

  /** Notes a mistake; the same one, met again through a sweep or an alias, counts once. */
  public void add(Place place, String message) {
    found.add(new Problem(place, message));
    reports++;
  }

  /** Returns a number that rises with every mistake noted. */
  int mark() {
    return reports;
  }

  /** Fails with all mistakes in the order of their lines, if there are any. */
  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw failure();
    }
  }

  InputException failure() {
    List<String> lines =
        found.stream()
            .sorted(Comparator.comparingInt(problem -> problem.place().line()))
            .limit(MOST_SHOWN)
            .map(problem -> problem.place() + ": " + problem.message())
            .collect(Collectors.toCollection(ArrayList::new));
    if (found.size() > MOST_SHOWN) {
      lines.add("and " + (found.size() - MOST_SHOWN) + " more");
    }
    if (found.size() > 1) {
      lines.add(0, found.size() + " mistakes");
    }
    return new InputException(String.join("\n  ", lines));
  }
}
