package org.vnlab.plugins.readers;

import java.util.List;
import java.util.stream.Collectors;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Text;

/** The sentences that say how a network was read. */
final class Notes {
  private static final int MOST_NAMES = 5;

  private Notes() {}

  /** Adds "What: 20 (a, b, ...)." unless there are no names. */
  static void add(List<String> notes, String what, List<String> names) {
    if (!names.isEmpty()) {
      notes.add(what + ": " + counted(names) + ".");
    }
  }

  static String counted(List<String> names) {
    return names.size()
        + " ("
        + names.stream().limit(MOST_NAMES).map(Text::quoted).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMES ? ", ...)" : ")");
  }

  /** A network needs a reaction, so an empty one stands in; solvers then skip it. */
  static Network nothingLeft(List<String> notes) {
    NetworkBuilder builder =
        Network.builder(1)
            .add(Amounts.dense(0), Amounts.dense(0), false)
            .speciesNames(List.of("(none)"))
            .reactionNames(List.of("(none)"));
    notes.forEach(builder::note);
    return builder.note("No reaction is left.").build();
  }
}
