package org.vnlab.plugins.sampler;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.vnlab.api.Text;

/** Names the first few of some reactions or species, for a warning. */
final class ShortList {
  private static final int MOST_NAMES = 5;

  private ShortList() {}

  static String of(BitSet indices, IntFunction<String> name) {
    int others = indices.cardinality() - MOST_NAMES;
    return indices.stream()
            .limit(MOST_NAMES)
            .mapToObj(index -> Text.quoted(name.apply(index)))
            .collect(Collectors.joining(", "))
        + (others > 0 ? " and " + others + " more" : "");
  }
}
